import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { marked, project, sfc, stacks } from '../support/project.ts'

/** What one rule marks. */
const marksOf =
  (id, usual = stacks.nuxt) =>
  async (files, dependencies = usual) => {
    const root = project(files, dependencies)
    const own = (await audit({ cwd: root })).findings.filter(({ ruleId }) => ruleId === id)
    return marked(root, own).map(mark => mark.slice(id.length + 2))
  }
const page = (code, template) => ({ 'pages/tea.vue': sfc(code, template) })
const config = body => ({ 'nuxt.config.ts': `export default defineNuxtConfig({ ${body} })` })
const CARD = `useSeoMeta({ ogTitle: 'Assam' })`
const LAZY = `const { data } = useLazyFetch('/api/tea')\n`
const PAGES = {
  'pages/black.vue': sfc(`useHead({ title: 'Black' })`),
  'pages/green.vue': sfc(`useHead({ title: 'Green' })`),
}

describe('client-only-preview-tag', () => {
  const marks = marksOf('client-only-preview-tag')
  const wrapper = code => ({ 'composables/card.ts': `export function useCard(ogTitle) { ${code} }` })

  it.each([
    ['a client component', { 'components/Card.client.vue': sfc(CARD) }, ['useSeoMeta']],
    [
      'a wrapper that is called after mount',
      { ...wrapper('useSeoMeta({ ogTitle })'), ...page(`onMounted(() => useCard('Assam'))`) },
      [`useCard('Assam')`],
    ],
    [
      'a wrapper that waits itself, once',
      { ...wrapper('onMounted(() => useSeoMeta({ ogTitle }))'), ...page(`useCard('Assam')`) },
      ['useSeoMeta'],
    ],
    [
      'an app with ssr off, once',
      { ...config('ssr: false'), ...page(`onMounted(() => ${CARD})`), 'pages/cart.vue': sfc(CARD) },
      [`ogTitle: 'Assam'`],
    ],
    [
      'only the page that a route rule leaves to the browser',
      {
        ...config(`routeRules: { '/tea': { ssr: false } }`),
        ...page(CARD),
        'pages/cart.vue': sfc(`useSeoMeta({ ogTitle: 'Cart' })`),
      },
      [`ogTitle: 'Assam'`],
    ],
    [
      'a computed ref over data that the server skips',
      page(`const { data: tea } = await useFetch('/api/tea', { server: false })
const name = computed(() => tea.value?.name)\nuseSeoMeta({ ogTitle: name })`),
      ['name'],
    ],
    [
      'no page behind a login',
      { ...config(`routeRules: { '/admin/**': { ssr: false } }`), ...PAGES, 'pages/admin/users.vue': sfc(CARD) },
      [],
    ],
    ['no tag that the server sets first', page(`${CARD}\nonMounted(() => useSeoMeta({ ogTitle: load() }))`), []],
    ['no read that an await comes before', page(`${LAZY}await ready\nuseSeoMeta({ ogTitle: data.value })`), []],
    ['no ref that is passed whole', page(`${LAZY}useSeoMeta({ ogTitle: data })`), []],
    ['no title that is read early', page(`${LAZY}useSeoMeta({ title: data.value, ogType: 'website' })`), []],
    [
      "no fetch of the app's own",
      {
        'composables/fetch.ts': 'export const useLazyFetch = load',
        ...page(`${LAZY}useSeoMeta({ ogTitle: data.value })`),
      },
      [],
    ],
  ])('marks %s', async (_, files, expected) => expect(await marks(files)).toEqual(expected))

  it('marks an app that mounts in a browser, unless a server of its own writes the HTML', async () => {
    const files = { 'src/main.ts': `createApp(App).mount('#app')`, 'src/App.vue': sfc(CARD) }
    expect(await marks(files, stacks.vue)).toEqual([`ogTitle: 'Assam'`])
    expect(await marks(files, { ...stacks.vue, express: '^5.0.0' })).toEqual([])
  })
})

describe('shared-canonical', () => {
  const marks = marksOf('shared-canonical')
  const named = title => sfc(`useSeoMeta({ title: '${title}', ogUrl: 'https://tea.example/black' })`)

  it('marks a URL that was copied to another page', async () => {
    expect(await marks({ 'pages/black.vue': named('Black'), 'pages/green.vue': named('Green') })).toHaveLength(1)
  })

  it('marks a default that only the last of many pages keep', async () => {
    const own = sfc('useOwnAddress()')
    const files = {
      'app.vue': named('Shop'),
      'composables/address.ts': `export const useOwnAddress = () => useSeoMeta({ ogUrl: address() })`,
      ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`pages/blend${index}.vue`, own])),
      'pages/white.vue': sfc(`useHead({ title: 'White' })`),
    }
    expect(await marks(files)).toEqual([])
    expect(await marks({ ...files, 'pages/yellow.vue': sfc(`useHead({ title: 'Yellow' })`) })).toHaveLength(1)
  })

  it('leaves two pages that are copies', async () => {
    expect(await marks({ 'pages/black.vue': named('Black'), 'pages/dark.vue': named('Black') })).toEqual([])
  })

  it('leaves a default that only one page keeps', async () => {
    const files = { 'app.vue': named('Shop'), ...PAGES, 'pages/green.vue': sfc('useSeoMeta({ ogUrl: address() })') }
    expect(await marks(files)).toEqual([])
  })
})

describe('stale-head-value', () => {
  const marks = marksOf('stale-head-value')
  const layout = {
    'layouts/default.vue': sfc(`const url = 'https://tea.example' + useRoute().path\nuseSeoMeta({ ogUrl: url })`),
  }

  it('marks the path in a layout', async () => expect(await marks(layout)).toEqual(['useRoute().path']))

  it.each(['<NuxtPage />', '<NuxtLayout :key="$route.path"><NuxtPage /></NuxtLayout>'])(
    'leaves a layout that is set up for each page, under %s',
    async root => expect(await marks({ ...layout, 'app.vue': sfc('', root) })).toEqual([]),
  )
})

describe('stale-head-value, of a destructured route', () => {
  const marks = marksOf('stale-head-value')
  const inLayout = code => marks({ 'layouts/default.vue': sfc(code) })
  const PATH = 'const { path } = useRoute()\n'

  it.each([
    ['a value', `${PATH}useSeoMeta({ ogUrl: SITE + path })`, 'path'],
    ['a getter', `${PATH}useSeoMeta({ ogUrl: () => SITE + path })`, 'path'],
    ['a getter of the whole input', `${PATH}useHead(() => ({ link: [{ rel: 'canonical', href: path }] }))`, 'path'],
    ['a computed', `${PATH}const url = computed(() => SITE + path)\nuseSeoMeta({ ogUrl: url })`, 'path'],
    ['two tags', `${PATH}useSeoMeta({ ogUrl: path, ogTitle: path })`, 'path'],
    ['another name', `const to = useRoute()\nconst { fullPath: here } = to\nuseSeoMeta({ ogUrl: here })`, 'here'],
  ])('marks the path in %s', async (_, code, mark) => expect(await inLayout(code)).toEqual([mark]))

  it.each([
    ['refs', `const { path } = toRefs(useRoute())\nuseSeoMeta({ ogUrl: path })`],
    [
      'a getter that takes it anew',
      `const to = useRoute()\nuseHead(() => { const { path } = to; return { title: path } })`,
    ],
    [
      'a watcher that takes it anew',
      `const to = useRoute()\nwatchEffect(() => { const { path } = to; useHead({ title: path }) })`,
    ],
    ['the first value of a ref', `${PATH}const url = ref(path)\nfollow(url)\nuseSeoMeta({ ogUrl: url })`],
    [
      'a variable that is kept up',
      `let { path } = useRoute()\nfollow(to => { path = to })\nuseHead({ title: () => path })`,
    ],
    ['a key of the same name', `${PATH}useHead({ title: shop.path, templateParams: { path: 'tea' } })`],
    ['a param of that name', `const { params: { path } } = useRoute()\nuseHead({ title: path })`],
    ['a call on the server only', `${PATH}if (import.meta.server) useSeoMeta({ ogUrl: path })`],
  ])('leaves %s', async (_, code) => expect(await inLayout(code)).toEqual([]))

  it('leaves a page', async () => expect(await marks(page(`${PATH}useSeoMeta({ ogUrl: path })`))).toEqual([]))
})

describe('lost-head-context in Nuxt', () => {
  const marks = marksOf('lost-head-context')
  const LATE = `{ const tea = await $fetch('/api/tea'); useHead({ title: tea.name }) }`
  const LOAD = `async function load() ${LATE}\n`

  it.each([
    `${LOAD}load()`,
    `${LOAD}void load().catch(report)`,
    `${LOAD}await Promise.all([load()])`,
    `(async () => ${LATE})()`,
    `onMounted(() => window.addEventListener('focus', () => useHead({ title: 'Back' })))`,
    `const greet = () => useHead({ title: 'Back' })\nuseEventListener('focus', greet)`,
  ])('marks %s', async code => expect(await marks(page(code))).toEqual(['useHead']))

  it.each([
    `const greet = () => useHead({ title: 'Back' })\nuseEventListener('focus', greet)\nonUnmounted(greet().dispose)`,
    `useEventListener('focus', () => (entry = useHead({ title: 'Back' })))`,
    `useEventListener('focus', () => useHead({ script: [{ src: '/chat.js' }] }))`,
  ])('leaves a listener whose entry is kept, or is meant to stay: %s', async code => {
    expect(await marks(page(code))).toEqual([])
  })

  it('marks what a composable starts', async () => {
    const files = { 'composables/tea.ts': `export function useTea() { ${LOAD}load() }` }
    expect(await marks(files)).toEqual(['useHead'])
  })

  it.each([
    ['after mount', page(`${LOAD}onMounted(() => { load() })`)],
    ['in a browser only', page(`${LOAD}if (import.meta.client) load()`)],
    ['under a condition that a server may never meet', page(`${LOAD}isReady.value && load()`)],
    [
      'after the server has left',
      { 'composables/tea.ts': `export function useTea() { ${LOAD}if (!ready()) return\nload() }` },
    ],
    ['in a client component', { 'components/Tea.client.vue': sfc(`${LOAD}load()`) }],
    ['with no server', { ...config('ssr: false'), ...page(`${LOAD}load()`) }],
    ['with a context that lasts', { ...config('experimental: { asyncContext: true }'), ...page(`${LOAD}load()`) }],
  ])('leaves a function that is started %s', async (_, files) => expect(await marks(files)).toEqual([]))
})

describe('missing-head-provider', () => {
  const marks = marksOf('missing-head-provider', stacks.vue)
  const app = main => ({
    'index.html': '<div id="app"></div>',
    'src/main.ts': `${main}\ncreateApp(App).mount('#app')`,
    'src/App.vue': sfc(`import { useHead } from '@unhead/vue'\nuseHead({ title: 'Tea' })`),
  })

  it('marks the first call', async () => expect(await marks(app(''))).toEqual(['useHead']))

  const CREATE = `import { createHead } from '@unhead/vue/client'\n`
  const HEAD = `${CREATE}const head = createHead()\n`

  it.each([
    HEAD,
    `${CREATE}createHead()`,
    `${HEAD}// app.use(head)`,
    `${HEAD}head.push({ title: 'Shop' })`,
    `${HEAD}app.use(router, head)`,
  ])('marks the call when the head is never installed: %s', async main => {
    expect(await marks(app(main))).toEqual(['useHead'])
  })

  it.each([
    `${HEAD}app.use(head)`,
    `${HEAD}head.install(app)`,
    `${HEAD}setUp({ head })`,
    `${HEAD}app.use(shell, head)`,
    `${HEAD}export { head }`,
    `${HEAD}app.use(createHead())`,
    `${CREATE}export const head = createHead()`,
    `${CREATE}export const make = () => createHead()`,
    `import { createHead } from 'self-installing'\ncreateHead()`,
  ])('leaves a head that may be installed: %s', async main => expect(await marks(app(main))).toEqual([]))

  it('leaves an uninstalled head of unhead 1, which finds the last one', async () => {
    const main = `import { createHead } from '@unhead/vue'\ncreateHead()`
    expect(await marks(app(main), { ...stacks.vue, '@unhead/vue': '^1.11.0' })).toEqual([])
  })

  it('leaves a creator under another name', async () => {
    expect(await marks(app(`import { createHead as make } from '@unhead/vue/client'\nuse(make())`))).toEqual([])
  })

  it('leaves an app that a package of its workspace may set up', async () => {
    expect(await marks(app(''), { ...stacks.vue, shell: 'workspace:*' })).toEqual([])
  })
})

describe('in SvelteKit', () => {
  const head = tags => `<svelte:head>${tags}</svelte:head>`
  const OG = '<meta property="og:title" content="Tea" />'
  const duplicates = marksOf('duplicate-tag', stacks.svelte)
  const pages = { 'src/routes/a/+page.svelte': head(OG), 'src/routes/b/+page.svelte': head(OG) }

  it('a tag of a layout that its pages repeat is marked once', async () => {
    expect(await duplicates({ ...pages, 'src/routes/+layout.svelte': head(OG) })).toEqual([OG])
  })

  it('a tag of a layout under a condition is left', async () => {
    expect(await duplicates({ ...pages, 'src/routes/+layout.svelte': head(`{#if bare}${OG}{/if}`) })).toEqual([])
  })

  it('the title of app.html is left where no server adds a second', async () => {
    const files = {
      'src/app.html': '<head><title>Shop</title>%sveltekit.head%</head>',
      'src/routes/+layout.ts': 'export const ssr = false',
      'src/routes/+page.svelte': head('<title>Tea</title>'),
    }
    expect(await marksOf('template-tag-not-replaced', stacks.svelte)(files)).toEqual([])
  })
})

it.each([
  [
    'site-noindex',
    'one that a page replaces',
    { ...page(`useSeoMeta({ robots: 'all', ogTitle: 'Tea' })`), 'app.vue': sfc(`useSeoMeta({ robots: 'noindex' })`) },
  ],
  [
    'server-only-title-template',
    'a template that the browser has too',
    {
      ...PAGES,
      'app.vue': sfc(
        `if (import.meta.server) useHead({ titleTemplate: '%s | Shop' })\nelse useHead({ titleTemplate: '%s | Shop' })`,
      ),
    },
  ],
  [
    'unused-locale-head',
    "a function of the app's own",
    { 'composables/locale.ts': 'export const useLocaleHead = () => {}', ...page('useLocaleHead()') },
  ],
  [
    'lost-head-context',
    'a script that a click adds',
    page(`function allow() { useHead({ script: [{ src: '/a.js' }] }) }`, '<a @click="allow" />'),
  ],
  [
    'ignored-head-input',
    'an option that is read from this',
    {
      'pages/tea.vue': `<script>
export default defineNuxtComponent({ name: 'Tea', head() { return { title: this.name } } })
</script>`,
    },
  ],
])('%s leaves %s', async (id, _, files) => expect(await marksOf(id)(files)).toEqual([]))
