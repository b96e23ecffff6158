import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, project, stacks } from '../support/project.ts'

const SEO = `import { Helmet } from 'react-helmet'
export const Seo = ({ url }) => <Helmet><link rel="canonical" href={url} /></Helmet>`
const NAMES = Array.from({ length: 8 }, (_, index) => `Page${index}`)

/** Every page has links, and every link reads the table that holds every page. */
const siteWith = table => ({
  'Seo.jsx': SEO,
  'table.jsx': `${NAMES.map(name => `import { ${name} } from './${name}'`).join('\n')}\n${table}`,
  'Link.jsx': `import { table } from './table'\nexport const Link = ({ to }) => <a href={find(table(), to)} />`,
  ...Object.fromEntries(
    NAMES.map(name => [
      `${name}.jsx`,
      `import { Seo } from './Seo'\nimport { Link } from './Link'
      export const ${name} = () => <><Seo url="https://tea.example/${name}" /><Link to="a" /><Link to="b" /></>`,
    ]),
  ),
})

it.each([
  ['routes', `export const table = () => [${NAMES.map(name => `{ path: '/${name}', component: ${name} }`)}]`],
  ['elements', `export const table = () => wrap([${NAMES.map(name => `{ path: '/', element: <${name} a /> }`)}])`],
  ['named components', `export const table = () => ({ ${NAMES} })`],
])('a component that reads a table of %s does not set the head of each', async (_, table) => {
  const { unread, files } = await audit({ cwd: project(siteWith(table), stacks.helmet) })
  expect(unread).toEqual([])
  expect(files.find(({ file }) => file === 'Page0.jsx').calls).toEqual({ '<Seo>': 1 })
})

it('props are still followed through an element in an object', async () => {
  const files = {
    'Seo.jsx': SEO,
    'Layout.jsx': `import { Seo } from './Seo'
      export const Layout = ({ url }) => <Frame parts={{ head: <Seo url={url} /> }} />`,
    'Page.jsx': `import { Layout } from './Layout'\nexport default () => <Layout url="/tea" />`,
  }
  expect(await findingsIn(files, stacks.helmet)).toEqual([expect.stringMatching(/^non-absolute-canonical: .*\/tea/)])
})

it('an argument is followed into the routes that a function makes of it', async () => {
  const files = {
    'Seo.jsx': SEO,
    'make.jsx': `import { Seo } from './Seo'
      export const make = ({ url }) => [{ path: '/a', element: <Seo url={url} /> }]`,
    'routes.jsx': `import { make } from './make'\nexport const routes = make({ url: '/tea' })`,
  }
  expect(await findingsIn(files, stacks.helmet)).toEqual([expect.stringMatching(/^non-absolute-canonical: .*\/tea/)])
})

it('a page that shows an imported table of further pages does not lack a head', async () => {
  const titled = title => `import { Helmet } from 'react-helmet'\nexport default () => <Helmet title="${title}" />`
  const files = {
    'src/Home.jsx': titled('Loose leaf tea'),
    'src/Cart.jsx': titled('Your cart'),
    'src/shop-routes.jsx': `import Cart from './Cart'\nexport default [{ path: 'cart', element: <Cart /> }]`,
    'src/Shop.jsx': `import { useRoutes } from 'react-router-dom'\nimport routes from './shop-routes'
      export default function Shop() { return useRoutes(routes) }`,
    'src/main.jsx': `import { createBrowserRouter } from 'react-router-dom'
      import Home from './Home'\nimport Shop from './Shop'
      createBrowserRouter([{ path: '/', element: <Home /> }, { path: '/shop/*', element: <Shop /> }])`,
  }
  expect(await findingsIn(files, { ...stacks.helmet, 'react-router-dom': '^6.0.0' })).toEqual([])
})
