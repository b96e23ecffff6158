import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { hasUnreadBlock } from '../../syntax/markup/blocks.ts'
import { COMPONENT_MODELS } from './component-models.ts'
import { componentsIn, registeredComponents } from './components.ts'
import { headElementSites } from './head-element.ts'
import { mayTakeMixins, optionReaderOf, unreadMixinSites } from './mixins.ts'
import { mayHaveOptions, unheadOptionSites } from './options.ts'
import { missingProvider } from './provider.ts'
import { REACTIVITY } from './reactivity.ts'
import { routeModels } from './route-values.ts'
import { plainVueRouter } from './router/both.ts'
import { vueServing, whyUnservedInVue } from './server.ts'

// `<component :is="…">`, but not the page that `<RouterView v-slot="{ Component }">` hands to it.
const PICKS_COMPONENT = /<[cC]omponent\s(?:"[^"]*"|[^"<>])*?:is=(?!"Component"(?<=(?:v-slot|#default)\S*="\{[^]*))/

export const vue: Framework = {
  name: 'vue',
  packages: ['vue'],
  detect: app => declares(app, 'vue', '@unhead/vue', '@vueuse/head', 'vue-meta'),
  vocabulary: {
    runtimeModules: [/^(?:vue|vue-demi|@vue\/[\w-]+|@vueuse\/(?:core|shared))$/],
    typeModules: [/^vue$/],
    runsAtOnce: ['defineComponent', 'runWithContext'],
    browserTests: ['@vueuse/core#isClient', '@vueuse/shared#isClient'],
    serverHooks: ['onServerPrefetch', 'serverPrefetch'],
    browserHooks: ['onBeforeMount', 'onMounted', 'onUpdated', 'onActivated', 'beforeMount', 'mounted', 'tryOnMounted'],
    hydrators: ['createSSRApp'],
    // `<slot>` without a name, and `<RouterView>`.
    outlets: [/<slot(?=[\s/>])(?![^>]*\sname=["'](?!default))/g, /<(?:RouterView|router-view)(?=[\s/>])/g],
    harmlessCalls: ['useLocaleHead'],
    keywords: ['useLocaleHead'],
    tagMakers: ['useLocaleHead'],
    routeGetters: ['useRoute'],
    // `<component :is>`, and the renderers of Prismic and Storyblok.
    componentPickers: [PICKS_COMPONENT, /<(?:SliceZone|slice-zone|StoryblokComponent)/],
    pageFiles: [/\/pages\/(?!.*components\/)/],
  },
  readsAnyApp: true,
  mayHaveSites: (path, text) =>
    mayHaveOptions(path, text) ||
    mayTakeMixins(path, text) ||
    hasUnreadBlock(path, text) ||
    (path.endsWith('.vue') && /<Head[\s/>]/.test(text)),
  sites: (module, linker) => [
    ...unheadOptionSites(module, linker),
    ...unreadMixinSites(module, linker, () => optionReaderOf(linker.stackOf(module.path))),
    ...headElementSites(module, linker),
  ],
  facts: (app, unhead) => ({
    headContext: { foundThrough: 'component' },
    outlivesPage: file => file === `${app.root}/src/App.vue`,
    missingProvider: () => missingProvider(app, unhead),
  }),
  provides: (feature, app) => (feature === 'browser-only' ? vueServing(app).isBrowserOnly() : undefined),
  whyUnserved: whyUnservedInVue,
  htmlTemplates: app => [`${app.root}/${declares(app, '@vue/cli-service') ? 'public/' : ''}index.html`],
  models: app => [REACTIVITY, COMPONENT_MODELS, ...routeModels(app)],
  components: (app, around) => [
    ...componentsIn({ path: `${app.root}/src/components`, prefix: '', pathPrefix: false }, around.files),
    ...registeredComponents(app, around),
  ],
  router: plainVueRouter,
}
