import type { Abstract } from '../../read/seen/abstract.ts'
import { alternatives } from '../../read/seen/abstract.ts'
import { memberOf } from '../../read/seen/collections.ts'

/** An app's messages, and the options that decide which one a key gives. */
export interface Catalog {
  mainLocale: string | undefined
  /** Trees of messages, the one that wins first. Each is read when it is asked for. */
  sourcesOf: (locale: string) => (() => Abstract)[]
  /** The options of `createI18n`. */
  options: Abstract
  /** No other code adds messages, so a key that is not found is missing. */
  isComplete: () => boolean
}

/** Stands for a message that only running the app would tell. */
const UNREAD = Symbol('unread')
export type Lookup = string | typeof UNREAD | undefined

// `mergeLocaleMessage(…)`, or the hook by which a Nuxt module brings messages.
export const ADDS_MESSAGES = /(?:merge|set)LocaleMessage\(|i18n:(?:registerModule|extend-messages)/

export function valueAt(tree: Abstract, keys: readonly string[]): Abstract {
  return keys.reduce((value, key) => memberOf(value, key, value), tree)
}

export function textIn(value: Abstract): Lookup {
  if (value.kind !== 'known') return UNREAD
  if (value.value === undefined) return undefined
  return typeof value.value === 'string' ? value.value : UNREAD
}

/** Whether the options certainly have one of these. */
export function setsAny({ options }: Catalog, names: readonly string[]): boolean {
  return alternatives(options).some(
    option => option.kind === 'object' && option.fields.some(({ name }) => names.includes(name)),
  )
}

/** A nested key comes before a flat one with dots in it. */
function messageIn(catalog: Catalog, locale: string, key: string): Lookup {
  for (const keys of [key.split('.'), [key]]) {
    for (const source of catalog.sourcesOf(locale)) {
      const message = textIn(valueAt(source(), keys))
      if (message !== undefined) return message
    }
  }
  return undefined
}

/** The message in the locale or else in its fallback. Undefined when the key is certainly missing. */
export function messageFor(catalog: Catalog, locale: string, key: string): Lookup {
  const own = messageIn(catalog, locale, key)
  if (own !== undefined) return own
  const fallback = valueAt(catalog.options, ['fallbackLocale'])
  if (!catalog.isComplete() || fallback.kind !== 'known' || setsAny(catalog, ['flatJson', 'missing'])) return UNREAD
  // `de-AT` falls back to `de` by itself.
  const withLanguage = (code: unknown): string[] => (typeof code === 'string' ? [code, code.replace(/-.*/, '')] : [])
  const chain = fallback.value ? [locale, fallback.value].flatMap(withLanguage) : withLanguage(locale)
  for (const code of chain) {
    const message = messageIn(catalog, code, key)
    if (message !== undefined) return message
  }
  return undefined
}
