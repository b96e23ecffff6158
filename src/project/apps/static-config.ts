import type { Node } from 'oxc-parser'
import type { Linker } from '../../read/linker.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Modules } from '../modules.ts'
import { absolute, folderOf, statOf } from '../../files/paths.ts'
import { isSourceFile } from '../../files/walk.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { libraryModels } from '../../read/library-models.ts'
import { alternatives } from '../../read/seen/abstract.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { modelAmong } from '../../read/seen/models.ts'
import { configValue } from '../../read/sites/config.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { pathModels } from './config-paths.ts'
import { isRecord } from './manifests.ts'

/** Stands for a part of a config that only running it would tell. */
const UNREAD = Symbol('unread')

const MAX_DEPTH = 5

const ENDINGS = ['', '.ts', '.js', '.mjs', '.mts', '/index.ts', '/index.js']

/** The source file that a path of a config names. The resolver cannot be asked, since it depends on the config. */
export function sourceAt(path: string): string | undefined {
  const candidates = [...ENDINGS.map(ending => path + ending), path.replace(/\.js$/, '.ts')]
  return candidates.find(file => isSourceFile(file) && statOf(file)?.isFile())
}

const MATCHES_NOTHING = /(?!)/

function relativeFile(from: string, source: string | undefined): string | undefined {
  return source?.startsWith('.') ? sourceAt(absolute(folderOf(from), source)) : undefined
}

/** Follows relative imports and nothing else. */
const isolated = rememberedWeakly((modules: Modules): Linker => {
  const models = [...libraryModels(modules.vocabulary), ...pathModels(folderOf, () => true)]
  const resolve = (from: string, { name, source }: Origin): { module: Module; node: Node } | undefined => {
    const file = relativeFile(from, source)
    const module = file ? modules.at(file) : undefined
    const entry = module?.exports.named.get(name)
    return module && entry && 'node' in entry ? { module, node: entry.node } : undefined
  }
  return {
    moduleAt: file => modules.at(file),
    fileFor: relativeFile,
    isWatched: () => false,
    leadsToWatched: () => false,
    resolve,
    importOf(from, origin) {
      const model = modelAmong(models, origin)
      return model ? { model } : resolve(from, origin)
    },
    isModelled: (_, origin) => modelAmong(models, origin) !== undefined,
    // Nothing is fixed through these values.
    holderOf: () => [],
    stackOf: () => {
      throw new Error('A config is read before there is a stack.')
    },
    wrapperNames: MATCHES_NOTHING,
    provides: () => false,
    leadsToHandle: () => false,
    isAutoImported: () => false,
    isOpaqueWrapper: () => false,
    componentFile: () => undefined,
  }
})

function plain(value: Abstract, depth: number): unknown {
  const options = alternatives(value).filter(option => option.kind !== 'known' || option.value !== undefined)
  const [option] = options
  if (!option) return undefined
  // A choice between lists is read as all of their items.
  const isUndecided = options.length > 1 && !options.every(({ kind }) => kind === 'list')
  if (depth > MAX_DEPTH || isUndecided) return UNREAD
  if (option.kind === 'list')
    return options.flatMap(list => (list.kind === 'list' ? list.items.map(item => plain(item.value, depth + 1)) : []))
  if (option.kind !== 'object') return option.kind === 'known' ? option.value : UNREAD
  const record = option.gaps.length > 0 ? { [UNREAD]: true } : {}
  for (const field of option.fields)
    Object.defineProperty(record, field.name, {
      get: () => plain(field.value(), depth + 1),
      enumerable: true,
      configurable: true,
    })
  return record
}

const contextFor = (file: string, modules: Modules): Context => newContext(modules.at(file), isolated(modules))

/** The default export of a config file as data. The file is never run. */
export function readStaticConfig(file: string, modules: Modules): Record<string, unknown> {
  const config = plain(configValue(contextFor(file, modules)), 0)
  return isRecord(config) ? config : { [UNREAD]: true }
}

/** One expression of a config file as data. */
export function readStaticValue(node: Node, file: string, modules: Modules): unknown {
  return plain(evaluate(node, contextFor(file, modules)), 0)
}

/** The first argument of each call in the file of a function such as a Vite plugin. `source` is its package. */
export function optionsPassedTo({ scopes }: Module, name: string, source?: string): Node[] {
  return scopes.calls.flatMap(({ callee, arguments: [options] }) => {
    const origin = originOf(scopes, callee)
    return options && origin?.name === name && (source === undefined || origin.source === source) ? [options] : []
  })
}

export function settingAt(config: unknown, ...path: string[]): unknown {
  return path.reduce((value, key) => (isRecord(value) ? value[key] : undefined), config)
}

export function listAt(config: unknown, ...path: string[]): unknown[] {
  return [settingAt(config, ...path) ?? []].flat()
}

/** An item is written as `name`, `{ path: name }` or `[name, options]`. */
function hasUnreadName(item: unknown): boolean {
  return [item, settingAt(item, 'path'), Array.isArray(item) && item[0]].includes(UNREAD)
}

/** Whether the setting, or the name of an item of it, may be more than what could be read. */
export function isUnreadAt(config: unknown, ...[key, ...rest]: string[]): boolean {
  if (config === UNREAD) return true
  if (key === undefined) return Array.isArray(config) && config.some(hasUnreadName)
  if (!isRecord(config)) return false
  return key in config ? isUnreadAt(config[key], ...rest) : UNREAD in config
}
