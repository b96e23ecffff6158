import { createElement as h } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, routesOf } from '../support/framework.ts'
import { project } from '../support/project.ts'
import { table } from '../support/routes.ts'

const stack = { react: '^19.1.0', 'react-dom': '^19.1.0', 'react-router': '^7.9.0' }
const SPLIT = '<title>Crop {year}</title>'

async function outcome(code, dependencies = stack) {
  const { findings, summary } = await audit({ cwd: project({ 'src/Part.jsx': code }, dependencies) })
  return [...findings.map(({ ruleId }) => ruleId), ...(summary.unread > 0 ? ['unread'] : [])]
}

const headOf = (...body) => renderToString(h('html', null, h('head'), h('body', null, ...body))).split('</head>')[0]

it('audits the fixture', () => {
  expect(auditOf('react-dom')).toEqual({
    findings: {
      'src/pages/Crop.jsx': [`split-title-children: ${SPLIT}`],
      'src/pages/Home.jsx': ['non-absolute-canonical: "/"'],
    },
    unread: 0,
  })
})

it("lets a page's title replace the template's in a browser", () => {
  expect(routesOf('react-dom')['/'][0]).toBe('All our teas')
})

it.each([
  ['div', { rel: 'canonical' }],
  ['svg', { rel: 'canonical' }],
  ['noscript', { rel: 'canonical' }],
  ['div', { rel: 'canonical', itemProp: 'image' }],
  ['div', { rel: 'stylesheet' }],
  ['div', { rel: 'stylesheet', precedence: 'low' }],
  ['div', { rel: 'canonical', onLoad: 'start' }],
])('reads a link in <%s> with %o only if React moves it to the head', async (parent, rest) => {
  const props = { ...rest, href: '/tea' }
  const attributes = Object.entries(props).map(([name, value]) => `${name}="${value}"`)
  // The spread of a link that is read counts as unread.
  const code = `export const Part = more => <${parent}><link {...more} ${attributes.join(' ')} /></${parent}>`
  const isRead = (await outcome(code)).includes('unread')
  expect(isRead).toBe(headOf(h(parent, null, h('link', props))).includes('<link'))
})

it.each([
  ['beside HTML', `<>${SPLIT}<h1 /></>`, ['split-title-children']],
  ['in a layout', `<MainLayout>${SPLIT}</MainLayout>`, ['split-title-children']],
  ['in a shape', `<rect>${SPLIT}</rect>`, []],
  ['beside a shape', `<>${SPLIT}{big && <path />}</>`, []],
  ['in an icon', `<p><SvgIcon>${SPLIT}</SvgIcon></p>`, []],
  ['in a component of a drawing', `<svg><Bar>${SPLIT}</Bar></svg>`, []],
  ['in a component that may draw', `<p><Bar>${SPLIT}</Bar></p>`, ['unread']],
  ['alone', SPLIT, ['unread']],
  ['alone, and used in an SVG', `${SPLIT}\nconst Cup = () => <svg><Part /></svg>`, []],
])('tells whose title it is: %s', async (_, markup, expected) => {
  expect(await outcome(`export const Part = ({ year, big }) => ${markup}`)).toEqual(expected)
})

it('leaves React 18 alone, and the tags that Helmet gets', async () => {
  expect(await outcome(`export const Page = () => ${SPLIT}`, { react: '^18.3.0' })).toEqual([])
  const code = `import { Helmet } from 'react-helmet'
    export const Page = ({ year }) => {
      const title = ${SPLIT}
      return <Helmet>{title}</Helmet>
    }
    export const OtherPage = ({ year }) => <Helmet>${SPLIT}</Helmet>`
  expect(await outcome(code, { ...stack, 'react-helmet': '^6.1.0' })).toEqual([])
})

it('takes the first of two titles that a server prints', async () => {
  const served = headOf(h('title', null, 'Shop'), h('main', null, h('title', null, 'Tea')))
  expect(served).toContain('<title>Shop</title><title>Tea</title>')
  const main = `import { Outlet, useRoutes } from 'react-router'
    const Layout = () => <div><title>Shop</title><Outlet /></div>
    const Tea = () => <main><title>Tea</title></main>
    export const App = () => useRoutes([{ element: <Layout />, children: [{ path: 'tea', element: <Tea /> }] }])`
  const titleWith = async start => (await table({ 'src/App.jsx': main, 'src/start.js': start }, stack))[0][1]
  expect(await titleWith('hydrateRoot(document)')).toBe('Shop')
  expect(await titleWith('createRoot(document.body)')).toBe('Tea')
})
