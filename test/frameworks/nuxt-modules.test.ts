import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { routesText } from '../../src/report/routes.ts'
import { findingsIn, project, sfc, stacks } from '../support/project.ts'
import { reportOf, seo } from '../support/routes.ts'

const config = (modules, rest = '') => ({
  'nuxt.config.ts': `export default defineNuxtConfig({ modules: ${JSON.stringify(modules)}, ${rest} })`,
})
const TEA = { 'pages/tea.vue': seo(`{ title: 'Loose leaf tea' }`) }
const SITE = `site: { url: 'https://tea.example', name: 'Tea Shop' }`
const LOCALES = `defaultLocale: 'en', baseUrl: 'https://tea.example',
  locales: [{ code: 'en', language: 'en-GB' }, { code: 'fr', language: 'fr-FR' }, 'de']`
const i18n = (more = '') => config(['@nuxtjs/i18n'], `i18n: { ${LOCALES}, ${more} }`)
const UTILS = { ...stacks.nuxt, 'nuxt-seo-utils': '^8.0.0' }

const cells = route => [route.title ?? route.titleStatus, route.description, route.canonical, route.ogImage]
const firstRoute = async (files, stack = stacks.nuxt) => (await reportOf(files, stack)).routes[0]
const paths = async files => (await reportOf(files)).routes.map(({ route }) => route)
const rulesOf = async files => (await reportOf(files)).findings.map(({ ruleId }) => ruleId)

function valueOf({ tags }, key) {
  const found = tags.find(({ attributes: { name, property, rel } }) => [name, property, rel].includes(key))
  return found?.attributes.content ?? found?.attributes.href
}

it.each([
  '@nuxtjs/robots',
  '@nuxtjs/i18n',
  '@nuxt/content',
  'nuxt-og-image',
  'nuxt-schema-org',
  '@nuxtjs/sitemap',
  '@vite-pwa/nuxt',
  '@nuxtjs/color-mode',
])('%s, left alone, hides no finding', async name => {
  const files = { ...config([name]), ...TEA }
  expect(cells(await firstRoute(files))).toEqual(['Loose leaf tea', 'missing', 'missing', 'missing'])
  expect((await rulesOf(files)).sort()).toEqual(['missing-description', 'missing-lang'])
})

describe('nuxt-seo-utils', () => {
  const utils = (rest = '') => config(['nuxt-seo-utils'], `${SITE}, ${rest}`)

  it('adds its tags, and is named as their origin', async () => {
    const page = seo(`{ title: 'Tea', description: 'Leaves', ogImage: '/card.png' }`)
    const route = await firstRoute({ ...utils(), 'pages/Tea.vue': page }, UTILS)
    const keys = ['canonical', 'og:url', 'og:title', 'og:description', 'og:image', 'twitter:card']
    expect(keys.map(key => valueOf(route, key))).toEqual([
      'https://tea.example/tea',
      'https://tea.example/tea',
      'Tea | Tea Shop',
      'Leaves',
      'https://tea.example/card.png',
      'summary_large_image',
    ])
    expect(route.tags.find(({ tag }) => tag === 'link')?.through?.name).toBe('nuxt-seo-utils')
  })

  it.each([
    ['index', '', '', ['Tea Shop', 'missing', 'set', 'missing']],
    ['art-of-tea', '', '', ['Art of Tea | Tea Shop', 'missing', 'set', 'missing']],
    ['[id]', '', '', ['… | Tea Shop', 'missing', 'dynamic', 'missing']],
    ['a', `definePageMeta({ title: 'Farms' })`, '', ['Farms | Tea Shop', 'missing', 'set', 'missing']],
    ['a', '', `app: { head: { title: 'All' } }`, ['All | Tea Shop', 'missing', 'set', 'missing']],
    ['a', '', 'seo: { enabled: false }', ['missing', 'missing', 'missing', 'missing']],
    ['tea', '', 'seo: { automaticDefaults: false }', ['Tea', 'missing', 'missing', 'missing']],
    ['a', '', `seo: { fallbackTitle: false, meta: { description: 'Tea' } }`, ['Tea Shop', 'set', 'set', 'missing']],
    ['tea', '', `routeRules: { '/**': { seoMeta: { ogImage: '/a' } } }`, ['Tea | Tea Shop', 'missing', 'set', 'set']],
  ])('gives %s.vue with "%s" and "%s" its head', async (name, code, rest, expected) => {
    expect(cells(await firstRoute({ ...utils(rest), [`pages/${name}.vue`]: sfc(code) }, UTILS))).toEqual(expected)
  })

  it('finds an image by the name of its file', async () => {
    expect((await firstRoute({ ...utils(), ...TEA, 'public/og-image.png': '' }, UTILS)).ogImage).toBe('dynamic')
  })

  it('repairs relative images only, and only if it is in modules', async () => {
    const page = { 'a.ts': `useSeoMeta({ ogImage: '/card.png', ogUrl: '/tea' })` }
    expect(await findingsIn({ ...page, ...utils() }, UTILS)).toEqual([`non-absolute-og-url: '/tea'`])
    expect(await findingsIn({ ...page, ...config([]) }, UTILS)).toHaveLength(2)
  })
})

describe('a use of a module', () => {
  it('defineOgImage sets the image, also through a composable', async () => {
    const { routes } = await reportOf({
      ...config(['@nuxtjs/seo'], SITE),
      'composables/card.ts': `export const useCard = () => defineOgImageComponent('Tea')`,
      'pages/a.vue': sfc('useCard()'),
      'pages/b.vue': sfc('defineOgImage(false)'),
    })
    expect(routes.map(({ ogImage }) => ogImage)).toEqual(['dynamic', 'missing'])
  })

  it('useRobotsRule sets the robots tag', async () => {
    const route = await firstRoute({ ...config(['@nuxtjs/robots']), 'pages/a.vue': sfc('useRobotsRule(false)') })
    expect(valueOf(route, 'robots')).toBe('noindex, nofollow')
  })

  it('casts doubt on meta tags where the module is not listed', async () => {
    const route = await firstRoute({ ...config([]), 'pages/a.vue': sfc('defineOgImage()') })
    expect(cells(route)).toEqual(['missing', 'unknown', 'missing', 'unknown'])
  })

  it('is neither unread nor a title in an audit', async () => {
    const cwd = project(
      {
        ...config(['nuxt-og-image', '@nuxtjs/robots']),
        'composables/card.ts': `export const useCard = () => defineOgImageComponent('Tea')`,
        'pages/a.vue': sfc('useCard()'),
        'pages/b.vue': sfc('useRobotsRule(true)'),
        'pages/c.vue': sfc(`useCard()\nuseHead({ title: 'Chai' })`),
      },
      stacks.nuxt,
    )
    const { findings, files } = await audit({ cwd })
    const bare = findings.filter(({ ruleId }) => ruleId === 'page-missing-head')
    expect(bare.map(({ file }) => file)).toEqual(['pages/a.vue', 'pages/b.vue'])
    expect(files.filter(({ unread }) => unread > 0)).toEqual([])
  })

  it('gives a page and its translations no duplicate title', async () => {
    const files = { ...i18n(`strategy: 'prefix_and_default'`), ...TEA, 'pages/a.vue': seo(`{ title: 'Chai' }`) }
    const titleRules = async more => {
      const { findings } = await audit({ cwd: project({ ...files, ...more }, stacks.nuxt) })
      return findings.filter(({ ruleId }) => ruleId === 'duplicate-title').map(({ file }) => file)
    }
    expect(await titleRules({})).toEqual([])
    expect(await titleRules({ 'pages/b.vue': files['pages/a.vue'] })).toEqual(['pages/a.vue', 'pages/b.vue'])
  })

  it.each([
    ['useHead(useLocaleHead())', '<p />'],
    ['const head = useLocaleHead()\nuseHead(() => ({ link: [...(head.value.link || [])] }))', '<p />'],
    ['const head = useLocaleHead()', '<Head><Link v-for="l in head.link" :rel="l.rel" :href="l.href" /></Head>'],
  ])('%s with %s sets the canonical and no description', async (code, template) => {
    const { routes } = await reportOf({ ...i18n(), 'pages/tea.vue': sfc(code, template) })
    expect(routes.map(route => [valueOf(route, 'canonical'), route.description])).toEqual([
      ['https://tea.example/de/tea', 'missing'],
      ['https://tea.example/fr/tea', 'missing'],
      ['https://tea.example/tea', 'missing'],
    ])
  })

  it.each([
    ['<ContentDoc />', ['…', 'dynamic', 'missing', 'dynamic']],
    ['<ContentDoc :head="false" />', ['missing', 'missing', 'missing', 'missing']],
  ])('%s', async (template, expected) => {
    const files = { ...config(['@nuxt/content']), 'content/a.md': '# Tea', 'pages/a.vue': sfc('', template) }
    expect(cells(await firstRoute(files))).toEqual(expected)
  })

  it('a robots rule makes its routes noindex, and the most exact rule wins', async () => {
    const rules = `routeRules: { '/office/**': { robots: false }, '/office/open': { robots: true } }`
    const pages = { 'pages/office/index.vue': sfc(''), 'pages/office/open.vue': sfc('') }
    const { routes, findings } = await reportOf({ ...config(['@nuxtjs/robots'], rules), ...pages })
    expect(routes.map(route => valueOf(route, 'robots').split(',')[0])).toEqual(['noindex', 'index'])
    expect(findings.find(({ ruleId }) => ruleId === 'missing-description')?.routes).toEqual(['/office/open'])
  })
})

describe('what is not read casts doubt on its own tags', () => {
  const plugin = markup => `export default n => n.hooks.hook('render:html', html => html.head.push(${markup}))`

  it.each([
    [{ 'modules/a.ts': 'nuxt.options.app.head.script.push(tag)' }, 'missing', 'missing'],
    [{ 'modules/a.ts': 'nuxt.options.app.head.meta.push(tag)' }, 'unknown', 'missing'],
    [{ 'modules/a.ts': 'merge(nuxt.options.app.head, more)' }, 'unknown', 'unknown'],
    [{ 'server/plugins/a.ts': plugin(`'<script src="/a.js"></script>'`) }, 'missing', 'missing'],
    [{ 'server/plugins/a.ts': plugin('tags') }, 'unknown', 'unknown'],
    [config([], `extends: ['@nuxt/ui-pro']`), 'missing', 'missing'],
    [{ 'app.vue': sfc(`import Tea from '~icons/mdi/tea'\nconst icons = [Tea]`, '<NuxtPage />') }, 'missing', 'missing'],
    [config([], `extends: ['docus']`), 'unknown', 'missing'],
    [{ 'app.vue': sfc('useHead({ link: links() })', '<NuxtPage />') }, 'missing', 'unknown'],
  ])('%j', async (files, description, canonical) => {
    expect(await firstRoute({ ...TEA, ...files })).toMatchObject({ description, canonical })
    expect((await rulesOf({ ...TEA, ...files })).includes('missing-description')).toBe(description === 'missing')
  })
})

describe('locale routes', () => {
  it.each([
    ['', ['/de/tea', '/fr/tea', '/tea']],
    [`strategy: 'prefix'`, ['/de/tea', '/en/tea', '/fr/tea']],
    [`strategy: 'prefix_and_default'`, ['/de/tea', '/en/tea', '/fr/tea', '/tea']],
    [`strategy: 'no_prefix'`, ['/tea']],
    [`customRoutes: 'config', pages: { tea: { fr: '/the', de: false } }`, ['/fr/the', '/tea']],
    [`customRoutes: 'config', pages: { tea: false }`, ['/tea']],
  ])('follow the options "%s"', async (options, expected) => {
    expect(await paths({ ...i18n(options), ...TEA })).toEqual(expected)
  })

  it.each([
    ['defineI18nRoute(false)', ['/:id']],
    [`defineI18nRoute({ locales: ['en', 'fr'], paths: { fr: '/the/[id]' } })`, ['/:id', '/fr/the/:id']],
  ])('follow %s', async (code, expected) => {
    expect(await paths({ ...i18n(), 'pages/[id].vue': sfc(code) })).toEqual(expected)
  })

  it('share a row and a finding', async () => {
    const report = await reportOf({ ...i18n(), ...TEA })
    const colors = new Proxy({}, { get: () => String })
    const text = routesText(report, { colors, textOf: () => '' } as never, false)
    expect(text.match(/^\/.*?(?= {2})/gm)).toEqual(['/tea (+2 locales)'])
    expect(report.findings.map(({ message, routes }) => [message.endsWith('(/tea)'), routes.length])).toEqual([
      [true, 3],
      [true, 3],
    ])
  })

  it('do not multiply the findings of audit', async () => {
    const files = { ...i18n(), ...TEA, 'pages/bare.vue': sfc('') }
    expect(await findingsIn(files, stacks.nuxt)).toEqual([expect.stringMatching(/^page-missing-head/)])
  })
})
