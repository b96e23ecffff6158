import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Field, Item, ListValue, ObjectValue } from './abstract.ts'
import { MAX_ITEMS } from '../../interpret/limits.ts'
import { alternatives, either, knownAt, limitIn, mapAlternatives, pastLimit, unknownAt } from './abstract.ts'

// A ref may hold itself, so the search for its value needs an end.
const MAX_NESTED_REFS = 8
const INDEX = /^\d+$/

export function emptyObject({ span, via }: Placed): ObjectValue {
  return { kind: 'object', span, via, fields: [], gaps: [] }
}

export function listOf(items: Item[], { span, via }: Placed): ListValue {
  return {
    kind: 'list',
    span,
    via,
    items: items.length > MAX_ITEMS ? [{ value: pastLimit({ span }, `${MAX_ITEMS} items`), certain: false }] : items,
  }
}

/** Remembers the value. One that needs itself is unknown. */
export function lazily(at: Placed, compute: () => Abstract): () => Abstract {
  let value: Abstract | undefined
  return () => {
    if (!value) {
      value = unknownAt(at)
      value = compute()
    }
    return value
  }
}

/** The field, with a note of the earlier ones of its name that it replaces. */
export function overriding(field: Field, replaced: Field[]): Field {
  const earlier = replaced.flatMap(({ span, overrides = [] }) => [span, ...overrides])
  return { ...field, overrides: [...new Set([...earlier, ...(field.overrides ?? [])])] }
}

export function setField(object: ObjectValue, field: Field): void {
  const isRival = ({ name }: Field): boolean => name === field.name
  const replaced = field.certain && object.fields.some(isRival) ? object.fields.filter(isRival) : undefined
  if (replaced) object.fields = object.fields.filter(other => !isRival(other))
  if (object.fields.length < MAX_ITEMS) object.fields.push(replaced ? overriding(field, replaced) : field)
  else object.gaps = [pastLimit(object, `${MAX_ITEMS} keys`)]
}

/** Something unknown is spread over the object: it may add fields, and replace the text of those before it. */
export function openObject(object: ObjectValue, gap: ObjectValue['gaps'][number]): void {
  if (object.gaps.length < MAX_ITEMS) object.gaps.push(gap)
  object.fields = object.fields.map(field => (field.replaceable ? field : { ...field, replaceable: true }))
}

export function spreadInto(object: ObjectValue, source: Abstract): void {
  const options = alternatives(source)
  for (const option of options) {
    if (option.kind === 'object') {
      for (const gap of option.gaps) openObject(object, gap)
      for (const field of option.fields) setField(object, options.length > 1 ? { ...field, certain: false } : field)
    } else if (option.kind !== 'known') openObject(object, option.kind === 'unknown' ? option : unknownAt(option))
  }
}

/** The items that spreading the value adds to a list. */
export function itemsOf(source: Abstract): Item[] {
  const options = alternatives(source)
  return options.flatMap((option): Item[] => {
    if (option.kind === 'list')
      return options.length > 1 ? option.items.map(item => ({ ...item, certain: false })) : option.items
    if (option.kind === 'known') return []
    return [{ value: option.kind === 'unknown' ? option : unknownAt(option), certain: false }]
  })
}

export function memberOf(value: Abstract, key: string, at: Placed): Abstract {
  return mapAlternatives(value, option => {
    switch (option.kind) {
      case 'unknown':
        return { ...unknownAt(at), parameter: option.parameter, limit: option.limit, because: option.because }
      case 'ref':
        return key === 'value' ? option.inner() : memberOf(option.inner(), key, at)
      case 'list': {
        const hasKnownPlace = INDEX.test(key) && option.items.every(item => item.certain)
        const item = hasKnownPlace ? option.items[Number(key)] : undefined
        return item?.value ?? { ...unknownAt(at), limit: option.items[0] && limitIn(option.items[0].value) }
      }
      case 'known':
        return option.value === undefined || option.value === null ? knownAt(undefined, at) : unknownAt(at)
      case 'object': {
        const fields = option.fields.filter(field => field.name === key)
        const values = fields.map(field => field.value(at))
        const isSettled = fields.some(field => field.certain && !field.replaceable)
        if (isSettled) return either(values, at.span)
        const [gap] = option.gaps
        const otherwise = gap ? { ...gap, span: at.span } : knownAt(undefined, at)
        return either([...values, otherwise], at.span)
      }
      default:
        return unknownAt(at)
    }
  })
}

/** The value inside any refs. */
export function unref(value: Abstract, depth = 0): Abstract {
  return mapAlternatives(value, option => {
    if (option.kind !== 'ref') return option
    return depth > MAX_NESTED_REFS ? pastLimit(option, `${MAX_NESTED_REFS} refs`) : unref(option.inner(), depth + 1)
  })
}
