import { createElement as h } from 'react'
import { renderToString } from 'react-dom/server'
import { Helmet } from 'react-helmet-async'
import { describe, expect, it } from 'vitest'
import { audit } from '../../../src/index.ts'
import { project, sfc, stacks } from '../../support/project.ts'
import { reportOf } from '../../support/routes.ts'

const RULE = 'client-only-preview-tag'
const VIEW = 'export default function View() { return <h1>Tea</h1> }'
const INDEX = { 'index.html': '<html><head><title>Shop</title></head><body></body></html>' }

/** The status of the description on one route, and the files that the rule reports. */
async function verdictOn(path, files, stack) {
  const { routes } = await reportOf(files, stack)
  const { findings } = await audit({ cwd: project(files, stack) })
  const reported = findings.filter(({ ruleId }) => ruleId === RULE).map(({ file }) => file)
  return [routes.find(({ route }) => route === path).description, ...reported]
}

const helmetPage = source => `import { Helmet } from '${source}'
  export default () => <Helmet><title>Tea</title><meta name="description" content="All our teas" /></Helmet>`

describe('a React app with a server of its own', () => {
  const PAGE = 'src/Tea.jsx'
  const stack = { ...stacks.helmet, 'react-router-dom': '^6.26.0' }
  const app = (router = 'BrowserRouter') => `import { ${router} as Router, Route, Routes } from 'react-router-dom'
    import Tea from './Tea'
    export const App = () => <Router><Routes><Route path="/tea" element={<Tea />} /></Routes></Router>`
  const start = code => ({ 'src/main.jsx': `import { App } from './App'\n${code}` })
  const MOUNT = start(`import { createRoot } from 'react-dom/client'\ncreateRoot(root).render(<App />)`)
  const HYDRATE = start(`import { hydrateRoot } from 'react-dom/client'\nhydrateRoot(root, <App />)`)
  const RENDER = `import { renderToString } from 'react-dom/server'\nexport const html = page => renderToString(page)`
  const PRINT = `${RENDER}\nimport { Helmet } from 'react-helmet'\nexport const head = () => Helmet.renderStatic()`
  const PUPPETEER = { puppeteer: '^24.0.0' }
  const visit = file => `await page.goto(url)\nawait writeFile(join(folder, '${file}'), await page.content())`
  const write = html => `import fs from 'node:fs'\nfs.writeFileSync(\`dist/\${page}.html\`, ${html})`
  const TAGGER = { 'scripts/tags.mjs': write('html.replace(END, `<title>${title}</title>`)') }
  const withScripts = scripts => ({ ...MOUNT, 'package.json': JSON.stringify({ scripts, dependencies: stack }) })
  const GUARDED = start(`import ReactDOM from 'react-dom'
    const begin = () => ReactDOM.hydrate(<App />, root)
    if (typeof window !== 'undefined') begin()`)

  it.each([
    ['it hydrates and prints', { ...HYDRATE, 'server.js': PRINT }, ['set']],
    ['it hydrates under a test for the browser', { ...GUARDED, 'server.js': PRINT }, ['set']],
    ['it hydrates, and prints no head', { ...HYDRATE, 'server.js': RENDER }, ['browser', PAGE]],
    ['only a comment prints', { ...HYDRATE, 'server.js': `${RENDER}\n// Helmet.renderStatic()` }, ['browser', PAGE]],
    ['only a bundle prints', { ...HYDRATE, 'server.js': RENDER, 'public/app.js': PRINT }, ['browser', PAGE]],
    ['something else starts it, and it renders an email', { 'src/mail.js': RENDER }, ['set']],
    ['only a built script hydrates', { ...MOUNT, 'docs/app.js': 'a.hydrateRoot=b;'.repeat(2000) }, ['browser', PAGE]],
    ['its server is not in the project', HYDRATE, ['dynamic']],
    ['it renders a marker to a string', { ...MOUNT, 'src/marker.js': RENDER }, ['browser', PAGE]],
    ['only a test renders', { ...MOUNT, 'src/App.test.js': PRINT }, ['browser', PAGE]],
    ['a script prints some head, and nothing hydrates', { ...MOUNT, 'prerender.js': PRINT }, ['dynamic']],
    ['it mounts with render', start(`import { render } from 'react-dom'\nrender(<App />, root)`), ['browser', PAGE]],
    [
      'it hydrates only a cache',
      { ...MOUNT, 'src/cache.js': `import { hydrate } from '@tanstack/react-query'\nhydrate(client, state)` },
      ['browser', PAGE],
    ],
    ['it has a hash router', { ...HYDRATE, 'server.js': PRINT, 'src/App.jsx': app('HashRouter') }, ['browser', PAGE]],
    ['a tool saves some pages', MOUNT, ['dynamic'], { 'react-snap': '^1.23.0' }],
    ['a script saves some pages', { ...MOUNT, 'scripts/save.js': visit('index.html') }, ['dynamic'], PUPPETEER],
    ['a script saves only a report', { ...MOUNT, 'scripts/save.js': visit('log.txt') }, ['browser', PAGE], PUPPETEER],
    ['a script writes tags into the HTML', { ...MOUNT, ...TAGGER }, ['dynamic']],
    ['a script only copies the HTML', { ...MOUNT, 'scripts/copy.mjs': write('html') }, ['browser', PAGE]],
    ['the build prerenders', withScripts({ postbuild: 'python3 tools/prerender.py' }), ['dynamic']],
    ['only a test names prerendering', withScripts({ build: 'vite build', test: 'jest prerender' }), ['browser', PAGE]],
    ['it hydrates, and a script prints', { ...HYDRATE, ...TAGGER, 'server.js': PRINT }, ['set']],
    ['it hydrates, and a script writes tags', { ...HYDRATE, ...TAGGER, 'server.js': RENDER }, ['dynamic']],
    ['a local package may print', { ...HYDRATE, 'server.js': RENDER }, ['dynamic'], { server: 'workspace:*' }],
  ])('when %s', async (...[, files, verdict, packages]) => {
    const all = { ...INDEX, 'src/App.jsx': app(), [PAGE]: helmetPage('react-helmet'), ...files }
    expect(await verdictOn('/tea', all, { ...stack, ...packages })).toEqual(verdict)
  })

  it.each([
    [
      'stays beside that of Helmet',
      '',
      [
        ['Shop', 'both', 0],
        ['All our teas', 'browser', 0],
      ],
    ],
    [
      'goes if it has the marker',
      'data-react-helmet="true"',
      [
        ['Shop', 'server', 0],
        ['All our teas', 'browser', 1],
      ],
    ],
  ])('a tag of the HTML template %s', async (_, marker, wanted) => {
    const html = `<html><head><meta name="description" content="Shop" ${marker}></head></html>`
    const files = { ...MOUNT, 'index.html': html, 'src/App.jsx': app(), [PAGE]: helmetPage('react-helmet') }
    const [{ tags }] = (await reportOf(files, stack)).routes
    const metas = tags.filter(({ tag }) => tag === 'meta')
    expect(metas.map(({ attributes, side, overrides }) => [attributes.content, side, overrides.length])).toEqual(wanted)
  })

  it('serves the tags of the component that a guarded script hydrates', async () => {
    const files = {
      ...{ ...INDEX, ...GUARDED, 'server.js': PRINT, [PAGE]: VIEW, 'src/Seo.jsx': helmetPage('react-helmet') },
      'src/Pages.jsx': app().replace('const App', 'const Pages'),
      'src/App.jsx': `import Seo from './Seo'\nimport { Pages } from './Pages'
        export const App = () => <><Seo /><Pages /></>`,
    }
    expect(await verdictOn('/tea', files, stack)).toEqual(['set'])
  })
})

describe('a Vue app with a server of its own', () => {
  const PAGE = 'src/Tea.vue'
  const router = history => `import { createRouter, ${history} } from 'vue-router'\nimport Tea from './Tea.vue'
    export default createRouter({ history: ${history}(), routes: [{ path: '/tea', component: Tea }] })`
  const start = make => ({
    'src/main.ts': `import { ${make} } from 'vue'\n${make}(App).use(createHead()).mount('#app')`,
  })
  const RENDER = `import { createSSRApp } from 'vue'\nimport { renderToString } from 'vue/server-renderer'
    export const html = part => renderToString(createSSRApp(part))`
  const PRINT = `${RENDER}\nexport { transformHtmlTemplate } from '@unhead/vue/server'`
  const served = { ...start('createSSRApp'), 'server.ts': PRINT }

  it.each([
    ['it hydrates and prints', served, ['set']],
    ['it hydrates, and prints no head', { ...served, 'server.ts': RENDER }, ['browser', PAGE]],
    ['Vue 2 mounts it', { 'src/main.ts': `new Vue({ el: '#app', head: createHead() })` }, ['browser', PAGE]],
    ['it renders an email', { ...start('createApp'), 'src/mail.ts': RENDER }, ['browser', PAGE]],
    ['a script prints some head, and nothing hydrates', { ...served, ...start('createApp') }, ['dynamic']],
    ['it has a hash router', { ...served, 'src/router.ts': router('createWebHashHistory') }, ['browser', PAGE]],
  ])('when %s', async (_, files, verdict) => {
    const page = sfc(`import { useSeoMeta } from '@unhead/vue'\nuseSeoMeta({ description: 'All our teas' })`)
    const all = { ...INDEX, 'src/router.ts': router('createWebHistory'), [PAGE]: page, ...files }
    expect(await verdictOn('/tea', all, { ...stacks.vue, 'vue-router': '^4.5.0' })).toEqual(verdict)
  })
})

describe('a Vue 2 app with a server of its own', () => {
  const PAGE = 'src/Tea.vue'
  const stack = { vue: '^2.7.0', 'vue-router': '^3.6.0', 'vue-meta': '^2.4.0' }
  const RENDER = `import { createRenderer } from 'vue-server-renderer'\ncreateRenderer().renderToString(app)`
  const PRINT = `${RENDER}\napp.$meta().inject()`

  it.each([
    [`mode: 'history',`, PRINT, ['set']],
    [`mode: 'history',`, RENDER, ['browser', PAGE]],
    [`mode: 'hash',`, PRINT, ['browser', PAGE]],
    ['', PRINT, ['browser', PAGE]],
    ['...settings,', PRINT, ['set']],
  ])('with the router options { %s } (%#)', async (options, server, verdict) => {
    const files = {
      ...INDEX,
      'server.js': server,
      'src/main.js': `new Vue({ el: '#app' })`,
      'src/router.js': `import Router from 'vue-router'\nimport Tea from './Tea.vue'
        export default new Router({ ${options} routes: [{ path: '/tea', component: Tea }] })`,
      [PAGE]: `<script>export default { metaInfo: { meta: [{ name: 'description', content: 'Teas' }] } }</script>`,
    }
    expect(await verdictOn('/tea', files, stack)).toEqual(verdict)
  })
})

it.each([
  ['nuxt.config.ts', `export default { router: { mode: 'hash' } }`, 'browser'],
  ['nuxt.config.ts', 'export default defineNuxtConfig({ router: { options: { hashMode: true } } })', 'browser'],
  ['nuxt.config.ts', 'export default defineNuxtConfig({ router: { options: { hashMode: false } } })', 'set'],
  ['nuxt.config.ts', 'export default defineNuxtConfig({ router: { options: { hashMode: isApp() } } })', 'dynamic'],
  ['router.options.ts', 'export default { hashMode: true } satisfies RouterConfig', 'browser'],
])('reads the hash mode of Nuxt in %s: %s', async (file, code, status) => {
  const page = sfc(`useSeoMeta({ description: 'All our teas' })`)
  const { routes } = await reportOf({ 'pages/index.vue': page, 'pages/tea.vue': page, [file]: code })
  expect(routes.map(({ description }) => description)).toEqual(['set', status])
})

it.each([
  ['[`gatsby-plugin-react-helmet`]', ['set']],
  [`[{ resolve: 'gatsby-plugin-react-helmet' }]`, ['set']],
  ['[/* `gatsby-plugin-react-helmet` */]', ['browser', 'src/pages/tea.js']],
])('serves Helmet in Gatsby by the plugins %s', async (plugins, verdict) => {
  const files = {
    'gatsby-config.js': `module.exports = { plugins: ${plugins} }`,
    'src/pages/tea.js': helmetPage('react-helmet'),
  }
  expect(await verdictOn('/tea', files, { ...stacks.helmet, gatsby: '^5.0.0' })).toEqual(verdict)
})

describe('Helmet in Next.js', () => {
  const PAGE = 'pages/tea.jsx'
  const next = { next: '^15.0.0', react: '^18.3.0', 'react-helmet': '^6.1.0', 'react-helmet-async': '^2.0.5' }
  const STATIC = `import { Helmet } from 'react-helmet'\nexport default () => Helmet.renderStatic().meta.toComponent()`
  const READ = 'export default ({ collected }) => collected.helmet.meta.toComponent()'
  const provider = props => `import { HelmetProvider } from 'react-helmet-async'
    export default ({ Component, pageProps }) => <HelmetProvider ${props}><Component {...pageProps} /></HelmetProvider>`

  it.each([
    ['react-helmet', {}, ['browser', PAGE]],
    ['react-helmet', { 'pages/_document.jsx': STATIC }, ['set']],
    ['react-helmet-async', { 'pages/_app.jsx': provider('') }, ['browser', PAGE]],
    ['react-helmet-async', { 'pages/_app.jsx': provider(''), 'pages/_document.jsx': STATIC }, ['browser', PAGE]],
    ['react-helmet-async', { 'pages/_app.jsx': provider('{...collector}'), 'pages/_document.jsx': READ }, ['set']],
    ['react-helmet-async', { 'pages/_app.jsx': provider('context={collected}') }, ['set']],
  ])('is served only if something prints %s (%#)', async (source, files, verdict) => {
    expect(await verdictOn('/tea', { [PAGE]: helmetPage(source), ...files }, next)).toEqual(verdict)
  })

  it('is not merged on a server by react-helmet-async 3 on React 19', async () => {
    const description = content => h('meta', { name: 'description', content })
    const html = renderToString([
      h(Helmet, { key: 1, titleTemplate: '%s | Shop', defaultTitle: 'Home' }, description('A shop')),
      h(Helmet, { key: 2 }, h('title', null, 'Tea'), description('All our teas')),
    ])
    const frame = `import { Helmet } from 'react-helmet-async'
      export default ({ Component, pageProps }) => <>
        <Helmet titleTemplate="%s | Shop" defaultTitle="Home"><meta name="description" content="A shop" /></Helmet>
        <Component {...pageProps} />
      </>`
    const files = { 'pages/_app.jsx': frame, [PAGE]: helmetPage('react-helmet-async') }
    const { routes } = await reportOf(files, { next: '^16.0.0', react: '^19.0.0', 'react-helmet-async': '^3.2.0' })
    const [{ title, browserTitle, tags }] = routes
    const served = tags.filter(({ attributes, side }) => attributes.name === 'description' && side !== 'browser')
    expect(title).toBe(/<title>(.*?)</.exec(html)[1])
    expect(served.map(({ attributes }) => attributes.content)).toEqual(html.match(/(?<=content=")[^"]*/g))
    expect([browserTitle, served.map(({ side }) => side)]).toEqual(['Tea | Shop', ['server', 'both']])
  })
})

describe("React Router's framework mode", () => {
  const stack = { react: '^19.0.0', 'react-router': '^7.9.0', '@react-router/dev': '^7.9.0' }
  const meta = text => `export const meta = () => [{ name: 'description', content: '${text}' }]`
  const app = (config, head = '<Meta /><Links />') => ({
    'react-router.config.ts': `export default ${config}`,
    'app/root.tsx': `import { Links, Meta, Outlet } from 'react-router'\n${meta('A shop')}
      export const links = () => [{ rel: 'canonical', href: 'https://tea.example/' }]
      export default () => <html><head>${head}</head><body><Outlet /></body></html>`,
    'app/routes.ts': `import { index, route } from '@react-router/dev/routes'
      export default [index('home.tsx'), route('tea', 'tea.tsx'), route('tea/:id', 'tea.tsx')]`,
    'app/home.tsx': VIEW,
    'app/tea.tsx': `${meta('All our teas')}\n${VIEW}`,
  })

  it.each([
    ['{ ssr: false }', ['set', 'browser', 'browser']],
    ['{ ssr: false, prerender: true }', ['set', 'set', 'browser']],
    [`{ ssr: false, prerender: ['/tea/7'] }`, ['set', 'browser', 'dynamic']],
    [`{ ssr: false, prerender: { paths: ['/tea'] } }`, ['set', 'set', 'browser']],
    ['{ ssr: false, async prerender() { return load() } }', ['set', 'dynamic', 'dynamic']],
  ])('serves the root, and what is prerendered, under %s', async (config, statuses) => {
    const { routes } = await reportOf(app(config), stack)
    expect(routes.map(({ description }) => description)).toEqual(statuses)
  })

  it("reports a page's tag in SPA mode, and not the root's", async () => {
    expect(await verdictOn('/', app('{ ssr: false }'), stack)).toEqual(['set', 'app/tea.tsx'])
  })

  it.each([
    ['<Links />', 'unknown', 'set'],
    ['<Meta />{/* <Links /> */}', 'set', 'unknown'],
  ])('prints only the export that %s is for', async (head, description, canonical) => {
    expect((await reportOf(app('{}', head), stack)).routes[0]).toMatchObject({ description, canonical })
  })
})

describe('TanStack Router', () => {
  const router = { react: '^19.0.0', '@tanstack/react-router': '^1.160.0' }
  const start = { ...router, '@tanstack/react-start': '^1.160.0' }
  const route = (id, options) => `import { createFileRoute } from '@tanstack/react-router'
    export const Route = createFileRoute('${id}')({ component: () => <p />, ${options} })`
  const head = text => `head: () => ({ meta: [{ name: 'description', content: '${text}' }] })`
  const root = printer => ({
    'src/routes/__root.tsx': `import { createRootRoute, HeadContent } from '@tanstack/react-router'
      export const Route = createRootRoute({ component: () => <html><head>${printer}</head></html> })`,
  })
  const PAGE = 'src/routes/tea.tsx'
  const plugin = options => ({
    'vite.config.ts': `import { tanstackStart } from '@tanstack/react-start/plugin/vite'
      export default { plugins: [tanstackStart(${options})] }`,
  })
  const HASH = `import { createHashHistory } from '@tanstack/react-router'\nexport const history = createHashHistory()`
  const STRAY = {
    ...INDEX,
    'src/main.tsx': 'createRoot(root).render(<App />)',
    'src/mail.tsx': `import { renderToString } from 'react-dom/server'\nrenderToString(<p />)`,
  }

  it.each([
    ['its own ssr: false', { [PAGE]: route('/tea', `ssr: false, ${head('Teas')}`) }, ['set']],
    ['SPA mode', plugin('{ spa: { enabled: true } }'), ['browser', PAGE]],
    ['SPA mode that is off', plugin('{ spa: { prerender: { crawlLinks: true }, enabled: false } }'), ['set']],
    ['SPA mode for some builds', plugin('{ spa: { enabled: isApp() } }'), ['dynamic']],
    ['a hash history', { 'src/history.ts': HASH }, ['browser', PAGE]],
    ['a root with no <HeadContent />', root(''), ['unknown']],
    ['a server that renders only an email', STRAY, ['browser', PAGE], router],
  ])('knows who gets head() with %s', async (...[, files, verdict, stack = start]) => {
    const all = { ...root('<HeadContent />'), [PAGE]: route('/tea', head('Teas')), ...files }
    expect(await verdictOn('/tea', all, stack)).toEqual(verdict)
  })

  it('reports the head() below a route with ssr: false', async () => {
    const files = {
      ...root('<HeadContent />'),
      [PAGE]: route('/tea', `ssr: false, ${head('Teas')}`),
      'src/routes/tea.green.tsx': route('/tea/green', head('Green teas')),
    }
    expect(await verdictOn('/tea/green', files, start)).toEqual(['browser', 'src/routes/tea.green.tsx'])
  })
})
