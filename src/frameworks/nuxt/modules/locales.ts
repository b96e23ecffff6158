import type { Installed } from './module.ts'
import { isUnreadAt, settingAt } from '../../../project/apps/static-config.ts'
import { textIn } from './tags.ts'

export const I18N_NAMES = ['@nuxtjs/i18n', '@nuxtjs/i18n-edge', 'nuxt-i18n']

export interface Locale {
  code: string
  /** Such as `en-GB`. Absent when the config names none, and `null` when it could not be read. */
  language?: string | null
}

/** A locale that is given as a bare code is its own language. */
function languageOf(item: unknown): Locale['language'] {
  if (typeof item === 'string') return item
  const language = settingAt(item, 'language') ?? settingAt(item, 'iso')
  return language === undefined && !isUnreadAt(item, 'language') ? undefined : textIn(language)
}

/** Those that could be read, from every layer. */
export function localesOf({ option, nuxt }: Installed): Locale[] {
  const lists = [option('locales'), ...nuxt.layers.map(({ config }) => settingAt(config, 'i18n', 'locales'))]
  const locales = new Map<string, Locale>()
  for (const item of lists.flat()) {
    const code = textIn(settingAt(item, 'code') ?? item)
    if (!code || settingAt(item, 'disabled') === true) continue
    // A lower layer may name the language of a locale that a higher one lists too.
    if (locales.get(code)?.language === undefined) locales.set(code, { code, language: languageOf(item) })
  }
  return [...locales.values()]
}
