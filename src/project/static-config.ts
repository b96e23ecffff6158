import type { Linker } from '../read/linker.ts'
import type { Abstract } from '../read/value/abstract.ts'
import type { Module } from '../read/module.ts'
import { configValue } from '../read/sites/config.ts'
import { alternatives, newContext } from '../read/value/abstract.ts'
import { isRecord } from './manifests.ts'

/** Stands for a part of a config that only running it would tell. */
const UNREAD = Symbol('unread')

const MAX_DEPTH = 5

const isolated = (module: Module): Linker => ({
  moduleAt: () => module,
  stackOf: () => { throw new Error('A config is read before there is a stack.') },
  wrapperNames: /(?!)/,
  resolve: () => undefined,
  provides: () => false,
  isOverridden: () => false,
  isOpaqueWrapper: () => false,
  componentFile: () => undefined,
})

function plain(value: Abstract, depth: number): unknown {
  const options = alternatives(value).filter(option => option.kind !== 'known' || option.value !== undefined)
  const [option] = options
  if (!option) return undefined
  if (depth > MAX_DEPTH || (options.length > 1 && !options.every(({ kind }) => kind === 'list'))) return UNREAD
  if (option.kind === 'list') return options.flatMap(list => list.kind === 'list' ? list.items.map(item => plain(item.value, depth + 1)) : [])
  if (option.kind !== 'object') return option.kind === 'known' ? option.value : UNREAD
  const record = {}
  for (const field of option.fields) Object.defineProperty(record, field.name, { get: () => plain(field.value(), depth + 1), enumerable: true, configurable: true })
  return record
}

/** The default export of a config file as data. The file is never run. */
export function readStaticConfig(module: Module): Record<string, unknown> {
  const config = plain(configValue(newContext(module, isolated(module))), 0)
  return isRecord(config) ? config : {}
}

export function settingAt(config: unknown, ...path: string[]): unknown {
  return path.reduce((value, key) => isRecord(value) ? value[key] : undefined, config)
}

export function listAt(config: unknown, ...path: string[]): unknown[] {
  return [settingAt(config, ...path) ?? []].flat()
}
