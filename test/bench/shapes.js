import { lines, write } from './generate.js'

const manifest = (root, fields) => write(root, 'package.json', JSON.stringify(fields))
const sfc = (code, template = '<p />') => `<script setup>\n${code}\n</script>\n<template>\n${template}\n</template>\n`
const seo = id => `useSeoMeta({ title: 'Loose leaf tea number ${id}', description: 'All about tea number ${id}' })`

function repeat(count, make) {
  for (let id = 0; id < count; id++) make(id)
}

/** A pnpm workspace of small Nuxt apps, each with a wrapper of its own, on two versions of Nuxt. */
function apps(root, count) {
  const versionOf = id => (id % 2 ? '4.1.0' : '3.17.0')
  const importer = id => `  apps/shop-${id}:\n    dependencies:\n      nuxt:\n        version: ${versionOf(id)}`
  manifest(root, {})
  write(root, 'pnpm-workspace.yaml', 'packages: [apps/*]\n')
  write(
    root,
    'pnpm-lock.yaml',
    `importers:\n${lines(count, importer)}\npackages:\n  nuxt@3.17.0: {}\n  nuxt@4.1.0: {}\n`,
  )
  repeat(count, id => {
    const app = `${root}/apps/shop-${id}`
    manifest(app, { name: `shop-${id}`, dependencies: { nuxt: `^${versionOf(id)}` } })
    write(app, 'nuxt.config.ts', 'export default defineNuxtConfig({})\n')
    write(app, 'composables/seo.ts', 'export const usePageSeo = title => useSeoMeta({ title })\n')
    write(app, 'pages/index.vue', sfc(seo(id)))
    write(app, 'pages/about.vue', sfc(`usePageSeo('About shop ${id}')`))
  })
}

/** One Nuxt page that shows every component. Each sets a tag from its props. */
function components(root, count) {
  manifest(root, { dependencies: { nuxt: '^4.1.0' } })
  const code = id =>
    `const props = defineProps(['text'])\nuseHead({ meta: [{ name: 'tea:${id}', content: props.text }] })`
  repeat(count, id => write(root, `components/TeaCard${id}.vue`, sfc(code(id))))
  write(
    root,
    'pages/index.vue',
    sfc(
      seo(0),
      lines(count, id => `<TeaCard${id} text="Tea" />`),
    ),
  )
}

function nextRoutes(root, count) {
  const component = 'export default function Page({ children }) { return children }\n'
  manifest(root, { dependencies: { next: '^16.0.0', react: '^19.0.0' } })
  write(root, 'app/layout.tsx', `export const metadata = { description: 'Tea' }\n${component}`)
  write(root, 'app/@modal/default.tsx', component)
  repeat(count, id =>
    write(root, `app/tea-${id}/page.tsx`, `export const metadata = { title: 'Tea ${id}' }\n${component}`),
  )
}

function nuxtPages(root, count) {
  manifest(root, { dependencies: { nuxt: '^4.1.0' } })
  repeat(count, id => write(root, `pages/tea-${id}.vue`, sfc(seo(id))))
}

function astroPages(root, count) {
  manifest(root, { dependencies: { astro: '^5.0.0' } })
  write(root, 'src/Layout.astro', '<html lang="en"><head><title>{Astro.props.title}</title></head><slot /></html>\n')
  const page = id => `---\nimport Layout from '../Layout.astro'\n---\n<Layout title="Tea ${id}"><p>Tea</p></Layout>\n`
  repeat(count, id => write(root, `src/pages/tea-${id}.astro`, page(id)))
}

function sveltePages(root, count) {
  manifest(root, { dependencies: { svelte: '^5.0.0', '@sveltejs/kit': '^2.0.0' } })
  const page = id => `<svelte:head><title>Tea ${id}</title></svelte:head>\n`
  repeat(count, id => write(root, `src/routes/tea-${id}/+page.svelte`, page(id)))
}

/** A React app whose pages are named exports, in one table of routes. */
function reactRoutes(root, count) {
  manifest(root, { dependencies: { react: '^18.0.0', 'react-helmet': '^6.1.0', 'react-router-dom': '^6.0.0' } })
  const page = id =>
    `import { Helmet } from 'react-helmet'\nexport const Tea${id} = () => <Helmet title="Tea ${id}" />\n`
  repeat(count, id => write(root, `src/pages/Tea${id}.jsx`, page(id)))
  const imports = lines(count, id => `import { Tea${id} } from './pages/Tea${id}'`)
  const records = lines(count, id => `{ path: '/tea-${id}', element: <Tea${id} /> },`)
  const main = `import { createBrowserRouter } from 'react-router-dom'\n${imports}\ncreateBrowserRouter([${records}])\n`
  write(root, 'src/main.jsx', main)
}

/** Generated Astro endpoints of 170 KB, whose data holds code samples. */
function endpoints(root, count) {
  astroPages(root, 1)
  const entry = id => ({
    id,
    text: id % 50 ? 'Picked in spring, dried in the sun' : 'Call useHead({ title })',
    at: [id, 0],
  })
  const data = JSON.stringify(
    Array.from({ length: 2000 }, (_, id) => entry(id)),
    undefined,
    1,
  )
  repeat(count, id => write(root, `src/pages/${id}.json.js`, `export const GET = () => Response.json(${data})\n`))
}

const BOTH = ['audit', 'routes']

/** Projects that grow in one direction each. `count` is the smaller of the two sizes that are timed. */
export const SHAPES = {
  apps: { generate: apps, count: 100, commands: BOTH },
  components: { generate: components, count: 300, commands: BOTH },
  'next-routes': { generate: nextRoutes, count: 500, commands: BOTH },
  'nuxt-pages': { generate: nuxtPages, count: 500, commands: BOTH },
  'astro-pages': { generate: astroPages, count: 500, commands: BOTH },
  'svelte-pages': { generate: sveltePages, count: 500, commands: BOTH },
  'react-routes': { generate: reactRoutes, count: 150, commands: BOTH },
  endpoints: { generate: endpoints, count: 20, commands: BOTH },
}
