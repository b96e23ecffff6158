import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Definite, Field, ObjectValue } from './abstract.ts'
import { groupBy } from '../../model/utils/group.ts'
import { either, isNullish, mapAlternatives } from './abstract.ts'
import { emptyObject, itemsOf, lazily, listOf, memberOf, overriding } from './collections.ts'

type Mergeable = Extract<Definite, { kind: 'object' | 'unknown' }>

const fieldsOf = (value: Mergeable): Field[] => (value.kind === 'object' ? value.fields : [])
const gapsOf = (value: Mergeable): ObjectValue['gaps'] => (value.kind === 'object' ? value.gaps : [value])

/** What the object has under a key. One that was not read keeps its own place, so that it is counted once. */
function valueUnder(object: Mergeable, field: Field): Abstract {
  const isWritten = fieldsOf(object).some(({ name }) => name === field.name)
  return (isWritten ? undefined : gapsOf(object)[0]) ?? memberOf(object, field.name, field)
}

function mergeObjects(own: Mergeable, defaults: Mergeable): ObjectValue {
  const written = [...fieldsOf(own), ...fieldsOf(defaults)]
  const fields = [...groupBy(written, field => field.name).values()].flatMap(([first, ...others]): Field[] => {
    if (!first) return []
    return [
      {
        ...(others.length > 0 ? overriding(first, others) : first),
        certain: first.certain || others.some(field => field.certain),
        // A fix to one of two keys would part them.
        written: others.length > 0 ? undefined : first.written,
        value: lazily(first, () => withDefaults(valueUnder(own, first), valueUnder(defaults, first))),
      },
    ]
  })
  const at: Placed = own.kind === 'object' ? own : defaults
  return { ...emptyObject(at), fields, gaps: [...gapsOf(own), ...gapsOf(defaults)] }
}

function merge(own: Definite, defaults: Definite): Abstract {
  if (isNullish(defaults)) return own
  if (isNullish(own)) return defaults
  if (own.kind === 'unknown' && defaults.kind === 'unknown') return own
  const isObject = (value: Definite): value is Mergeable => value.kind === 'object' || value.kind === 'unknown'
  const isList = (value: Definite): boolean => value.kind === 'list' || value.kind === 'unknown'
  if (isObject(own) && isObject(defaults)) return mergeObjects(own, defaults)
  if (isList(own) && isList(defaults))
    return listOf([...itemsOf(own), ...itemsOf(defaults)], own.kind === 'list' ? own : defaults)
  return own.kind === 'unknown' ? either([own, defaults], own.span) : own
}

/** `defu(own, defaults)`: objects are merged key by key, lists are joined, and null gives way. */
export function withDefaults(own: Abstract, defaults: Abstract): Abstract {
  return mapAlternatives(own, first => mapAlternatives(defaults, second => merge(first, second)))
}
