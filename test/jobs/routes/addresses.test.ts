import { describe, expect, it } from 'vitest'
import { runRoutes } from '../../../src/jobs/routes/run.ts'
import { project, stacks } from '../../support/project.ts'
import { table } from '../../support/routes.ts'

const VIEW = 'export default function View() { return <h1>Tea</h1> }'
const NEXT = { next: '^16.0.0', react: '^19.0.0' }
const REMIX = { react: '^18.3.0', '@remix-run/react': '^2.17.0' }
const ROOT = `import { Meta } from '@remix-run/react'\nexport default () => <html><head><Meta /></head></html>`

describe('an address finds its most specific route', () => {
  const pagesIn = (place, text, names) => Object.fromEntries(names.map(name => [place.replace('%', () => name), text]))

  it.each([
    [
      'Next.js',
      NEXT,
      pagesIn('app/%/page.tsx', VIEW, ['[[...all]]', 'notes/[...path]', 'notes/[note-id]', '[a]/[b]/[c]', 'thé']),
      {
        '/': '/:all*',
        '/notes': '/:all*',
        '/notes/7': '/notes/:note-id',
        'https://tea.example/notes/2024/may/?from=/a#top': '/notes/:path+',
        '/notes/[...path]': '/notes/:path+',
        '/th%C3%A9': '/thé',
      },
    ],
    [
      'SvelteKit',
      stacks.svelte,
      pagesIn('src/routes/%/+page.svelte', '<p />', ['[...rest]', '[...rest]/edit', '[[lang]]/about', '[slug]']),
      { '/a/b/edit': '/:rest*/edit', '/a/b': '/:rest*', '/about': '/:lang?/about', '/a': '/:slug' },
    ],
    [
      'Astro',
      { astro: '^5.0.0' },
      pagesIn('src/pages/%.astro', '<p />', ['[...all]', 'docs/[...path].html']),
      { '/docs/a/b.html': '/docs/:path*.html', '/docs/a': '/:all*' },
    ],
    [
      'Remix',
      REMIX,
      { 'app/root.tsx': ROOT, ...pagesIn('app/routes/%.tsx', VIEW, ['$', 'files.$', '(en).tea', '$a.$b']) },
      { '/files/a': '/files/*', '/tea': '/en?/tea', '/en/tea': '/en?/tea', '/a/b': '/:a/:b', '/a/b/c': '/*' },
    ],
  ])('in %s', async (_, stack, files, wanted) => {
    const cwd = project(files, stack)
    const found = {}
    for (const name of Object.keys(wanted))
      found[name] = (await runRoutes({ cwd, names: [name] })).report.routes.map(({ route }) => route).join()
    expect(found).toEqual(wanted)
  })
})

describe('parallel routes of Next.js', () => {
  const titled = title => `export const metadata = { title: '${title}' }\n${VIEW}`

  it.each([
    ['the pages of other addresses', { '@side/b/page': titled('B'), '@main/a/page': titled('A') }, 'A'],
    ['a slot, where the page has none', { 'a/page': VIEW, '@side/a/page': titled('Side') }, 'Side'],
    ['the layout of a slot', { 'a/page': VIEW, '@side/layout': titled('Side'), '@side/a/page': VIEW }, 'Side'],
    ['an intercepting route', { 'a/page': titled('A'), '@side/(.)a/page': titled('Modal') }, 'A'],
    ['an unused default', { 'a/page': titled('A'), '@side/a/page': VIEW, '@side/default': titled('Side') }, 'A'],
    ['two branches', { 'a/page': titled('A'), '@side/a/page': titled('Side') }, 'unknown'],
    ['a default', { 'a/page': titled('A'), '@side/default': titled('Side') }, 'unknown'],
    ['a catch-all', { 'a/page': titled('A'), '@side/[...rest]/page': titled('Side') }, 'unknown'],
  ])('with metadata in %s', async (_, pages, title) => {
    const files = Object.fromEntries(Object.entries(pages).map(([name, code]) => [`app/shop/${name}.tsx`, code]))
    expect((await table(files, NEXT)).find(([route]) => route === '/shop/a')[1]).toBe(title)
  })

  it.each([
    ['is no route where the children have nothing to show', ['page', '@modal/[...all]/page', '@modal/b/page'], ['/']],
    ['is no route beside the children of a group', ['(shop)/page', '@modal/[...all]/page', '@modal/default'], ['/']],
    ['is a route beside a default', ['page', 'default', '@modal/[...all]/page'], ['/', '/:all+ unknown']],
    ['is a route beside a catch-all', ['a/[...all]/page', '@side/a/b/page', '@side/c/page'], ['/a/:all+', '/a/b']],
    ['is a route of a layout that has only slots', ['page', 'a/@side/page'], ['/', '/a']],
    ['is not judged if it takes any address', ['@side/page', '@modal/[...all]/page'], ['/', '/:all+ unknown']],
  ])('the page of a slot %s', async (_, names, wanted) => {
    const files = Object.fromEntries(names.map(name => [`app/${name}.tsx`, 'export default () => null']))
    const rows = await table({ ...files, 'app/layout.tsx': 'export default () => <html lang="en" />' }, NEXT)
    expect(rows.map(([route, title]) => (title === 'missing' ? route : `${route} ${title}`))).toEqual(wanted)
  })
})

describe('defineRoutes of Remix', () => {
  const titled = title => `export const meta = () => [{ title: '${title}' }]\n${VIEW}`
  const pages = {
    'app/root.tsx': ROOT,
    'app/home.tsx': titled('Home'),
    'app/shelf.tsx': titled('Shelf'),
    'app/tea.tsx': VIEW,
    'app/routes/about.tsx': titled('About'),
  }
  const DEFINE = `define => define(add => {
    add('/', 'home.tsx', { index: true })
    add('tea', 'shelf.tsx', () => { add(':id', 'tea.tsx') })
    add('story', 'routes/about.tsx')
  })`
  const titlesWith = async files => (await table({ ...pages, ...files }, REMIX)).map(row => row.slice(0, 2).join(' '))

  it.each([
    ['remix.config.js', `module.exports = { routes: ${DEFINE} }`],
    ['remix.config.js', `export default { async routes(given) { return given(${DEFINE.slice(17)} } }`],
    [
      'vite.config.ts',
      `import { vitePlugin } from '@remix-run/dev'\nexport default { plugins: [vitePlugin({ routes: ${DEFINE} })] }`,
    ],
    [
      'app/routes.ts',
      `import { remixRoutesOptionAdapter } from '@react-router/remix-routes-option-adapter'
      export default remixRoutesOptionAdapter(${DEFINE})`,
    ],
  ])('is read in %s (%#)', async (file, code) => {
    expect(await titlesWith({ [file]: code })).toEqual(['/ Home', '/story About', '/tea Shelf', '/tea/:id Shelf'])
  })

  it.each([
    [
      'a module in a folder has another id',
      `'/', 'routes/cups/route.tsx', { index: true }`,
      '/ /about /cups /cups/:id',
    ],
    ['a path with a dot in front is another id', `'story', './routes/about.tsx'`, '/about /cups /cups/:id /story'],
    ['the options give another id', `'story', 'routes/about.tsx', { id: 'b' }`, '/about /cups /cups/:id /story'],
    ['the options give the id of a file', `'story', 'home.tsx', { id: 'routes/about' }`, '/cups /cups/:id /story'],
    ['the replaced route has children', `'mugs', 'shelf.tsx', { id: 'routes/cups' }`, '/about /mugs /mugs/:id'],
  ])('replaces a route of the folder by its id alone: %s', async (_, given, wanted) => {
    const rows = await titlesWith({
      'remix.config.js': `export default { routes: define => define(add => { add(${given}) }) }`,
      'app/routes/cups/route.tsx': VIEW,
      'app/routes/cups.$id.tsx': VIEW,
    })
    expect(rows.map(row => row.split(' ')[0]).join(' ')).toBe(wanted)
  })

  it.each([
    'define => define(add => { for (const name of names) add(name, "tea.tsx") })',
    'define => define(add => { add("tea", fileOf("tea")) })',
    'define => makeRoutes("pages", define)',
  ])('lists what it cannot read: %s', async routes => {
    const titles = await titlesWith({ 'remix.config.js': `export default { routes: ${routes} }` })
    expect(titles).toEqual(['/about About', '/… unknown'])
  })
})

it('calls nothing missing on a route that is made from an unread list', async () => {
  const app = `import { Route, Routes } from 'react-router-dom'
    const Show = ({ route }) => <route.view />
    const Plain = () => <p />
    export const App = ({ routes }) => <Routes>
      <Route path="/plain" element={<Plain />} />
      {routes.map(route => <Route path={route.path} element={<Show route={route} />} />)}
    </Routes>`
  expect(await table({ 'src/App.jsx': app }, { ...stacks.helmet, 'react-router-dom': '^6.26.0' })).toEqual([
    ['/plain', 'missing', 'missing'],
    ['/…', 'unknown', 'unknown'],
  ])
})

describe('a table of React Router', () => {
  const stack = { ...stacks.helmet, 'react-router-dom': '^6.26.0' }
  const rowsOf = routes => {
    const app = `import { Helmet } from 'react-helmet'
      import { Route, Routes, Switch } from 'react-router-dom'
      const Plain = () => <p />
      const Own = () => <Helmet title="Own"><meta name="description" content="Our own" /></Helmet>
      const Hidden = window.views.hidden
      export const App = () => <>
        <Helmet defaultTitle="Shop"><meta name="description" content="All our teas" /></Helmet>${routes}
      </>`
    return table({ 'src/App.jsx': app }, stack)
  }

  it.each([
    ['<Switch><Route path="" component={Plain} /></Switch>', '/*'],
    ['<Routes><Route path="" element={<Plain />} /></Routes>', '/'],
  ])('gives an empty path the meaning of its version: %s', async (routes, path) => {
    expect((await rowsOf(routes)).map(([route]) => route)).toEqual([path])
  })

  it('does not show the defaults as the head of a page that was not read', async () => {
    const routes = `<Routes>
      <Route path="/hidden" element={<Hidden />} />
      <Route path="/plain" element={<Plain />} />
      <Route element={<Hidden />}><Route path="/inside" element={<Own />} /></Route>
    </Routes>`
    expect(await rowsOf(routes)).toEqual([
      ['/hidden', 'unknown', 'unknown'],
      ['/inside', 'Own', 'set'],
      ['/plain', 'Shop', 'set'],
    ])
  })
})
