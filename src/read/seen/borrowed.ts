import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Field, ObjectValue } from './abstract.ts'
import { knownAt, mapAlternatives, unknownAt } from './abstract.ts'
import { emptyObject, listOf } from './collections.ts'

/*
 * A value is borrowed when its text is in a file that holds data, not head code. It is placed where it is used and has
 * no literal, so a finding about it has a place in the code and no fix can edit it.
 */

/** An object with these members, each worked out when it is used. An open one may have others. */
export function objectOf(members: [string, (use: Placed) => Abstract][], at: Placed, isOpen = false): ObjectValue {
  const { span, via } = at
  const fields = members.map(([name, read]): Field => ({
    name,
    span,
    via,
    certain: true,
    value: use => read(use ?? at),
  }))
  return { ...emptyObject(at), fields, gaps: isOpen ? [unknownAt(at)] : [] }
}

/** What `JSON.parse` gave, as a value. */
export function dataValue(data: unknown, at: Placed): Abstract {
  if (Array.isArray(data)) {
    const items = data.map(item => ({ value: dataValue(item, at), certain: true }))
    return listOf(items, at)
  }
  if (typeof data === 'string' || typeof data === 'number' || typeof data === 'boolean' || data === null)
    return knownAt(data, at)
  if (typeof data !== 'object') return unknownAt(at)
  return objectOf(
    Object.entries(data).map(([name, member]) => [name, use => dataValue(member, use)]),
    at,
  )
}

/** The value as if it were written at the place. Code is not borrowed, and neither is what `keeps` turns down. */
export function borrowed(value: Abstract, at: Placed, keeps: (scalar: unknown) => boolean = () => true): Abstract {
  const { span, via } = at
  const moved = mapAlternatives(value, option => {
    switch (option.kind) {
      case 'known':
        return keeps(option.value) ? knownAt(option.value, at) : unknownAt(at)
      case 'partial':
        return { kind: 'partial', parts: option.parts, span, via }
      case 'list': {
        const items = option.items.map(item => ({ ...item, value: borrowed(item.value, at, keeps) }))
        return listOf(items, at)
      }
      case 'object': {
        const fields = option.fields.map(({ name, certain, replaceable, value: read }): Field => ({
          name,
          span,
          via,
          certain,
          replaceable,
          value: use => borrowed(read(), use ?? at, keeps),
        }))
        return { ...emptyObject(at), fields, gaps: option.gaps.map(() => unknownAt(at)) }
      }
      default:
        return unknownAt(at)
    }
  })
  return moved.kind === 'choice' ? { ...moved, span } : moved
}
