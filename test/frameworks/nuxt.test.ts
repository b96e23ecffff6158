import { describe, expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'
import { sfc } from '../support/project.ts'
import { reportOf, seo, table } from '../support/routes.ts'

it('audits the fixture', () => {
  expect(auditOf('nuxt')).toEqual({
    findings: {
      'app/layouts/BackOffice.vue': ['prefer-use-seo-meta: useHead'],
      'app/pages/index.vue': ['page-missing-head: app/pages/index.vue'],
      'app/pages/languages.vue': ["title-mixed-separators: '%s %separator %region'"],
      'app/plugins/theme.ts': ['prefer-use-seo-meta: useHead'],
      'nuxt.config.ts': ["title-mixed-separators: '%s | Tea Shop'"],
    },
    unread: 0,
  })
})

it('composes the routes of the fixture, which are also held against real Nuxt', () => {
  const SHORT = 'description-length'
  const NO_SIZE = 'og-image-missing-dimensions'
  const NO_TEXT = 'og-missing-description'
  const NO_TITLE = 'og-missing-title'
  expect(routesOf('nuxt')).toEqual({
    '/': ['Home | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT, NO_TITLE],
    '/about': ['About | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT],
    '/contact': ['Contact | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT, NO_TITLE],
    '/journal': ['Journal | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT],
    '/languages': ['Languages – Europe', 'set', SHORT, NO_SIZE, NO_TEXT, NO_TITLE],
    '/office/orders': ['Orders · Back office', 'set', NO_SIZE, NO_TEXT, NO_TITLE],
    '/print': ['Price list | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT],
    '/shop': ['Shop | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT, NO_TITLE],
    '/shop/cart': ['Cart | Tea Shop', 'set', NO_SIZE, NO_TEXT, NO_TITLE],
    '/stores': ['Stores | Tea Shop', 'set', SHORT, NO_SIZE, NO_TEXT, NO_TITLE],
    '/tea/:id': ['Tea number … | Tea Shop', 'set', SHORT, NO_TEXT, NO_TITLE],
    '/terms': ['Terms of sale', 'set', SHORT, NO_TEXT, NO_TITLE],
  })
})

describe('routes', () => {
  it('names routes as the router does, under srcDir', async () => {
    const names = ['[[lang]]/a', 'docs/[...slug]', 'user-[id]', '(shop)/cart.client', 'moved']
    const files = Object.fromEntries(
      names.map(name => [`src/pages/${name}.vue`, sfc(name === 'moved' ? `definePageMeta({ path: '/here' })` : '')]),
    )
    expect(
      (await table({ ...files, 'nuxt.config.ts': `export default defineNuxtConfig({ srcDir: 'src' })` })).map(
        ([route]) => route,
      ),
    ).toEqual(['/:lang?/a', '/cart', '/docs/:slug*', '/here', '/user-:id'])
  })

  it.each(
    Object.entries({
      nothing: [{}, 'missing'],
      'a value from data': [{ 'app.vue': seo(`{ description: post.text }`) }, 'dynamic'],
      'a condition': [{ 'app.vue': sfc(`if (beta) useSeoMeta({ description: 'Tea' })`) }, 'dynamic'],
      'a component under v-if': [
        { 'app.vue': sfc('', '<Seo v-if="beta" />'), 'components/Seo.vue': seo(`{ description: 'Tea' }`) },
        'dynamic',
      ],
      'a browser-only plugin': [
        { 'plugins/a.client.ts': `export default defineNuxtPlugin(() => { useSeoMeta({ description: 'Tea' }) })` },
        'browser',
      ],
      'a server-only branch': [{ 'app.vue': sfc(`if (import.meta.server) useSeoMeta({ description: 'Tea' })`) }, 'set'],
      'a global middleware': [
        {
          'middleware/a.global.ts':
            `export default defineNuxtRouteMiddleware(() => ` + `{ useSeoMeta({ description: 'Tea' }) })`,
        },
        'set',
      ],
      'a wrapper that is not given one': [
        {
          'app.vue': sfc(`useSeo({})`),
          'utils/a.ts': `export function useSeo({ text }) { if (text) useSeoMeta({ description: text }) }`,
        },
        'missing',
      ],
      'a layout that app.vue does not show': [
        { 'app.vue': sfc('', '<NuxtPage />'), 'layouts/default.vue': seo(`{ description: 'Tea' }`) },
        'missing',
      ],
      'a layout chosen at run time': [
        { 'app.vue': sfc('', '<NuxtLayout :name="name" />'), 'layouts/a.vue': seo(`{ ogTitle: 'Tea' }`) },
        'unknown',
      ],
      'a component chosen at run time': [
        { 'app.vue': sfc('', '<component :is="block" />'), 'components/Seo.vue': seo(`{ description: 'Tea' }`) },
        'unknown',
      ],
      'a component that nothing shows': [{ 'components/Seo.vue': seo(`{ description: 'Tea' }`) }, 'missing'],
      'a component in <ClientOnly>': [
        { 'app.vue': sfc('', '<ClientOnly><Seo /></ClientOnly>'), 'components/Seo.vue': seo(`{ description: 'Tea' }`) },
        'browser',
      ],
      'a script in another file': [{ 'app.vue': '<script src="./app.js"></script>' }, 'unknown'],
      'a server plugin': [
        { 'server/plugins/a.ts': `export default app => app.hooks.hook('render:html', html => html.head.push(tag))` },
        'unknown',
      ],
      'an unread input': [{ 'app.vue': seo('data') }, 'unknown'],
      'a file that does not parse': [{ 'app.vue': seo('{') }, 'unknown'],
      'a remote layer': [
        { 'nuxt.config.ts': `export default defineNuxtConfig({ extends: ['github:tea/base'] })` },
        'unknown',
      ],
      'a module that adds tags': [
        { 'nuxt.config.ts': `export default defineNuxtConfig({ modules: [['@nuxtjs/seo', {}]] })` },
        'unknown',
      ],
      'a composable of a package': [
        { 'app.vue': sfc(`import { useShopSeo } from '@tea/kit'\nuseShopSeo()`) },
        'unknown',
      ],
    }),
  )('with %s, the description is told truly', async (_, [files, status]) => {
    const {
      routes: [route],
      findings,
    } = await reportOf({ 'pages/a.vue': seo(`{ title: 'Tea' }`), ...files })
    expect(route.description).toBe(status)
    expect(route.unknownBecause.length > 0).toBe(status === 'unknown')
    expect(findings.some(({ ruleId }) => ruleId === 'missing-description')).toBe(status === 'missing')
  })

  it('does not vouch for a title that unread input may replace', async () => {
    expect(
      await table({
        'app.vue': seo(`{ title: 'Shop' }`, '<NuxtPage />'),
        'pages/a.vue': sfc('useHead(data.head)'),
        'pages/b.vue': sfc('useHead({ link: links })'),
      }),
    ).toEqual([
      ['/a', 'unknown', 'unknown'],
      ['/b', 'Shop', 'missing'],
    ])
  })

  it("reports a shared fault once, at its origin, and a page's own fault at the page", async () => {
    const { findings } = await reportOf({
      'app.vue': sfc(
        `useHead({ htmlAttrs: { lang: 'en' }, script: [] })\n` +
          `useSeoMeta({ ogTitle: 'Tea', ogDescription: 'Tea', ogImage: 'https://tea.example/a.png' })`,
        '<NuxtPage />',
      ),
      'pages/a.vue': seo(`{ title: 'Black tea from Assam' }`),
      'pages/b.vue': seo(`{ title: 'Green tea from Uji' }`),
      'pages/c.vue': sfc(''),
    })
    expect(findings.map(({ ruleId, file, line, routes }) => [ruleId, file, line, routes.join()])).toEqual([
      ['missing-description', 'app.vue', 1, '/a,/b,/c'],
      ['og-image-missing-dimensions', 'app.vue', 3, '/a,/b,/c'],
      ['missing-title', 'pages/c.vue', 1, '/c'],
    ])
  })
})
