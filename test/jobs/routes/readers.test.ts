import { describe, expect, it } from 'vitest'
import { project, run, sfc, stacks } from '../../support/project.ts'
import { reportOf, seo, table } from '../../support/routes.ts'

const TEA = `{ title: 'Tea', description: 'All our teas' }`
const SET = `useSeoMeta(${TEA})`
const config = options => ({ 'nuxt.config.ts': `export default defineNuxtConfig({ ${options} })` })
const page = (code, template) => ({ 'pages/a.vue': sfc(code, template), 'components/Seo.vue': seo(TEA) })
const layout = (code, template) => ({ 'layouts/default.vue': sfc(code, template), 'pages/a.vue': seo(TEA) })
const MOUNTED = 'const ready = ref(false)\nonMounted(() => { ready.value = true })'

describe('who gets a tag', () => {
  it.each([
    ['a client test', page(`if (import.meta.client) ${SET}`), 'browser'],
    ['the else of a client test', page(`if (process.client) track()\nelse ${SET}`), 'set'],
    ['a test that either side can pass', page(`if (import.meta.client || beta) ${SET}`), 'dynamic'],
    ['an early return', page(`function set() { if (import.meta.server) return\n${SET} }\nset()`), 'browser'],
    ['a hook', page(`onMounted(() => ${SET})`), 'browser'],
    ['a function given to a hook', page(`function set() { ${SET} }\nonMounted(set)`), 'browser'],
    ['a function that setup calls too', page(`function set() { ${SET} }\nonMounted(set)\nset()`), 'set'],
    ['a handler', page(`function set() { ${SET} }`, '<a @click="set" />'), 'browser'],
    ['a server call', page(`useServerSeoMeta(${TEA})`), 'set'],
    ['a server call with no server', { ...page(`useServerSeoMeta(${TEA})`), ...config('ssr: false') }, 'missing'],
    ['a fallback', page('', '<ClientOnly><p /><template #fallback><Seo /></template></ClientOnly>'), 'set'],
    ['the v-else of a flag', page(MOUNTED, '<p v-if="!ready" /><Seo v-else />'), 'browser'],
    ['a slot that waits for the mount', layout(MOUNTED, '<slot v-if="ready" />'), 'browser'],
    ['a slot under another test', layout('', '<slot v-if="user" />'), 'dynamic'],
    ['a slot in both branches', layout('', '<p v-if="wide"><slot /></p><slot v-else />'), 'set'],
    ['a layout with no slot', layout('', '<p>Closed</p>'), 'missing'],
    [
      'a page that a component places',
      { ...page(SET), 'app.vue': sfc('', '<Shell />'), 'components/Shell.vue': sfc('', '<NuxtPage />') },
      'set',
    ],
    ['a page that nothing places', { ...page(SET), 'app.vue': sfc('', '<!-- <NuxtPage /> --><p />') }, 'missing'],
    ['an ssr option that is not read', { ...page(SET), ...config('ssr: isPublic()') }, 'dynamic'],
    ['a rule for one segment', { ...page(SET), ...config(`routeRules: { '/*': { ssr: false } }`) }, 'browser'],
    [
      'a more exact rule',
      { ...page(SET), ...config(`routeRules: { '/a': { ssr: true }, '/a/**': { ssr: false } }`) },
      'set',
    ],
  ])('%s', async (_, files, status) => {
    expect((await reportOf(files)).routes[0].description).toBe(status)
  })

  it('shows the served title, and what the browser makes of it', async () => {
    const [route] = (await reportOf(page(`onMounted(() => useHead({ title: 'Chai' }))\n${SET}`))).routes
    expect(route).toMatchObject({ title: 'Tea', titleStatus: 'set', browserTitle: 'Chai' })
    expect(route.tags.filter(({ tag }) => tag === 'title').map(({ side }) => side)).toEqual(['server', 'browser'])
  })

  it('says once that no page of an app is served, and calls nothing missing that people get', async () => {
    const files = { ...page(SET), 'pages/b.vue': seo(TEA), ...config(`ssr: false, app: { head: { title: 'Shop' } }`) }
    const { routes, browserOnly, findings } = await reportOf(files)
    expect(routes[0]).toMatchObject({ title: 'Tea', titleStatus: 'browser', servedTitle: 'Shop' })
    expect(browserOnly).toEqual([{ app: '', reason: 'the config turns ssr off' }])
    expect(findings.map(({ ruleId }) => ruleId)).not.toContain('missing-description')
    expect(run(project(files, stacks.nuxt), ['routes']).stdout.match(/turns ssr off/g)).toHaveLength(1)
  })

  it('follows the ssr option and the browser flag of SvelteKit', async () => {
    const head = tags => `<svelte:head><title>Tea</title>${tags}</svelte:head>`
    const description = '<meta name="description" content="All our teas" />'
    const imports = `<script>import { browser } from '$app/environment'</script>`
    const files = {
      'src/routes/admin/+layout.js': 'export const ssr = false',
      'src/routes/admin/print/+page@.svelte': head(description),
      'src/routes/admin/users/+page.svelte': head(description),
      'src/routes/map/+page.svelte': imports + head(`{#if browser}${description}{/if}`),
    }
    expect(await table(files, stacks.svelte)).toEqual([
      ['/admin/print', 'Tea', 'set'],
      ['/admin/users', 'Tea', 'browser'],
      ['/map', 'Tea', 'browser'],
    ])
  })

  it.each([
    [`if (preview) useSeoMeta({ robots: 'noindex' })`, true],
    [`useSeoMeta({ robots: preview ? 'noindex' : 'index' })`, true],
    [`onMounted(() => useSeoMeta({ robots: 'noindex' }))`, true],
    [`useSeoMeta({ robots: preview ? 'noindex' : 'none' })`, false],
  ])('asks for a description after %s: %s', async (code, asks) => {
    const { findings } = await reportOf(page(code))
    expect(findings.some(({ ruleId }) => ruleId === 'missing-description')).toBe(asks)
  })
})

it('takes a Vue app that only mounts in the browser for one with no server, unless it is prerendered', async () => {
  const files = {
    'index.html': '<!doctype html><html lang="en"><head><title>Shop</title></head><body></body></html>',
    'src/main.ts': `import routes from '~pages'\ncreateApp(App).mount('#app')`,
    'src/pages/a.vue': sfc(`import { useSeoMeta } from '@unhead/vue'\n${SET}`),
  }
  expect(await table(files, stacks.vue)).toEqual([['/a', 'Tea', 'browser']])
  expect(await table(files, { ...stacks.vue, 'vite-ssg': '^28.0.0' })).toEqual([['/a', 'Tea', 'set']])
})

describe('the title that wins', () => {
  const titled = (title, template) => seo(`{ title: '${title}' }`, template)
  const plugin = (title, options) =>
    `export default defineNuxtPlugin({ ${options} setup() { useHead({ title: '${title}' }) } })`
  const footer = { 'components/Foot.vue': titled('Foot'), 'layouts/default.vue': sfc('', '<slot /><Foot />') }
  const waiting = `await load()\n${SET}`

  it.each([
    ['a component after the slot', { ...footer, ...page(SET) }, 'Foot'],
    ['a page that waits', { ...footer, ...page(waiting) }, 'Tea'],
    [
      'a sibling that waits',
      { ...footer, ...page('', '<Slow /><Foot />'), 'components/Slow.vue': sfc(waiting) },
      'Tea',
    ],
    ['the page in a layout that waits', { ...layout(`await load()\nuseHead({ title: 'Shop' })`, '<slot />') }, 'Tea'],
    [
      'a layout that the page places',
      {
        ...page(`definePageMeta({ layout: false })\n${SET}`, '<NuxtLayout name="wide" />'),
        'layouts/wide.vue': titled('Wide', '<slot />'),
      },
      'Wide',
    ],
    [
      'a late plugin',
      { ...page(''), 'plugins/a.ts': plugin('A', `enforce: 'post',`), 'plugins/b.ts': plugin('B', '') },
      'A',
    ],
    ['either of two', page(`${SET}\nif (sale) useHead({ title: 'Sale' })`), 'Sale or Tea'],
    [
      'not that of development',
      {
        ...page(''),
        ...config(`app: { head: { title: 'Shop' } }, $development: { app: { head: { title: 'Local' } } }`),
      },
      'Shop',
    ],
  ])('%s', async (_, files, title) => {
    expect((await reportOf(files)).routes[0].title).toBe(title)
  })
})
