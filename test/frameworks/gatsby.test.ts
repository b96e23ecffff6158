import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { findingsIn, fixture, ids, project } from '../support/project.ts'
import { reportOf, table } from '../support/routes.ts'

it('lists the pages and the created pages of the fixture, inside their layout', async () => {
  const { report } = await runRoutes({ cwd: fixture('frameworks/gatsby'), names: [] })
  expect(report.routes.map(({ route, title }) => [route, title])).toEqual([
    ['/', 'Home | Tea Shop'],
    ['/:slug', 'Tea | Tea Shop'],
    ['/tags/…', 'Tag | Tea Shop'],
  ])
})

describe('the Head export', () => {
  const stack = { gatsby: '^5.14.0', react: '^18.3.0' }
  const PAGE = `export default function Page() { return <h1>Tea</h1> }\n`
  const CONFLICT = `<meta name="robots" content="index, noindex" />`
  const SEO = {
    'src/components/seo.jsx': `export const Seo = ({ title, children }) => <>
      <html lang="en" /><title>{title} | Shop</title>
      <meta id="description" name="description" content="All our teas" />{children}</>`,
  }
  const page = head => `import { Seo } from '../components/seo'\n${PAGE}export const Head = () => ${head}`

  it('is checked in pages and templates only', async () => {
    const paths = ['pages/tea', 'pages/_draft', 'templates/post', 'components/table']
    const files = Object.fromEntries(paths.map(path => [`src/${path}.jsx`, page(CONFLICT)]))
    const { findings } = await audit({ cwd: project({ ...SEO, ...files }, stack) })
    expect(findings.map(({ file }) => file)).toEqual(['src/pages/tea.jsx', 'src/templates/post.jsx'])
  })

  it('reports the fault of a shared component once', async () => {
    const files = {
      'src/components/seo.jsx': `export const Seo = () => ${CONFLICT}`,
      'src/pages/a.jsx': page('<Seo />'),
      'src/pages/b.jsx': page('<Seo />'),
    }
    expect(ids(await findingsIn(files, stack))).toEqual(['robots-conflict'])
  })

  it('counts a component of a package, and one that renders itself, as unread', async () => {
    const files = {
      'src/pages/a.jsx': `import { Tags } from 'tea-tags'\n${PAGE}export const Head = () => <Tags />`,
      'src/pages/b.jsx': `${PAGE}export const Head = () => <Head />`,
    }
    expect((await audit({ cwd: project(files, stack) })).summary.unread).toBe(2)
  })

  it('renders components, and lets a later tag replace one with its id', async () => {
    const description = `<meta id="description" name="description" content="Malty" />`
    const files = { ...SEO, 'src/pages/assam.jsx': page(`<Seo title="Assam">${description}</Seo>`) }
    const { routes, findings } = await reportOf(files, stack)
    expect(routes[0].title).toBe('Assam | Shop')
    expect(routes[0].tags.flatMap(({ attributes }) => attributes.content ?? [])).toEqual(['Malty'])
    expect(findings.map(({ ruleId }) => ruleId).join()).not.toMatch(/duplicate-tag|missing-(?:lang|charset|viewport)/)
  })

  it('keeps both of two tags without a common id', async () => {
    const files = { ...SEO, 'src/pages/a.jsx': page(`<Seo title="A"><meta name="description" content="B" /></Seo>`) }
    expect((await reportOf(files, stack)).findings.map(({ ruleId }) => ruleId)).toContain('duplicate-tag')
  })

  it("finds a template from the app's root, wherever its path is written", async () => {
    const files = {
      'node/pages.js': `import path from 'node:path'
        export const createPages = ({ actions }) =>
        actions.createPage({ path: '/tea', component: path.resolve('./src/tea.jsx') })`,
      'src/tea.jsx': `${PAGE}export const Head = () => <title>Tea</title>`,
    }
    expect((await table(files, stack)).map(row => row.slice(0, 2))).toEqual([['/tea', 'Tea']])
  })

  it('follows an export from another file', async () => {
    const files = {
      'src/head.jsx': `export const Head = () => <title>Shared</title>`,
      'src/pages/a.jsx': `${PAGE}export { Head } from '../head'`,
      'src/pages/b.jsx': `${PAGE}export * from '../head'`,
    }
    expect((await table(files, stack)).map(([, title]) => title)).toEqual(['Shared', 'Shared'])
  })
})
