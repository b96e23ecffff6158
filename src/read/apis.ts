import type { Node } from 'oxc-parser'
import type { Origin } from '../syntax/script/origin.ts'
import type { Scopes } from '../syntax/script/scopes.ts'
import type { Vocabulary } from '../syntax/vocabulary.ts'
import { originOf } from '../syntax/script/origin.ts'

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
/** Functions whose options may have `init`, a list of inputs. */
export const TAKES_INIT = new Set([...CREATORS, 'createStreamableHead', 'provideServerHead', 'provideClientHead'])
export const INSTANCE_GETTERS = new Set([
  ...CREATORS,
  'createStreamableHead',
  'injectHead',
  'getActiveHead',
  'useUnhead',
])
/** Calls that make a script, and set no other tag. */
export const SCRIPT_CALLS = new Set(['useScript', 'useSchemaOrg'])

// `unhead`, `@unhead/vue/client`, `@vueuse/head`
export const UNHEAD_PACKAGE = /^(?:unhead|@unhead\/[\w-]+|@vueuse\/head)(?:\/|$)/

/** Whether the module is one of unhead's, or a framework's own that passes unhead's functions on. */
export function isUnheadModule(source: string, { unheadModules }: Vocabulary): boolean {
  return UNHEAD_PACKAGE.test(source) || unheadModules.some(name => source === name || source.startsWith(`${name}/`))
}

/** From unhead, from a framework's copy of it, or auto-imported. */
export function isOurs(origin: Origin | undefined, { vocabulary }: { vocabulary: Vocabulary }): origin is Origin {
  return origin !== undefined && (origin.source === undefined || isUnheadModule(origin.source, vocabulary))
}

/** The name of the unhead export that the expression refers to. */
export function ourName(scopes: Scopes, node: Node): string | undefined {
  const origin = originOf(scopes, node)
  return isOurs(origin, scopes) ? origin.name : undefined
}

/** The framework-free functions, which take the instance first from version 2 on. */
export function isCore({ source }: Origin): boolean {
  return source === 'unhead'
}

/** Whether it is a component of unhead, or of a framework, whose children or props are head input. */
export function isHeadComponent(origin: Origin, { vocabulary }: { vocabulary: Vocabulary }): boolean {
  return isUnheadComponent(origin) || vocabulary.headComponents.some(matches => matches(origin))
}

export function isUnheadComponent({ name, source = '' }: Origin): boolean {
  return name === 'Head' && UNHEAD_PACKAGE.test(source)
}
