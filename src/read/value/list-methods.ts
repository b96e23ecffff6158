import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Argument, Context, Item } from './abstract.ts'
import { dottedName, unwrap } from '../../syntax/script/tree.ts'
import { alternatives, knownAt, mapAlternatives, truthOf, unknownAt } from './abstract.ts'
import { itemsOf, listOf, unref } from './collections.ts'
import { evaluate } from './evaluate.ts'
import { invoke } from './functions.ts'
import { filtered } from './guards.ts'
import { sharedIn } from './holders.ts'
import { joinText } from './text.ts'

export const LIST_METHODS = [
  'map',
  'flatMap',
  'filter',
  'concat',
  'slice',
  'flat',
  'join',
  'sort',
  'toSorted',
  'reverse',
  'toReversed',
]

/** Calls back once for each item; a list that cannot be read has one unknown item that stands for all. */
export function mapItems(list: Abstract, at: Placed, change: (args: Argument[]) => Abstract): Item[] {
  return itemsOf(unref(list)).map(({ value, certain }) => ({
    value: change([via => carried(value, via), () => unknownAt(at), () => unknownAt(at)]),
    certain,
  }))
}

/** The value as seen through more variables. */
function carried(value: Abstract, via: NonNullable<Placed['via']>): Abstract {
  const extend = (part: Placed): Placed['via'] => [...new Set([...(part.via ?? []), ...via])]
  return mapAlternatives(value, option => {
    if (option.kind === 'list') {
      const items = option.items.map(item => ({ ...item, value: carried(item.value, via) }))
      return { ...option, via: extend(option), items }
    }
    if (option.kind !== 'object') return { ...option, via: extend(option) }
    return {
      ...option,
      via: extend(option),
      fields: option.fields.map(field => ({ ...field, via: extend(field), value: () => carried(field.value(), via) })),
    }
  })
}

function flatten(items: Item[]): Item[] {
  return items.flatMap(({ value, certain }) => {
    const options = alternatives(value)
    return options
      .flatMap(option => (option.kind === 'list' ? option.items : [{ value: option, certain: true }]))
      .map(item => ({ ...item, certain: item.certain && certain && options.length === 1 }))
  })
}

function joinItems(items: Item[], separator: Abstract, at: Placed): Abstract {
  const isPlain = items.every(({ value, certain }) => certain && truthOf(value) !== false)
  if (!isPlain) return unknownAt(at)
  const pieces = items.flatMap(({ value }, index) => (index ? [separator, value] : [value]))
  return joinText(pieces, at)
}

/** What `filter(Boolean)` leaves. */
function truthyItems(items: Item[]): Item[] {
  return items
    .filter(({ value }) => truthOf(value) !== false)
    .map(item => ({ ...item, certain: item.certain && truthOf(item.value) === true }))
}

/** What `filter`, `slice`, `sort` and their like leave: some of the items, in some order. */
function selectItems(method: string, items: Item[], first: Node | undefined, at: Placed, context: Context): Item[] {
  if (first && dottedName(first) === 'Boolean') return truthyItems(items)
  // A callback may read the very attribute that a fix would rename.
  const inspected = first && method !== 'slice' ? [sharedIn(context.module)] : []
  const kept = first && method === 'filter' ? filtered(items, first, at, context) : items
  return kept.map(({ value }) => ({ value: carried(value, inspected), certain: false }))
}

export function callListMethod(method: string, list: Abstract, args: Node[], at: Placed, context: Context): Abstract {
  const [first] = args
  if (first && (method === 'map' || method === 'flatMap')) {
    const callback = evaluate(first, context)
    const items = mapItems(list, at, values => invoke(callback, values, at))
    return listOf(method === 'map' ? items : flatten(items), at)
  }
  // Strings have some of these methods too.
  const takesList = method === 'concat' && args.some(argument => unwrap(argument).type === 'ArrayExpression')
  if (!takesList && !alternatives(unref(list)).some(option => option.kind === 'list')) return unknownAt(at)
  const items = itemsOf(unref(list))
  switch (method) {
    case 'concat': {
      const added = args.map(argument => ({ value: evaluate(argument, context), certain: true }))
      return listOf([...items, ...flatten(added)], at)
    }
    case 'flat':
      return listOf(flatten(items), at)
    case 'join':
      return joinItems(items, first ? evaluate(first, context) : knownAt(',', at), at)
    default:
      return listOf(selectItems(method, items, first, at, context), at)
  }
}
