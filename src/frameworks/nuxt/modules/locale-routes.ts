import type { Node } from 'oxc-parser'
import type { Page } from '../../framework.ts'
import type { Setting } from './module.ts'
import { joinSegments, segmentPath } from '../../../model/utils/route-path.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { calleeName, propertyOf, stringOf, unwrap } from '../../../syntax/script/tree.ts'
import { pageSetting } from '../../vue/router/page-meta.ts'
import { layerFolder } from '../layers.ts'
import { localesOf } from './locales.ts'
import { textIn } from './tags.ts'

/** For a locale: its own path, `false` for no route, `undefined` for the usual one, and anything else if unread. */
type PathFor = (code: string) => unknown

const UNREAD = Symbol('unread')

function writtenSetting({ project }: Setting, file: string): Node | undefined {
  const calls = project.texts.textOf(file).includes('defineI18nRoute') ? project.modules.at(file).scopes.calls : []
  const macro = calls.find(call => calleeName(call) === 'defineI18nRoute')
  return macro?.arguments[0] ?? pageSetting(project, file, 'i18n') ?? pageSetting(project, file, 'nuxtI18n')
}

/** `false` when the page opts out. */
function pathsInPage(module: Setting, file: string): PathFor | false | undefined {
  const written = writtenSetting(module, file)
  const setting = written && unwrap(written)
  if (!setting) return undefined
  if (setting.type === 'Literal' && setting.value === false) return false
  if (setting.type !== 'ObjectExpression') return () => UNREAD
  const locales = propertyOf(setting, 'locales')?.value
  const paths = propertyOf(setting, 'paths')?.value
  return code => {
    if (locales && locales.type !== 'ArrayExpression') return UNREAD
    if (locales && !locales.elements.some(item => stringOf(item) === code)) return false
    if (paths && paths.type !== 'ObjectExpression') return UNREAD
    const path = propertyOf(paths, code)?.value
    return path && (stringOf(path) ?? UNREAD)
  }
}

/** `pages` has a page under its file, `tea/[id]`, or from version 9 under the name of its route, `tea-id`. */
function pathsInConfig({ nuxt, option }: Setting, file: string): PathFor | false | undefined {
  const folder = nuxt.layers.map(layer => `${layerFolder(layer, 'pages')}/`).find(each => file.startsWith(each))
  const stem = file.slice(folder?.length).replace(/\.\w+$/, '')
  const short = stem.replace(/\/index$/, '')
  const name = short.replace(/\([^/]*\)\/|[[\]]|\.{3}/g, '').replaceAll('/', '-')
  const paths = [stem, short, name].map(key => option('pages', key)).find(each => each !== undefined)
  if (paths === undefined || paths === false) return paths
  return code => (typeof paths === 'symbol' ? UNREAD : settingAt(paths, code))
}

/** Each page once for each of its locales. One whose addresses cannot be told stays as it is. */
export function localeRoutes(module: Setting, pages: Page[]): Page[] {
  const { option } = module
  const codes = localesOf(module).map(({ code }) => code)
  const defaultCode = textIn(option('defaultLocale')) ?? undefined
  const strategy = option('strategy') ?? 'prefix_except_default'
  const hasDomains = option('differentDomains') || option('multiDomainLocales')
  const isUnread = typeof strategy !== 'string' || typeof option('defaultLocale') === 'symbol' || codes.length === 0
  if (strategy === 'no_prefix' || hasDomains || isUnread) return pages.map(page => ({ ...page, locale: defaultCode }))

  const usesConfig = option('customRoutes') === 'config' || option('parsePages') === false
  const pathsOf = (file: string): PathFor | false | undefined =>
    usesConfig ? pathsInConfig(module, file) : pathsInPage(module, file)
  const prefixesOf = (code: string): string[] => {
    if (code !== defaultCode || strategy === 'prefix') return [code]
    return strategy === 'prefix_and_default' ? ['', code] : ['']
  }
  const defaultFirst = codes.toSorted((a, b) => Number(b === defaultCode) - Number(a === defaultCode))
  return pages.flatMap(page => {
    const pathFor = pathsOf(page.file)
    const followsParent = page.parents.some(parent => pathsOf(parent) !== undefined)
    const asWritten = { ...page, locale: defaultCode }
    if (pathFor === false || followsParent) return asWritten
    const routes = defaultFirst.flatMap(locale => {
      const own = pathFor?.(locale) ?? page.path
      if (typeof own !== 'string') return []
      const segments = own === page.path ? own.split('/') : own.split('/').map(segmentPath)
      return prefixesOf(locale).map(prefix => ({ ...page, locale, path: joinSegments([prefix, ...segments]) }))
    })
    const [main = asWritten, ...others] = routes
    return [main, ...others.map(other => ({ ...other, translationOf: main.path }))]
  })
}
