import type { Node } from 'oxc-parser'
import type { AppFolder } from '../../project/apps/app.ts'
import type { Module } from '../../syntax/module.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { isUnreadAt, listAt, readStaticValue, settingAt } from '../../project/apps/static-config.ts'
import { isAtLeast, versionOf } from '../../project/apps/versions.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { findAll, propertyOf, stringOf, unwrap } from '../../syntax/script/tree.ts'

// The options of unplugin-auto-import: https://github.com/unplugin/unplugin-auto-import#configuration

export const PLUGIN = 'unplugin-auto-import'
const NAMES_PLUGIN = /unplugin-auto-import\//
const UNHEAD_PRESET = 'unheadVueComposablesImports'
/** What that preset has in every version. unhead 3 took the server composables out of it. */
const UNHEAD_PRESET_NAMES = ['useHead', 'useHeadSafe', 'useSeoMeta']
const VUEUSE_PRESET = '@vueuse/head'
const FILTERS = ['include', 'exclude']

/** A name that needs no import, and the module that it comes from. */
type Supplied = [name: string, source: string]

/** What one call of the plugin asks for. */
export interface PluginOptions {
  /** Where each name that it certainly supplies comes from. */
  sources: Map<string, string>
  /** False when a part that could not be read may supply more. */
  isComplete: boolean
  ignored: unknown[]
  /** `include` or `exclude` may keep it from some files. */
  isFiltered: boolean
  /** The type file that it writes, if it names one. */
  typeFile?: string
}

/** The preset gained `useSeoMeta` in 0.15.3, and only the type file tells one 0.15 from another. */
function vueusePreset({ dependencies }: AppFolder): (Supplied | undefined)[] {
  const version = versionOf(PLUGIN, dependencies)
  const useHead: Supplied = ['useHead', VUEUSE_PRESET]
  if (version && isAtLeast(version, 0, 16)) return [useHead, ['useSeoMeta', VUEUSE_PRESET]]
  const isCertainlyOld = version !== undefined && !isAtLeast(version, 0, 15)
  return isCertainlyOld ? [useHead] : [useHead, undefined]
}

/** `'useHead'`, `['useHead', 'alias']` or `{ name, as }`. Under an alias the name itself is not supplied. */
function listedName(item: unknown, source: unknown): (Supplied | undefined)[] {
  const [name, alias = name] = isRecord(item) ? [item.name, item.as] : [item].flat()
  if (typeof name !== 'string' || typeof source !== 'string') return [undefined]
  return alias === name ? [[name, source]] : []
}

/** One item of `imports`. An `undefined` in the result stands for names that could not be told. */
function suppliedBy(item: Node, module: Module, app: AppFolder): (Supplied | undefined)[] {
  const node = unwrap(item.type === 'SpreadElement' ? item.argument : item)
  if (node.type === 'ArrayExpression') return node.elements.flatMap(each => (each ? suppliedBy(each, module, app) : []))
  if (originOf(module.scopes, node)?.name === UNHEAD_PRESET)
    return [...UNHEAD_PRESET_NAMES.map((name): Supplied => [name, '@unhead/vue']), undefined]
  return [readStaticValue(node, module.path, app.modules)].flat().flatMap(value => {
    if (typeof value === 'string') return value === VUEUSE_PRESET ? vueusePreset(app) : []
    if (!isRecord(value)) return [undefined]
    if ('from' in value) return value.type ? [] : listAt(value, 'imports').flatMap(each => listedName(each, value.from))
    const listed = Object.keys(value).flatMap(source => listAt(value, source).flatMap(each => listedName(each, source)))
    return isUnreadAt(value, '') ? [...listed, undefined] : listed
  })
}

function readOptions(given: Node, module: Module, app: AppFolder): PluginOptions {
  const imports = propertyOf(unwrap(given), 'imports')?.value
  const supplied = imports ? suppliedBy(imports, module, app) : [undefined]
  const options = readStaticValue(given, module.path, app.modules)
  const typeFile = settingAt(options, 'dts')
  return {
    sources: new Map(supplied.filter(each => each !== undefined)),
    isComplete: !supplied.includes(undefined) && settingAt(options, 'packagePresets') === undefined,
    ignored: listAt(options, 'ignore'),
    isFiltered: FILTERS.some(key => settingAt(options, key) !== undefined || isUnreadAt(options, key)),
    typeFile: typeof typeFile === 'string' ? typeFile : undefined,
  }
}

/** The options in `AutoImport(options)`, or in `['unplugin-auto-import/vite', options]` as Quasar writes it. */
function optionsGivenAt(node: Node, { scopes }: Module): Node | undefined {
  const isPlugin = (source = ''): boolean => source.startsWith(`${PLUGIN}/`)
  if (node.type === 'ArrayExpression' && isPlugin(stringOf(node.elements[0]))) return node.elements[1] ?? undefined
  if (node.type !== 'CallExpression') return undefined
  return isPlugin(originOf(scopes, node.callee)?.source) ? node.arguments[0] : undefined
}

/** The options of each place where the app sets the plugin up, such as its build config and that of its tests. */
export function pluginOptionsOf(app: AppFolder): PluginOptions[] {
  return app.filesMatching(NAMES_PLUGIN).flatMap(file => {
    const module = app.modules.at(file)
    return module.programs
      .flatMap(program => findAll(program, node => optionsGivenAt(node, module) !== undefined, true))
      .flatMap(node => optionsGivenAt(node, module) ?? [])
      .map(given => readOptions(given, module, app))
  })
}
