import type { Rendering } from '../../model/types/stack.ts'
import type { AppFolder, AppSupport } from '../../project/apps/app.ts'
import type { Page } from '../framework.ts'
import { hashRendering, servingBy, UNHEAD_PRINTERS } from '../serving.ts'
import { filesShowing, shows } from '../signs.ts'
import { vueHashRouterIn } from './router/history.ts'

// `vue/server-renderer`, `@vue/server-renderer`, or the `vue-server-renderer` of Vue 2.
const RENDERERS = [/vue[/-]server-renderer/]
// `app.$meta().inject()`, or `renderMetaToString(app)` from vue-meta 3.
const VUE_META_PRINTERS = ['$meta', 'renderMetaToString']

/** `createSSRApp` beside the renderer may make an email. Vue 2 has no call to hydrate, so its server tells. */
function hydrates(app: AppFolder): boolean {
  const rendering = new Set(filesShowing(app, RENDERERS))
  const isSharedApp = [...filesShowing(app, ['createSSRApp'])].some(file => !rendering.has(file))
  const printsVue2Page = rendering.size > 0 && shows(app, [['$meta', 'inject']])
  return isSharedApp || printsVue2Page || shows(app, [['createSSRApp', 'mount'], 'ViteSSG', 'createBundleRenderer'])
}

export const vueServing = servingBy({
  frameworks: [],
  printingFrameworks: ['astro', 'vike', 'vite-plugin-ssr', 'vite-ssg', 'vite-ssr', 'vitepress', '@quasar/app-vite'],
  mounts: ['createApp', 'new Vue'],
  hydrates,
  renderers: RENDERERS,
  rendersPages: ['createMemoryHistory', ...VUE_META_PRINTERS],
})

export const whyUnservedInVue: AppSupport['whyUnserved'] = (dialect, app) => {
  const serving = vueServing(app)
  if (dialect.name === 'vue-meta')
    return serving.ofLibrary({ name: 'vue-meta', printers: VUE_META_PRINTERS }) ?? serving.doubt()
  const printers = [...UNHEAD_PRINTERS, 'ViteSSG']
  return (dialect.rendersWithUnhead && serving.ofLibrary({ name: 'unhead', printers })) || serving.doubt()
}

/** Why the server does not render a page of vue-router, in an app that has some server rendering. */
export function routeRendering(app: AppFolder): (page: Page) => Rendering | undefined {
  const serving = vueServing(app)
  const byHash = hashRendering(() => vueHashRouterIn(app))
  return ({ path }) => (serving.isBrowserOnly() ? undefined : (serving.ofRoutes() ?? byHash(path)))
}
