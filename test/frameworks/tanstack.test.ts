import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { auditOf } from '../support/framework.ts'
import { findingsIn, fixture, project, read, run } from '../support/project.ts'
import { reportOf, table } from '../support/routes.ts'

const ROUTER = { react: '^18.3.0', '@tanstack/react-router': '^1.130.0' }
const START = { ...ROUTER, '@tanstack/react-start': '^1.130.0' }
const IMPORTS = `import { createFileRoute, createLazyFileRoute, createRootRoute, createRoute, HeadContent, redirect }
  from '@tanstack/react-router'\n`
const CONFLICT = `{ name: 'robots', content: 'index, noindex' }`

const head = (...meta) => `head: () => ({ meta: [${meta.join()}] })`
const titled = title => head(`{ title: '${title}' }`)
const route = (id, options) => `${IMPORTS}export const Route = createFileRoute('${id}')({ ${options} })`
const ROOT = {
  'src/routes/__root.tsx': `${IMPORTS}export const Route = createRootRoute({
    ${titled('Root')}, component: () => <HeadContent /> })`,
}
const app = routes => ({
  ...ROOT,
  ...Object.fromEntries(
    Object.entries(routes).map(([id, code], index) => [`src/routes/${index}.tsx`, route(id, code)]),
  ),
})
const contentsOf = ({ tags }, key) =>
  tags.flatMap(({ attributes: { name, property, content } }) => ((name ?? property) === key ? content : []))
const titles = async (files, stack = START) => (await table(files, stack)).map(row => row.slice(0, 2))

describe('audit', () => {
  it('checks head(), and takes charSet and children for right', () => {
    expect(auditOf('tanstack')).toEqual({
      findings: {
        'src/routes/__root.tsx': [expect.stringMatching(/^preload-font-crossorigin/)],
        'src/routes/_shop/tea.$id.tsx': [
          expect.stringMatching(/^robots-conflict/),
          expect.stringMatching(/^json-ld-missing-property/),
        ],
      },
      unread: 0,
    })
  })

  it('finds a head that is spread in, and counts one from a package as unread', async () => {
    const files = {
      'a.tsx': `const shared = { ${head(CONFLICT)} }\n${route('/a', '...shared')}`,
      'b.tsx': `import { seo } from 'tea-seo'\n${route('/b', 'head: () => ({ meta: seo() })')}`,
    }
    const { findings, summary } = await audit({ cwd: project(files, ROUTER) })
    expect([findings.map(({ ruleId }) => ruleId), summary.unread]).toEqual([['robots-conflict'], 1])
  })

  it("leaves another package's createRoute alone", async () => {
    const code = `import { createRoute } from 'tea'\ncreateRoute({ ${head(CONFLICT)} })`
    expect(await findingsIn({ 'a.ts': code }, ROUTER)).toEqual([])
  })

  it("spells a fix with React's names", () => {
    const font = `{ rel: 'preload', as: 'font', href: 'https://fonts.example/a.woff2'`
    const root = project({ 'a.tsx': route('/a', `head: () => ({ links: [${font} }] })`) }, ROUTER)
    run(root, ['migrate'])
    expect(read(root, 'a.tsx')).toContain(`${font}, crossOrigin: 'anonymous' }`)
  })
})

describe('routes', () => {
  it('lets the deepest route win', async () => {
    const { routes, findings } = (await runRoutes({ cwd: fixture('frameworks/tanstack'), names: [] })).report
    expect(routes.map(each => [each.route, each.title, contentsOf(each, 'description')])).toEqual([
      ['/', 'Tea Shop', ['All our teas']],
      ['/tea/:id', 'Assam', ['Teas for sale']],
    ])
    expect(findings.map(({ ruleId }) => ruleId).join()).not.toMatch(/duplicate-tag|missing-(?:lang|charset|viewport)/)
  })

  it('nests file routes by their ids', async () => {
    const files = app({
      '/tea': titled('Teas'),
      '/tea/': 'component: () => <p />',
      '/tea/$id': titled(''),
      '/tea_/edit': 'component: () => <p />',
      '/(docs)/{-$lang}/$': titled('Docs'),
      '/api': 'server: { handlers: {} }',
    })
    expect(await titles(files)).toEqual([
      ['/:lang?/*', 'Docs'],
      ['/tea', 'Teas'],
      ['/tea/:id', 'Teas'],
      ['/tea/edit', 'Root'],
    ])
  })

  it('nests routes in code by getParentRoute', async () => {
    const code = `${IMPORTS}import { Route as root } from './routes/__root'
      const frame = createRoute({ getParentRoute: () => root, id: 'frame', ${titled('Frame')} })
      const teas = createRoute({ getParentRoute: () => frame, path: 'tea' })
      const list = createRoute({ getParentRoute: () => teas, path: '/', component: () => <p /> })
      const tea = createRoute({ getParentRoute: () => teas, path: '/$id', ${titled('Tea')} })`
    expect(await titles({ ...ROOT, 'src/tree.tsx': code })).toEqual([
      ['/tea', 'Frame'],
      ['/tea/:id', 'Tea'],
    ])
  })

  it('keeps the last meta tag of a name, and every canonical', async () => {
    const image = name => `{ property: 'og:image', content: 'https://tea.example/${name}.png' }`
    const options = name => `head: () => ({ meta: [${image('first')}, ${image(name)}],
      links: [{ rel: 'canonical', href: 'https://tea.example/${name}' }] })`
    const { routes, findings } = await reportOf(app({ '/a': options('a'), '/a/': options('b') }), START)
    expect(contentsOf(routes[0], 'og:image')).toEqual(['https://tea.example/b.png'])
    expect(findings.map(({ ruleId }) => ruleId)).toContain('duplicate-tag')
  })

  it('tells which titles only a browser gets', async () => {
    const files = app({ '/a': `ssr: false, ${titled('A')}`, '/a/b': titled('B'), '/a/c': 'component: () => <p />' })
    const inBrowser = ({ tags }) => tags.find(({ tag, side }) => tag === 'title' && side === 'browser')
    const browserTitles = async stack =>
      (await reportOf(files, stack)).routes.map(each => inBrowser(each)?.attributes.textContent)
    expect(await browserTitles(START)).toEqual(['B', undefined])
    expect(await browserTitles(ROUTER)).toEqual(['B', 'A'])
  })
})
