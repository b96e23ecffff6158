import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, routesOf } from '../support/framework.ts'
import { project, run } from '../support/project.ts'
import { reportOf, table } from '../support/routes.ts'

const remix = { react: '^18.3.0', '@remix-run/react': '^2.15.0' }
const router = { react: '^19.1.0', 'react-router': '^7.9.0', '@react-router/dev': '^7.9.0' }
const ROOT = `export default () => <html lang="en"><head><Meta /><Links /></head><body><Outlet /></body></html>\n`
const PAGE = 'export default () => <h1>Tea</h1>\n'
const titled = title => `export const meta = () => [{ title: '${title}' }]\n${PAGE}`
const inRoutes = files => Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/routes/${name}`, text]))

async function titles(files, stack) {
  const rows = await table({ 'app/root.tsx': ROOT, ...files }, stack)
  return Object.fromEntries(rows.map(([route, title]) => [route, title]))
}

it('audits the fixture', () => {
  expect(auditOf('remix')).toEqual({
    findings: {
      'app/root.tsx': [expect.stringMatching(/^preload-font-crossorigin/)],
      'app/shop/tea.tsx': [`non-absolute-canonical: '/shop'`],
    },
    unread: 0,
  })
})

it('gives each route the nearest meta, and nothing of those above it', () => {
  const routes = Object.entries(routesOf('remix')).map(([path, [title, description]]) => [path, title, description])
  expect(routes).toEqual([
    ['/', 'Tea Shop', 'set'],
    ['/shop', 'All our teas', 'missing'],
    ['/shop/:id', 'One tea', expect.not.stringMatching('missing')],
  ])
})

it('follows the flat file convention', async () => {
  const files = inRoutes({
    '_index.tsx': titled('Home'),
    '_auth.tsx': titled('Account'),
    '_auth.login.tsx': PAGE,
    'teas.tsx': titled('Teas'),
    'teas._index.tsx': PAGE,
    'teas.$id/route.tsx': PAGE,
    'teas.$id/card.tsx': PAGE,
    'teas_.mine.tsx': PAGE,
    '($lang).a[.]b.$.tsx': titled('Rest'),
    'story.mdx': '# Tea',
  })
  expect(await titles(files, remix)).toEqual({
    '/': 'Home',
    '/login': 'Account',
    '/teas': 'Teas',
    '/teas/:id': 'Teas',
    '/teas/mine': 'missing',
    '/:lang?/a.b/*': 'Rest',
    '/story': 'unknown',
  })
})

it('reads conventions in routes.ts, and owns up to what it cannot read', async () => {
  const files = {
    'app/routes.ts': `import { flatRoutes } from '@react-router/fs-routes'
      import { autoRoutes } from 'react-router-auto-routes'
      import { more } from 'some-package'
      const flat = await flatRoutes({ rootDirectory: 'flat', ignoredRouteFiles: ['**/*.test.tsx'] })
      export default [...flat, ...autoRoutes(), ...more]`,
    'app/flat/cups.tsx': `export { meta } from '../routes/teas/_layout'\n${PAGE}`,
    'app/flat/cups.test.tsx': PAGE,
    ...inRoutes({ 'teas/_layout.tsx': titled('Teas'), 'teas/index.tsx': PAGE, 'teas/+card.tsx': PAGE }),
  }
  expect(await titles(files, router)).toEqual({ '/cups': 'Teas', '/teas': 'Teas', '/…': 'unknown' })
})

it('adds up links, but prints a repeated one once', async () => {
  const links = `export const links = () => [{ rel: 'canonical', href: 'https://tea.example/' }]\n`
  const rulesWith = async page => {
    const { findings } = await reportOf({ 'app/root.tsx': links + ROOT, 'app/routes/tea.tsx': page + PAGE }, remix)
    return findings.map(({ ruleId }) => ruleId)
  }
  expect(await rulesWith(links)).not.toContain('duplicate-tag')
  expect(await rulesWith(links.replace('example/', 'example/tea'))).toContain('duplicate-tag')
})

it('takes no menu for links, and counts the meta of a parent as unread', async () => {
  const files = {
    'app/routes/menu.ts': `export const links = [{ rel: 'canonical', href: '/tea' }]`,
    'app/routes/tea.tsx': `export const meta = ({ matches }) => [...matches.flatMap(match => match.meta)]\n${PAGE}`,
  }
  const { findings, summary } = await audit({ cwd: project(files, remix) })
  expect([findings, summary.unread]).toEqual([[], 1])
})

it("spells a fix with React's names", () => {
  const code = `export const links = () => [{ rel: 'preload', as: 'font', href: 'https://fonts.example/f.woff2' }]`
  const root = project({ 'app/root.tsx': code }, remix)
  run(root, ['audit', '--fix'])
  expect(readFileSync(`${root}/app/root.tsx`, 'utf8')).toContain(`crossOrigin: 'anonymous'`)
})
