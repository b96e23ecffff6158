import type { Node } from 'oxc-parser'
import type { Unknown, Value } from '../../../model/types/value.ts'
import type { Linker } from '../../../read/linker.ts'
import type { Abstract, Field, ObjectValue } from '../../../read/seen/abstract.ts'
import type { Context, Run } from '../../../read/seen/context.ts'
import type { Module } from '../../../syntax/module.ts'
import type { Group, Reader } from './group.ts'
import { known } from '../../../model/types/value.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { alternatives, mapAlternatives, unknownAt } from '../../../read/seen/abstract.ts'
import { newContext, placed } from '../../../read/seen/context.ts'
import { evaluate, evaluateImport } from '../../../read/seen/evaluate.ts'
import { invoke } from '../../../read/seen/functions.ts'
import { dottedName } from '../../../syntax/script/tree.ts'
import { emptyGroup, readerIn, sourceOf, textIn } from './group.ts'
import { METADATA_KEYS, otherKey, VIEWPORT_KEYS } from './keys.ts'

/** What one export of a layout or page sets. */
export interface Segment {
  groups: Map<string, Group>
  /** What may set any key. */
  unread: Unknown[]
  /** Its `metadataBase`. A known `null` takes that of a layout away. */
  base?: Value
}

export const METADATA_EXPORTS = ['metadata', 'generateMetadata']
export const VIEWPORT_EXPORTS = ['viewport', 'generateViewport']

const OTHER = 'other.'

/** The statement that exports the name, if the file has it. */
export function exportOf(module: Module, name: string, linker: Linker): Node | undefined {
  const statements = module.programs.flatMap(({ body }) => body)
  const exported = module.exports.named.get(name)
  return statements.find(statement => {
    if (statement.type === 'ExportAllDeclaration')
      return !exported && linker.resolve(module.path, { name, source: statement.source.value, binding: 'import' })?.node
    if (statement.type !== 'ExportNamedDeclaration' || !exported) return false
    const declares = 'node' in exported && statement.start <= exported.node.start && exported.node.end <= statement.end
    return declares || statement.specifiers.some(specifier => dottedName(specifier.exported) === name)
  })
}

/** What the export is, or what it returns. */
export function exportedValue(name: string, statement: Node, context: Context): Abstract {
  const exported = context.module.exports.named.get(name)
  const source = statement.type === 'ExportAllDeclaration' ? statement.source.value : undefined
  const at = placed(statement, context)
  const value =
    exported && 'node' in exported
      ? evaluate(exported.node, context)
      : evaluateImport({ name, source, ...exported, binding: 'import' }, at, context)
  // Its arguments are the params of the request, and the metadata of the layouts.
  return mapAlternatives(value, option =>
    option.kind === 'function' ? invoke(option, [unknownAt(option, 'request'), unknownAt(option)], option) : option,
  )
}

/** The keys of `other` are merged one by one, so each counts as a key of its own. */
function withOtherKeys(object: ObjectValue): Field[] {
  return object.fields.flatMap(field => {
    if (field.name !== 'other') return field
    const options = alternatives(field.value())
    const isCertain = field.certain && options.length === 1
    return options.flatMap((option): Field[] => {
      if (option.kind !== 'object') return option.kind === 'unknown' ? [field] : []
      const own = option.fields.map(each => ({ ...each, name: OTHER + each.name, certain: isCertain && each.certain }))
      return option.gaps.length > 0 ? [...own, field] : own
    })
  })
}

function metadataReader(key: string): Reader | undefined {
  if (key === 'other') return source => void source.group.unread.push(unknownAt(source))
  return key.startsWith(OTHER) ? otherKey(key.slice(OTHER.length)) : readerIn(METADATA_KEYS, key)
}

function baseIn(fields: Field[], run: Run): Value | undefined {
  const [field] = fields
  if (!field) return undefined
  const source = sourceOf(field, { certain: fields.length === 1, group: emptyGroup(), run })
  const found = textIn(source)
  if (found) return found.certain ? found.text : unknownAt(field)
  const value = field.value()
  return value.kind === 'known' && value.value === null ? known(null, field.span) : undefined
}

export function readSegment(name: string, input: Abstract, run: Run): Segment {
  const options = alternatives(input)
  const objects = options.filter(option => option.kind === 'object')
  const fieldLists = objects.map(withOtherKeys)
  const byKey = groupBy(fieldLists.flat(), field => field.name)
  const isViewport = VIEWPORT_EXPORTS.includes(name)
  const groups = new Map<string, Group>()
  for (const [key, fields] of byKey) {
    const read = isViewport ? readerIn(VIEWPORT_KEYS, key) : metadataReader(key)
    if (!read) continue
    const having = fieldLists.filter(list => list.some(field => field.name === key && field.certain))
    const group = { ...emptyGroup(), replaces: having.length === options.length }
    // The last `return` is mostly that of the page as it is meant, and so is shown first.
    for (const field of fields.toReversed()) read(sourceOf(field, { certain: options.length === 1, group, run }))
    groups.set(key, group)
  }
  const unread = [...options.filter(option => option.kind === 'unknown'), ...objects.flatMap(({ gaps }) => gaps)]
  const base = baseIn(byKey.get('metadataBase') ?? [], run)
  return { groups, unread, base: base ?? (isViewport ? undefined : unread[0]) }
}

/** The segment that the first of these exports makes. A file that does not parse may set anything. */
export function segmentIn(module: Module, names: string[], linker: Linker): Segment | undefined {
  const [error] = module.errors
  if (error) return { groups: new Map(), unread: [unknownAt(error)], base: unknownAt(error) }
  for (const name of names) {
    const statement = exportOf(module, name, linker)
    const context = newContext(module, linker)
    if (statement) return readSegment(name, exportedValue(name, statement, context), context.run)
  }
  return undefined
}
