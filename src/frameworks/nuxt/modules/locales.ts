import type { Installed } from './module.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { textIn } from './tags.ts'

export const I18N_NAMES = ['@nuxtjs/i18n', '@nuxtjs/i18n-edge', 'nuxt-i18n']

export interface Locale {
  code: string
  /** Such as `en-GB`. Absent when the config names none, and `null` when it could not be read. */
  language?: string | null
}

/** Those that could be read, from every layer. */
export function localesOf({ option, nuxt }: Installed): Locale[] {
  const lists = [option('locales'), ...nuxt.layers.map(({ config }) => settingAt(config, 'i18n', 'locales'))]
  const locales = new Map<string, Locale>()
  for (const item of lists.flat()) {
    const code = textIn(settingAt(item, 'code') ?? item)
    const language = settingAt(item, 'language') ?? settingAt(item, 'iso')
    if (!code || locales.has(code) || settingAt(item, 'disabled') === true) continue
    locales.set(code, { code, language: language === undefined ? undefined : textIn(language) })
  }
  return [...locales.values()]
}
