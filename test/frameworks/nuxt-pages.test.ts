import { describe, expect, it } from 'vitest'
import { sfc } from '../support/project.ts'
import { reportOf, seo, table } from '../support/routes.ts'

const CONFIG = { 'nuxt.config.ts': 'export default defineNuxtConfig({})' }

it.each([
  ['created() { CALL }', 'set'],
  ['beforeCreate: function () { CALL }', 'set'],
  ['created() { if (this.gift) CALL }', 'dynamic'],
  ['created() { setTimeout(() => CALL) }', 'dynamic'],
  ['mounted() { CALL }', 'browser'],
])('knows when a call in %s runs', async (hook, status) => {
  const page = `<script>export default { ${hook.replace('CALL', `useSeoMeta({ description: 'Leaf' })`)} }</script>`
  expect((await table({ ...CONFIG, 'pages/a.vue': `${page}<template><p /></template>` }))[0][2]).toBe(status)
})

describe('named views', () => {
  const files = {
    ...CONFIG,
    'pages/shop.vue': sfc('', '<NuxtPage /><NuxtPage name="side" />'),
    'pages/shop/[id].vue': seo(`{ title: 'Tea' }`),
    'pages/shop/[id]@side.vue': seo(`{ description: 'Leaf' }`),
    'pages/shop/index.vue': seo(`{ title: 'Shop' }`),
    'pages/shop/index@side.vue': sfc(''),
    'pages/gifts@side.vue': seo(`{ title: 'Gifts' }`),
    'pages/@me.vue': seo(`{ title: 'Me' }`),
  }

  it('belong to the route of their page', async () => {
    expect(await table(files, { nuxt: '4.7.1' })).toEqual([
      ['/@me', 'Me', 'missing'],
      ['/gifts', 'Gifts', 'missing'],
      ['/shop', 'Shop', 'missing'],
      ['/shop/:id', 'Tea', 'dynamic'],
    ])
  })

  it('are routes before Nuxt 4.4', async () => {
    expect((await table(files, { nuxt: '4.2.0' })).map(([route]) => route)).toContain('/shop/:id@side')
  })
})

describe('useLocaleHead()', () => {
  async function headOf(options, rest = '') {
    const i18n = `{ defaultLocale: 'en', locales: [{ code: 'en', language: 'en-GB' }], ${options} }`
    const { routes } = await reportOf({
      'nuxt.config.ts': `export default defineNuxtConfig({ modules: ['@nuxtjs/i18n'], i18n: ${i18n}, ${rest} })`,
      'app.vue': sfc('const head = useLocaleHead()\nuseHead(() => head.value)', '<NuxtPage />'),
      'pages/tea.vue': sfc(''),
    })
    const all = routes.find(({ route }) => route === '/tea').tags.map(({ attributes }) => attributes)
    return {
      canonical: all.find(({ rel }) => rel === 'canonical').href,
      lang: all.find(attributes => 'lang' in attributes)?.lang,
      hasAlternates: all.some(({ rel }) => rel === 'alternate'),
    }
  }

  it.each([
    [`baseUrl: 'https://tea.example', trailingSlash: true`, '', 'https://tea.example/tea/'],
    [`baseUrl: 'https://tea.example/'`, '', 'https://tea.example/tea'],
    [`baseUrl: 'https://tea.example', trailingSlash: isStatic()`, '', 'https://tea.example/tea…'],
    ['', '', '…/tea'],
    ['', `runtimeConfig: { public: { i18n: { baseUrl: '' } } }`, '…/tea'],
  ])('with { %s } %s gives the canonical %s', async (options, rest, canonical) => {
    expect((await headOf(options, rest)).canonical).toBe(canonical)
  })

  it.each([
    [`[{ code: 'en' }]`, undefined, false],
    [`[{ code: 'en' }, { code: 'fr', language: 'fr' }]`, undefined, true],
    [`['en']`, 'en', true],
  ])('with the locales %s gives the language %s', async (locales, lang, hasAlternates) => {
    expect(await headOf(`locales: ${locales}`)).toMatchObject({ lang, hasAlternates })
  })
})
