import type { Feature, Stack } from '../../model/types/stack.ts'
import type { Manifest } from './manifests.ts'
import type { NuxtApp } from '../nuxt.ts'
import type { Dependencies } from './versions.ts'
import { readOptional } from '../../files/read.ts'
import { HEAD_CALLS } from '../../read/apis.ts'
import { settingAt } from './static-config.ts'
import { nuxtDropsOldProps, nuxtLacksPlugins, nuxtVersion, unheadMajor } from './versions.ts'

const FEATURES: Record<Exclude<Feature, 'browser-only'>, RegExp> = {
  'canonical-plugin': /\bCanonicalPlugin(?:\s*\(| as )/,
  'head-mixin': /VueHeadMixin|UnheadPlugin\b|unhead\/vue\/vue2/,
  'template-params': /TemplateParamsPlugin|UnheadSchemaOrg|SchemaOrgUnheadPlugin|useSchemaOrg|legacyPlugins/,
  'alias-sorting': /AliasSortingPlugin|legacyPlugins/,
  'server-rendering':
    /createSSRApp|renderToString|renderTo\w*Stream|renderSSRHead|renderHeadToString|createServerHead|ViteSSG|transformHtmlTemplate/,
}
const RESTORES_OLD_PROPS =
  /\bDeprecationsPlugin\b|\blegacyPlugins\b|create\w*Head\b[^'"]*['"]@?unhead(?:\/\w+)?\/legacy/
// `createRoot(container)` or `ReactDOM.render(…)`
const MOUNTS = /\bcreateRoot\(|\bReactDOM\.render\(/i
// `hydrateRoot(container, …)`, or an import from `react-dom/server`
const HAS_SERVER = /\bhydrate(?:Root)?\(|react-dom\/(?:server|static)/
// These render React on a server or at build time, with no such call in the app's own code.
const SERVER_PACKAGES = [
  'next',
  'gatsby',
  'astro',
  'vike',
  'vite-react-ssg',
  '@docusaurus/core',
  '@remix-run/react',
  '@react-router/dev',
  '@tanstack/react-start',
]
const BUILD_CONFIGS = [
  'vite.config.ts',
  'vite.config.js',
  'vite.config.mts',
  'vite.config.mjs',
  'quasar.config.ts',
  'auto-imports.d.ts',
  'src/auto-imports.d.ts',
]

export function declaresStack({ dependencies }: Manifest): boolean {
  return [...dependencies.keys()].some(name =>
    /^(?:nuxt(?:-edge)?|vue|react|svelte|unhead|@unhead\/.*|@vueuse\/head|vue-meta)$/.test(name),
  )
}

function frameworkOf(dependencies: Dependencies, nuxt: NuxtApp | undefined): Stack['framework'] {
  const has = (...names: string[]): boolean => names.some(name => dependencies.manifest.dependencies.has(name))
  if (nuxt) {
    const version = nuxtVersion(dependencies)
    const configFile = nuxt.layers[0]?.configFile
    return (
      version
        ? version.major < 3
        : configFile && !readOptional(configFile)?.includes('defineNuxtConfig') && !has('nuxt')
    )
      ? 'nuxt2'
      : 'nuxt'
  }
  if (has('@sveltejs/kit')) return 'sveltekit'
  if (has('vue', '@unhead/vue', '@vueuse/head', 'vue-meta')) return 'vue'
  if (has('react', '@unhead/react', 'react-helmet', 'react-helmet-async')) return 'react'
  return has('svelte', '@unhead/svelte') ? 'svelte' : 'none'
}

/** unplugin-auto-import names what it supplies in the build config, by itself or through a preset, and in its type file. */
function pluginSupplies(root: string, name: string): boolean {
  const text = BUILD_CONFIGS.map(file => readOptional(`${root}/${file}`) ?? '').join('\n')
  const hasPreset =
    /unheadVueComposablesImports|['"]@vueuse\/head['"]\s*[,\]]/.test(text) &&
    (name === 'useHead' || name === 'useSeoMeta')
  return hasPreset || new RegExp(`['"]${name}['"]|const ${name}:`).test(text)
}

/** A library build settles `import.meta.env.SSR` once, for every app that uses the result. */
function viteServerTest(root: string, { dependencies }: Manifest): string | undefined {
  const buildsLibrary = BUILD_CONFIGS.some(file => /\blib\s*[:,]/.test(readOptional(`${root}/${file}`) ?? ''))
  return dependencies.has('vite') && !buildsLibrary ? 'import.meta.env.SSR' : undefined
}

export interface StackSources {
  root: string
  dependencies: Dependencies
  /** The manifests whose packages the app can import. */
  manifests: Manifest[]
  nuxt: NuxtApp | undefined
  anyFileMatches: (pattern: RegExp) => boolean
}

export function readStack({ root, dependencies, manifests, nuxt, anyFileMatches }: StackSources): Stack {
  const framework = frameworkOf(dependencies, nuxt)
  const setting = (...path: string[]): unknown =>
    nuxt?.layers.map(layer => settingAt(layer.config, ...path)).find(value => value !== undefined)
  const unhead = framework === 'nuxt2' ? undefined : unheadMajor(dependencies, framework === 'nuxt')
  const hasParamsBuiltIn = (): boolean =>
    unhead === 1 ||
    (framework === 'nuxt' &&
      (!nuxtLacksPlugins(nuxtVersion(dependencies)) ||
        Boolean(setting('unhead', 'legacy')) ||
        (nuxt?.modules.some(name => /seo|schema-org/.test(name)) ?? false)))
  const isBrowserOnly = (): boolean =>
    !SERVER_PACKAGES.some(name => dependencies.manifest.dependencies.has(name)) &&
    anyFileMatches(MOUNTS) &&
    !anyFileMatches(HAS_SERVER)
  const features = new Map<Feature, boolean>()
  let keepsOldProps: boolean | undefined
  return {
    framework,
    unhead,
    vueMeta: framework === 'nuxt2' || (framework !== 'nuxt' && dependencies.manifest.dependencies.has('vue-meta')),
    packages: new Set([...manifests.flatMap(manifest => [...manifest.dependencies.keys()]), ...(nuxt ? ['nuxt'] : [])]),
    modules: new Set([...(nuxt?.modules ?? []), ...(nuxt?.remoteLayers ?? [])]),
    losesNuxtContext:
      framework === 'nuxt' && (setting('ssr') ?? true) === true && !setting('experimental', 'asyncContext'),
    skipsServerCalls: framework === 'nuxt',
    serverTest: () => (framework === 'nuxt' ? 'import.meta.server' : viteServerTest(root, dependencies.manifest)),
    autoImports: name =>
      framework === 'nuxt'
        ? HEAD_CALLS.has(name) && setting('imports', 'autoImport') !== false
        : pluginSupplies(root, name),
    keepsOldProps: () =>
      (keepsOldProps ??=
        (unhead ?? 1) === 1 ||
        (framework === 'nuxt' && !nuxtDropsOldProps(nuxtVersion(dependencies), setting)) ||
        anyFileMatches(RESTORES_OLD_PROPS)),
    uses(feature) {
      if (feature === 'browser-only') return isBrowserOnly()
      if (!features.has(feature))
        features.set(
          feature,
          (feature === 'template-params' && hasParamsBuiltIn()) || anyFileMatches(FEATURES[feature]),
        )
      return features.get(feature) === true
    },
  }
}
