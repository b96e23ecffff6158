import type { Node } from 'oxc-parser'
import type { AppInfo, ValueSources } from '../../project/apps/app.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { NuxtLayer } from '../nuxt/layers.ts'
import type { Catalog } from './catalog.ts'
import { absolute, statOf } from '../../files/paths.ts'
import { isSourceFile } from '../../files/walk.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { isUnreadAt, listAt, settingAt, sourceAt } from '../../project/apps/static-config.ts'
import { unknownAt } from '../../read/seen/abstract.ts'
import { dataValue } from '../../read/seen/borrowed.ts'
import { emptyObject } from '../../read/seen/collections.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { configValue } from '../../read/sites/config.ts'
import { calleeName } from '../../syntax/script/tree.ts'
import { nuxtAppOf } from '../nuxt/layers.ts'
import { ADDS_MESSAGES, textIn, valueAt } from './catalog.ts'

export const NUXT_MODULE = '@nuxtjs/i18n'

const NOWHERE = { span: { file: '', start: 0, end: 0 } }

const asString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)

/** A lazy value of a file, which serves any number of lookups, each with a budget of its own. */
function lasting(file: string, { linker }: ValueSources, read: (context: Context) => Abstract): () => Abstract {
  const context = once(() => newContext(linker.moduleAt(file), linker))
  const value = once(() => read(context()))
  return () => {
    context().run.steps = 0
    return value()
  }
}

function fileValue(file: string | undefined, sources: ValueSources): () => Abstract {
  if (!file) return () => unknownAt(NOWHERE)
  if (isSourceFile(file)) return lasting(file, sources, configValue)
  return once(() => dataValue(sources.dataIn(file), NOWHERE))
}

/** Under the key `i18n`, or beside the module's name. */
function optionsOf({ config }: NuxtLayer): unknown {
  const listed = listAt(config, 'modules').find(item => Array.isArray(item) && item[0] === NUXT_MODULE)
  return (Array.isArray(listed) ? listed[1] : undefined) ?? config.i18n
}

/** Where the paths of the options start: in `i18n/` since version 9, and before that in the sources or the root. */
function startsOf(layer: NuxtLayer): string[] {
  const folder = settingAt(optionsOf(layer), 'restructureDir') ?? 'i18n'
  return [...(typeof folder === 'string' ? [absolute(layer.root, folder)] : []), layer.srcDir, layer.root]
}

/** The files of a locale, the one that wins first. Undefined stands for one that cannot be told. */
function localeFiles(layer: NuxtLayer, code: string): (string | undefined)[] {
  const options = optionsOf(layer)
  if (isUnreadAt(options, 'locales') || isUnreadAt(options, 'langDir')) return [undefined]
  const locale = listAt(options, 'locales').find(each => settingAt(each, 'code') === code)
  const folder = (asString(settingAt(options, 'langDir')) ?? 'locales').replace(/^[~@]+\//, '')
  const paths = [...listAt(locale, 'file'), ...listAt(locale, 'files')].reverse()
  return paths.map(item => {
    const name = asString(item) ?? asString(settingAt(item, 'path'))
    const candidates = name ? startsOf(layer).map(start => absolute(absolute(start, folder), name)) : []
    return candidates.find(path => statOf(path)?.isFile())
  })
}

function configFileOf(layer: NuxtLayer): string[] {
  const name = asString(settingAt(optionsOf(layer), 'vueI18n')) ?? 'i18n.config'
  return startsOf(layer)
    .flatMap(start => sourceAt(absolute(start, name.replace(/^[~@]+\//, ''))) ?? [])
    .slice(0, 1)
}

export function nuxtCatalog(app: AppInfo, sources: ValueSources): Catalog {
  const { layers, remoteLayers } = nuxtAppOf(app)
  const valueOf = remembered((file: string | undefined) => fileValue(file, sources))
  const configs = layers.flatMap(configFileOf).map(valueOf)
  const options = configs[0]?.() ?? emptyObject(NOWHERE)
  const named = layers.map(layer => settingAt(optionsOf(layer), 'defaultLocale')).find(code => code !== undefined)
  return {
    options,
    mainLocale: asString(named ?? textIn(valueAt(options, ['locale']))),
    sourcesOf: remembered(code => [
      ...layers.flatMap(layer => localeFiles(layer, code)).map(valueOf),
      ...configs.map(config => () => valueAt(config(), ['messages', code])),
    ]),
    isComplete: once(() => remoteLayers.length === 0 && configs.length < 2 && !app.anyFileMatches(ADDS_MESSAGES)),
  }
}

/** Of an app that calls `createI18n` once. */
export function plainCatalog(app: AppInfo, sources: ValueSources): Catalog | undefined {
  const [file, ...others] = sources.files().filter(each => app.modules.matches(each, 'createI18n('))
  if (!file || others.length > 0) return undefined
  const [call, ...more] = app.modules.at(file).scopes.calls.filter(each => calleeName(each) === 'createI18n')
  const argument: Node | undefined = call?.arguments[0]
  if (!argument || more.length > 0) return undefined
  const options = lasting(file, sources, context => evaluate(argument, context))
  return {
    options: options(),
    mainLocale: asString(textIn(valueAt(options(), ['locale']))),
    sourcesOf: code => [() => valueAt(options(), ['messages', code])],
    isComplete: once(() => !app.anyFileMatches(ADDS_MESSAGES)),
  }
}
