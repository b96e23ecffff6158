import type { Node } from 'oxc-parser'
import type { Origin } from './script/origin.ts'
import type { Scopes } from './script/scopes.ts'
import { originOf } from './script/origin.ts'

export const HEAD_CALLS = new Set([
  'useHead',
  'useHeadSafe',
  'useSeoMeta',
  'useServerHead',
  'useServerHeadSafe',
  'useServerSeoMeta',
])
export const TAG_HELPERS = new Map([
  ['defineLink', 'link'],
  ['defineScript', 'script'],
])
export const CREATORS = new Set(['createHead', 'createServerHead', 'createHeadCore', 'createUnhead'])

const OUR_SOURCES = /^(?:unhead|@unhead\/[\w-]+|@vueuse\/head|#imports|#app|#head|nuxt\/app)(?:\/|$)/
const VUE_META_SOURCES = /^(?:vue-meta|@nuxtjs\/composition-api|#imports|#app)$/
const HELMET_SOURCES = /^(?:react-helmet(?:-async)?|@dr\.pogodin\/react-helmet|@unhead\/react\/helmet)$/

/** From unhead, from Nuxt's copy of it, or auto-imported. */
export function isOurs(origin: Origin | undefined): origin is Origin {
  return origin !== undefined && (origin.source === undefined || OUR_SOURCES.test(origin.source))
}

/** The name of the unhead export that the expression refers to. */
export function ourName(scopes: Scopes, node: Node): string | undefined {
  const origin = originOf(scopes, node)
  return isOurs(origin) ? origin.name : undefined
}

/** The framework-free functions, which take the instance first from version 2 on. */
export function isCore({ source }: Origin): boolean {
  return source === 'unhead'
}

export function isUseMeta({ name, source }: Origin, vueMeta: boolean): boolean {
  return name === 'useMeta' && (source === undefined ? vueMeta : VUE_META_SOURCES.test(source))
}

export function isHelmet({ name, source = '' }: Origin): boolean {
  return HELMET_SOURCES.test(source) && ['Helmet', 'default', '*'].includes(name)
}

export function isUnheadComponent({ name, source = '' }: Origin): boolean {
  return name === 'Head' && /^(?:@unhead\/|@vueuse\/head$)/.test(source)
}

/** Nuxt's components, and the tag that each sets. */
export const NUXT_COMPONENTS = new Map([
  ['Head', ''],
  ['Title', 'title'],
  ['Meta', 'meta'],
  ['Link', 'link'],
  ['Style', 'style'],
  ['Script', 'script'],
  ['NoScript', 'noscript'],
  ['Base', 'base'],
  ['Html', 'html'],
  ['Body', 'body'],
])

/** What well-known packages offer that sets head tags in ways that cannot be read here. */
export const FOREIGN_PROVIDERS = ['useContentHead', 'ContentDoc']
export const FOREIGN_PACKAGES = ['svelte-meta-tags', 'svelte-seo']

const NAMES_HEAD_API = new RegExp(
  `use(?:Server)?(?:Head|SeoMeta)|use(?:Meta|Script)\\b|define(?:Link|Script|HeadPlugin)|(?:inject|create|createServer|Active)Head|[uU]nhead|@vueuse/head|react-helmet|vue-meta|headEntries|ssrContext[!?]?\\.head|\\$meta\\(|svelte:head|document\\??\\.title|${[...FOREIGN_PROVIDERS, ...FOREIGN_PACKAGES].join('|')}`,
)
const HEAD_OPTION = /head(?<!\whead)\s*[(:,}]|metaInfo/
export const HEAD_ELEMENT = new RegExp(`<(?:${[...NUXT_COMPONENTS.keys()].join('|')}|no-script)[\\s/>]`)

export function isNuxtConfig(path: string): boolean {
  return /\/nuxt\.config\.[cm]?[jt]s$/.test(path)
}

/** A plain object is taken for component options only where its file or folder says so. */
export function isMixin(path: string): boolean {
  return /\/mixins?\/|mixins?\.[jt]s$/i.test(path)
}

// Every match of the patterns above has one of these near it. Short words with a rare first letter are the quickest to search for.
const ANCHORS = ['Head', 'head', 'Meta', 'meta', 'Script', 'Link', 'helmet', 'Doc', '-seo', '.title']
const REACH = 20

function namesHeadApi(path: string, text: string): boolean {
  let mayHaveOptions: boolean | undefined
  for (const anchor of ANCHORS) {
    for (let at = text.indexOf(anchor); at >= 0; at = text.indexOf(anchor, at + REACH)) {
      const around = text.slice(Math.max(0, at - REACH), at + 2 * REACH)
      if (NAMES_HEAD_API.test(around)) return true
      if (
        HEAD_OPTION.test(around) &&
        (mayHaveOptions ??=
          path.endsWith('.vue') || isMixin(path) || text.includes('Component') || text.includes('Vue.extend'))
      )
        return true
    }
  }
  return false
}

/** False only when no reader could find anything of its own in the text. This is what spares most files a parse. */
export function couldMatter(path: string, text: string): boolean {
  return isNuxtConfig(path) || namesHeadApi(path, text) || (path.endsWith('.vue') && HEAD_ELEMENT.test(text))
}
