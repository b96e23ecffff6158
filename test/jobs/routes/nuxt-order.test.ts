import { describe, expect, it } from 'vitest'
import { sfc } from '../../support/project.ts'
import { reportOf, seo, table } from '../../support/routes.ts'

// Each of these is also held against a real build, in test/real/nuxt.
const titled = (title, template) => seo(`{ title: '${title}' }`, template)
const config = options => ({ 'nuxt.config.ts': `export default defineNuxtConfig({ ${options} })` })
const plugin = (title, options = '') =>
  `export default defineNuxtPlugin({ ${options}\nsetup() { useHead({ title: '${title}' }) } })`
const PARTS = { 'components/One.vue': titled('One'), 'components/Two.vue': titled('Two') }
const withTemplate = template => ({ ...PARTS, 'pages/a.vue': sfc('', template) })
const inRoot = template => ({
  ...PARTS,
  'app.vue': sfc('', template),
  'layouts/default.vue': titled('Layout', '<slot />'),
  'pages/a.vue': sfc(''),
})

describe('the title that wins', () => {
  it.each([
    ['a lazy component before a rival', withTemplate('<LazyOne /><Two />'), 'Two or One'],
    ['a lazy component after a rival', withTemplate('<One /><LazyTwo />'), 'Two'],
    ['a component after the layout', inRoot('<NuxtLayout><NuxtPage /></NuxtLayout><One />'), 'One or Layout'],
    ['a component before the layout', inRoot('<One /><NuxtLayout><NuxtPage /></NuxtLayout>'), 'Layout'],
    ['a component in the layout', inRoot('<NuxtLayout><One /><NuxtPage /></NuxtLayout>'), 'One'],
    ['an order', { ...withTemplate(''), 'plugins/a.ts': plugin('A', 'order: 5,'), 'plugins/b.ts': plugin('B') }, 'A'],
    [
      'a plugin that depends on a later one',
      {
        ...withTemplate(''),
        'plugins/a.ts': plugin('A', `dependsOn: ['b'],`),
        'plugins/b.ts': plugin('B', `name: 'b',`),
      },
      'A',
    ],
    [
      'app.vue against a middleware',
      {
        'app.vue': titled('Root', '<NuxtPage />'),
        'middleware/seo.ts': `export default defineNuxtRouteMiddleware(() => { useHead({ title: 'Middleware' }) })`,
        'pages/a.vue': sfc(`definePageMeta({ middleware: 'seo' })`),
      },
      'Root',
    ],
  ])('%s', async (_, files, title) => {
    expect(await table(files)).toEqual([['/a', title, 'missing']])
  })
})

describe('what Nuxt serves', () => {
  const DESCRIBED = `useSeoMeta({ description: 'Tea' })`
  const SEO = { 'components/Seo.vue': sfc(DESCRIBED) }
  const wrappedIn = template => ({
    ...SEO,
    'components/Gate.vue': sfc('', template),
    'pages/a.vue': sfc('', '<Gate><Seo /></Gate>'),
  })
  const shell = code => ({ ...config('ssr: false'), 'app.vue': sfc(code, '<NuxtPage />'), 'pages/a.vue': sfc('') })
  const ruled = { 'pages/a.vue': sfc(`defineRouteRules({ ssr: false })\n${DESCRIBED}`) }
  const halves = name => ({
    'components/Map.client.vue': sfc(''),
    [`components/${name}.vue`]: sfc(DESCRIBED),
    'pages/a.vue': sfc('', '<Map />'),
  })

  it.each([
    ['a plain slot', wrappedIn('<slot />'), 'set'],
    ['a slot under a test', wrappedIn('<slot v-if="open" />'), 'dynamic'],
    ['a slot in the browser', wrappedIn('<ClientOnly><slot /></ClientOnly>'), 'browser'],
    ['an inline rule', { ...ruled, ...config('experimental: { inlineRouteRules: true }') }, 'browser'],
    ['an inline rule that is not turned on', ruled, 'set'],
    ['the server half of a component', halves('Map.server'), 'set'],
    ['the plain half of a component', halves('Map'), 'set'],
    ['a leading literal call', shell(`const name = 'Tea'\n${DESCRIBED}`), 'set'],
    ['a call after other code', shell(`const route = useRoute()\n${DESCRIBED}`), 'browser'],
    ['a call that names a constant', shell(`const description = 'Tea'\nuseSeoMeta({ description })`), 'browser'],
    ['a leading call before 4.7', shell(DESCRIBED), 'browser', '4.6.4'],
  ])('%s', async (_, files, status, nuxt = '4.7.1') => {
    const { routes } = await reportOf(files, { nuxt })
    expect(routes.map(({ description }) => description)).toEqual([status])
  })

  it('lets the browser replace a title that only the server sets', async () => {
    const { routes } = await reportOf({
      'app.vue': titled('Root', '<NuxtPage />'),
      'pages/a.vue': sfc(`if (import.meta.server) useHead({ title: 'Served' })`),
    })
    expect(routes).toMatchObject([{ title: 'Served', browserTitle: 'Root' }])
  })
})
