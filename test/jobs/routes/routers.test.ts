import { describe, expect, it } from 'vitest'
import { sfc, stacks } from '../../support/project.ts'
import { reportOf, seo, table } from '../../support/routes.ts'

const titles = async (files, stack) =>
  (await reportOf(files, stack)).routes.map(({ route, title, titleStatus }) => [route, title ?? titleStatus])

describe('vue-router', () => {
  const stack = { vue: '^3.5.0', 'vue-router': '^4.5.0', '@unhead/vue': '^2.0.0' }
  const view = title => sfc(`import { useHead } from '@unhead/vue'\nuseHead({ title: '${title}' })`)
  const TEA = { 'src/Tea.vue': view('Tea') }
  const ROUTES = `import Tea from './Tea.vue'\nconst routes = [{ path: '/tea', component: Tea }]\n`
  const routerWith = routes => `import { createRouter } from 'vue-router'\ncreateRouter({ routes: ${routes} })`

  it.each([
    `import VueRouter from 'vue-router'\nnew VueRouter({ routes })`,
    `import { ViteSSG } from 'vite-ssg'\nexport const createApp = ViteSSG(App, { routes })`,
  ])('reads the table of %j', async code => {
    expect(await titles({ ...TEA, 'src/main.ts': ROUTES + code }, stack)).toEqual([['/tea', 'Tea']])
  })

  it('lists written routes beside those of files', async () => {
    const files = {
      ...TEA,
      'src/pages/chai.vue': view('Chai'),
      'src/main.ts': `import pages from '~pages'\n${ROUTES}${routerWith('[...pages, ...routes]')}`,
    }
    expect(await titles(files, { ...stack, 'vite-plugin-pages': '^0.32.0' })).toEqual([
      ['/chai', 'Chai'],
      ['/tea', 'Tea'],
    ])
  })

  it('follows the loaders of import.meta.glob', async () => {
    const main = `const views = import.meta.glob('./*.vue')
      const load = name => () => views[\`./\${name}.vue\`]()
      ${routerWith(`[{ path: '/a', component: load('Tea') }, { path: '/b', component: views['./Tea.vue'] }]`)}`
    expect(await titles({ ...TEA, 'src/main.ts': main }, stack)).toEqual([
      ['/a', 'Tea'],
      ['/b', 'Tea'],
    ])
  })

  it.each([
    ['<RouterView v-slot="{ Component }"><component :is="Component" /></RouterView>', 'missing'],
    ['<RouterView /><component :is="Component" />', 'unknown'],
  ])('takes only the page of the router as known in %s', async (template, description) => {
    const files = {
      ...TEA,
      'src/App.vue': sfc('', template),
      'src/Banner.vue': view('Sale'),
      'src/main.ts': ROUTES + routerWith('routes'),
    }
    expect(await table(files, stack)).toEqual([['/tea', 'Tea', description]])
  })

  it('takes a view of the table as placed, in whatever folder', async () => {
    const app = sfc('', '<RouterView /><component :is="icon" />')
    const files = { ...TEA, 'src/App.vue': app, 'src/main.ts': ROUTES + routerWith('routes') }
    expect(await table(files, stack)).toEqual([['/tea', 'Tea', 'missing']])
  })
})

const HELMET = `import { Helmet } from 'react-helmet'\n`
const titled = title => `<Helmet><title>${title}</title></Helmet>`

describe('React Router', () => {
  const stack = { react: '^18.0.0', 'react-helmet': '^6.1.0', 'react-router-dom': '^6.28.0' }
  const start = `${HELMET}
    import { createBrowserRouter, createRoutesFromElements, Outlet, Route, useRoutes } from 'react-router-dom'
    const Tea = () => ${titled('Tea')}\n`
  const HOOK = `${start}export default () => useRoutes([{ path: '/tea', element: <Tea /> }])`

  it.each([HOOK, `${start}createBrowserRouter(createRoutesFromElements(<Route path="/tea" element={<Tea />} />))`])(
    'reads table %#',
    async code => expect(await titles({ 'src/App.jsx': code }, stack)).toEqual([['/tea', 'Tea']]),
  )

  // Helmet keeps its instances in the order that they mount, and the last one wins.
  it.each([
    [`${titled('Shop')}<Outlet />`, 'Tea'],
    [`<Outlet />${titled('Shop')}`, 'Shop'],
  ])('lets the later Helmet win in %s', async (layout, title) => {
    const code = `${start}const Shop = () => <>${layout}</>
      createBrowserRouter([{ element: <Shop />, children: [{ path: '/tea', element: <Tea /> }] }])`
    expect(await titles({ 'src/App.jsx': code }, stack)).toEqual([['/tea', title]])
  })

  it('passes over a copy of the sources, and a placeholder in a comment', async () => {
    const html = '<html><head><!-- Mind the %PUBLIC_URL% above. --></head></html>'
    const files = { 'src/App.jsx': HOOK, 'template/src/App.jsx': HOOK, 'public/index.html': html }
    expect(await table(files, stack)).toEqual([['/tea', 'Tea', 'missing']])
  })

  it('finds an image in a tag that has a name too', async () => {
    const html = '<html><head><meta name="image" property="og:image" content="/a.png"></head></html>'
    const { routes } = await reportOf({ 'src/App.jsx': HOOK, 'index.html': html }, stack)
    expect(routes.map(({ ogImage }) => ogImage)).toEqual(['set'])
  })
})

describe('Gatsby', () => {
  const stack = { gatsby: '^5.0.0', react: '^18.0.0', 'react-helmet': '^6.1.0' }
  const PLUGIN = { 'gatsby-config.js': `module.exports = { plugins: ['gatsby-plugin-react-helmet'] }` }
  const TEA = `${HELMET}export default () => ${titled('Tea')}`

  it.each([
    [PLUGIN, 'set'],
    [{}, 'browser'],
  ])('serves Helmet only with its plugin: %j', async (config, status) => {
    const { routes } = await reportOf({ ...config, 'src/pages/index.js': TEA }, stack)
    expect(routes.map(({ titleStatus }) => titleStatus)).toEqual([status])
  })

  it('follows the aliases of webpack', async () => {
    const files = {
      ...PLUGIN,
      'gatsby-node.js': `const path = require('path')
        exports.onCreateWebpackConfig = ({ actions }) =>
        actions.setWebpackConfig({ resolve: { alias: { '@parts': path.resolve(__dirname, 'src/parts') } } })`,
      'src/parts/Tea.js': TEA,
      'src/pages/index.js': `import Seo from '@parts/Tea'\nexport default () => <Seo />`,
    }
    expect(await table(files, stack)).toEqual([['/', 'Tea', 'missing']])
  })

  it('finds the layout that a page names', async () => {
    const files = {
      ...PLUGIN,
      'gatsby-ssr.js': `export function wrapPageElement({ element }) {
        const Layout = element.type.Layout
        return <Layout>{element}</Layout>
      }`,
      'src/Shop.js': TEA,
      'src/pages/index.js': `import Shop from '../Shop'
        export default function Home() { return <p /> }
        Home.Layout = Shop`,
    }
    expect(await titles(files, stack)).toEqual([['/', 'Tea']])
  })

  it('makes no address of the empty branch of a slug', async () => {
    const node = `const path = require('path')
      const slug = text => text && text.match(/\\w+/).join('-')
      for (const tag of tags) createPage({ path: \`/tags/\${slug(tag)}\`, component: path.resolve('src/Tag.js') })`
    expect(await titles({ ...PLUGIN, 'gatsby-node.js': node, 'src/Tag.js': TEA }, stack)).toEqual([['/tags/…', 'Tea']])
  })
})

describe('Nuxt', () => {
  const TEA = { 'pages/tea.vue': seo(`{ title: 'Tea' }`) }
  const hook = body => ({
    'nuxt.config.ts': `export default defineNuxtConfig({ hooks: { 'pages:extend'(pages) { ${body} } } })`,
  })

  it('lists what a hook adds through its own function', async () => {
    const body = `const add = path => { pages.push({ path, file: '~/pages/tea.vue' }) }\nadd('/a')\nadd('/b')`
    expect(await titles({ ...TEA, ...hook(body) }, stacks.nuxt)).toEqual(
      ['/a', '/b', '/tea'].map(path => [path, 'Tea']),
    )
  })

  it.each([
    `pages.splice(pages.findIndex(page => page.path === '/old'), 1)`,
    `for (const page of pages.filter(({ file }) => /old\\.vue$/.test(file))) pages.splice(pages.indexOf(page), 1)`,
    `const drop = list => { for (let i = list.length; i--; )
        list[i].file.includes('/old') ? list.splice(i, 1) : drop(list[i].children) }
      drop(pages)`,
  ])('leaves out what a hook takes away: %s', async body => {
    expect(await titles({ ...TEA, 'pages/old.vue': '<template />', ...hook(body) }, stacks.nuxt)).toEqual([
      ['/tea', 'Tea'],
    ])
  })

  it.each([
    [hook('pages.splice(Number(process.env.SKIP), 1)'), 'a hook may remove'],
    [{ ...hook(''), 'app/router.options.ts': 'export default { routes: all => all.slice(1) }' }, 'the router options'],
  ])('owns up to changes that it cannot read: %j', async (files, reason) => {
    const { routes } = await reportOf({ ...TEA, ...files })
    expect(routes.find(({ route }) => route === '/…')?.unknownBecause.join()).toContain(reason)
  })
})

it('lists a SvelteKit page in Markdown as unread', async () => {
  const files = { 'src/routes/+page.svelte': '<p />', 'src/routes/tea/+page.md': '# Tea' }
  expect(await titles(files, { '@sveltejs/kit': '^2.0.0', svelte: '^5.0.0' })).toEqual([
    ['/', 'missing'],
    ['/tea', 'unknown'],
  ])
})
