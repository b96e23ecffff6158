import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, sfc, stacks } from '../support/project.ts'

const BARE = { 'pages/about.vue': sfc('') }
const root = code => ({ 'app.vue': sfc(code, '<NuxtLayout><NuxtPage /></NuxtLayout>') })

async function headlessIn(files, dependencies = stacks.nuxt) {
  const { findings } = await audit({ cwd: project({ ...BARE, ...files }, dependencies) })
  return findings.filter(({ ruleId }) => ruleId === 'page-missing-head').map(({ file }) => file)
}

describe('page-missing-head', () => {
  it.each(
    Object.entries({
      'the meta of the route': root(`const route = useRoute()\nuseHead({ title: () => route.meta.heading })`),
      'the name of the route': root(`const name = computed(() => useRoute().name)\nuseHead({ title: () => t(name) })`),
      'the route in a template function': root(`useHead({ titleTemplate: own => own ?? useRoute().name })`),
      'a redirect in each branch': {
        'pages/about.vue': sfc(`if (user) { await navigateTo('/cart') } else navigateTo('/')`, '<p>Wait</p>'),
      },
      'shared state': root(`useHead({ title: useState('title') })`),
      'a store': root(`const page = usePageStore()\nuseSeoMeta({ title: () => \`\${page.title} | Tea\` })`),
      'a ref that is written': root(`const title = shallowRef('Tea')\nuseHead({ title })\nprovide('title', title)`),
      'a whole input in the meta': root(`useHead(useRoute().meta.head)`),
      markup: { 'layouts/default.vue': sfc('', '<Title>{{ $route.meta.title }}</Title><slot />') },
      'a prop of the layout': {
        'layouts/default.vue': sfc(`const props = defineProps(['title'])\nuseHead({ title: props.title })`),
      },
      'a middleware': {
        'middleware/title.global.ts': `export default defineNuxtRouteMiddleware(to => { useHead({ title: to.name }) })`,
      },
      'a plugin that writes document.title': {
        'plugins/title.ts': `export default () => useRouter().afterEach(to => { document.title = to.name })`,
      },
      'a composable without arguments': {
        'composables/title.ts': `export const useRouteTitle = () => useHead({ title: () => useRoute().meta.title })`,
        ...root('useRouteTitle()'),
      },
      'an argument of a composable': {
        'composables/title.ts': 'export const useTitled = name => useHead({ title: `${name} | Tea` })',
        ...root('useTitled(useRoute().name)'),
      },
      'a module that makes titles': {
        'nuxt.config.ts': `export default defineNuxtConfig({ modules: ['@nuxtjs/seo'] })`,
      },
      'pages that are switched off': {
        'nuxt.config.ts': `export default defineNuxtConfig({ pages: { enabled: false } })`,
      },
      'a page that imports it': {
        'pages/index.vue': sfc(`import About from './about.vue'\nuseHead({ title: 'Tea' })`),
      },
      'a renamed component': {
        'components/TeaView.vue': sfc(`useHead({ title: 'Tea' })`),
        'pages/about.vue': sfc(`import { TeaView as Content } from '#components'`, '<Content />'),
      },
      'a component from any folder, chosen at run time': {
        'skins/Plain.vue': sfc(`useHead({ title: 'Tea' })`),
        'pages/about.vue': sfc(`const views = import.meta.glob('../skins/*.vue')`, '<component :is="views[skin]" />'),
      },
    }),
  )('is quiet with %s', async (_, files) => {
    expect(await headlessIn(files)).toEqual([])
  })

  it.each(
    Object.entries({
      'a message': root(`const { t } = useI18n()\nuseHead({ title: () => t('site.name') })`),
      'a setting': root(`const { site } = useAppConfig()\nuseHead({ title: site.name })`),
      'a template function': root('useHead({ titleTemplate: own => (own ? `${own} | Tea` : SITE_NAME) })'),
      'a canonical that follows the route': root(
        `useHead({ title: 'Tea', link: [{ rel: 'canonical', href: useRoute().path }] })`,
      ),
      'a layout that the page does not use': {
        'layouts/docs.vue': sfc(`useHead({ title: () => useRoute().meta.title })`),
      },
    }),
  )('reports a page whose shared title has only %s', async (_, files) => {
    expect(await headlessIn(files)).toEqual(['pages/about.vue'])
  })

  it('takes no folder for routes where a table is written by hand', async () => {
    const table = `export default [{ path: '/us', component: () => import('./pages/about.vue') }]`
    expect(await headlessIn({}, stacks.vue)).toEqual(['pages/about.vue'])
    expect(await headlessIn({ 'routes.ts': table }, stacks.vue)).toEqual([])
  })
})
