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

describe('missing-head-provider', () => {
  const marks = marksOf('missing-head-provider', stacks.vue)
  const app = main => ({
    'index.html': '<div id="app"></div>',
    'src/main.ts': `${main}\ncreateApp(App).mount('#app')`,
    'src/App.vue': sfc(`import { useHead } from '@unhead/vue'\nuseHead({ title: 'Tea' })`),
  })

  it('marks the first call', async () => expect(await marks(app(''))).toEqual(['useHead']))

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
