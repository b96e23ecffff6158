import type { Abstract } from './abstract.ts'
import { TELLING_PROPERTIES } from '../../model/facts/json-ld.ts'
import { GAP } from '../../model/types/value.ts'
import { unref } from './collections.ts'

// The `item` of a breadcrumb in a graph in a list is this deep.
const MAX_DEPTH = 6

/** The value as JSON-LD is checked: see `Origins.json`. */
export function jsonOutline(given: Abstract, depth = 0): unknown {
  const value = unref(given)
  if (value.kind === 'known') return value.value
  if (depth > MAX_DEPTH) return GAP
  if (value.kind === 'list') return value.items.map(item => (item.certain ? jsonOutline(item.value, depth + 1) : GAP))
  if (value.kind !== 'object') return GAP
  const members = value.fields.map(({ name, certain, replaceable, value: read }) => {
    const isRead = certain && !replaceable && TELLING_PROPERTIES.includes(name)
    return [name, isRead ? jsonOutline(read(), depth + 1) : GAP]
  })
  return Object.fromEntries(value.gaps.length > 0 ? [...members, [GAP, GAP]] : members)
}
