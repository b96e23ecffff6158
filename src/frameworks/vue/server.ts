import type { AppFolder } from '../../project/apps/app.ts'
import { declares } from '../../project/apps/app.ts'

// `createApp(App)` or `new Vue({ … })`.
const MOUNTS = /\bcreateApp\(|\bnew Vue\(/
// `createSSRApp(App)`, `ViteSSG(App)`, or an import of a server renderer.
const HAS_SERVER = /\bcreateSSRApp\b|\bViteSSG\b|vue[/-]server-renderer/
// These render Vue on a server or at build time, with no such call in the app's own code.
const SERVER_PACKAGES = [
  'astro',
  'vike',
  'vite-plugin-ssr',
  'vite-ssg',
  'vite-ssr',
  'vitepress',
  '@quasar/app-vite',
  'vite-plugin-prerender',
  'prerender-spa-plugin',
  'vue-cli-plugin-prerender-spa',
  '@prerenderer/rollup-plugin',
  '@prerenderer/webpack-plugin',
]

export function isBrowserOnly(app: AppFolder): boolean {
  return !declares(app, ...SERVER_PACKAGES) && app.anyFileMatches(MOUNTS) && !app.anyFileMatches(HAS_SERVER)
}
