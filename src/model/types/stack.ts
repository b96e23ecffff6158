export type Major = 1 | 2 | 3

/** What one app is built on. Each app of a monorepo has its own. */
export interface Stack {
  framework: 'nuxt' | 'nuxt2' | 'sveltekit' | 'vue' | 'react' | 'svelte' | 'none'
  /** The major version of unhead in use; absent when there is none, or it cannot be told. */
  unhead?: Major
  /** Head options go to vue-meta, as in Nuxt 2. */
  vueMeta: boolean
  /** Names of the packages that the app can import: declared by it or by its workspace root. */
  packages: ReadonlySet<string>
  /** Nuxt modules named in the config. */
  modules: ReadonlySet<string>
  /** Nuxt renders on the server without `experimental.asyncContext`, so an `await` can lose the app. */
  losesNuxtContext: boolean
  /** The framework itself skips the `useServer*` composables in the browser, whichever unhead it brings. */
  skipsServerCalls: boolean
  /** Code that the build makes true on the server only. Absent when none is known to work. */
  serverTest: () => string | undefined
  /** Whether the build supplies this name without an import. */
  autoImports: (name: string) => boolean
  /** Whether `hid`, `vmid`, `children` and `body` work here, or may. It can read the whole app, so ask last. */
  keepsOldProps: () => boolean
  /** Asks whether any file of the app has this set-up. It reads the whole app, so ask last. */
  uses: (feature: Feature) => boolean
}

export type Feature =
  | 'canonical-plugin'
  | 'head-mixin'
  | 'template-params'
  | 'alias-sorting'
  | 'server-rendering'
  | 'browser-only'

const HEAD_PACKAGES = /^(?:unhead|@unhead\/.*|@vueuse\/head|nuxt|vue-meta|react-helmet(?:-async)?)$/

/** Whether a library owns the document head. */
export function managesHead(stack: Stack): boolean {
  return stack.framework === 'sveltekit' || [...stack.packages].some(name => HEAD_PACKAGES.test(name))
}

const NUXT_SEO = ['@nuxtjs/seo', '@nuxtseo/module', 'nuxt-seo-utils', 'nuxt-seo-experiments', 'nuxt-seo-kit']

/** Whether relative canonical and Open Graph URLs are made absolute before they render. */
export function resolvesUrls(stack: Stack | undefined): boolean {
  if (!stack) return false
  return NUXT_SEO.some(name => stack.modules.has(name) || stack.packages.has(name)) || stack.uses('canonical-plugin')
}
