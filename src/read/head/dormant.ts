import type { Module } from '../../syntax/module.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Attribute, Tag } from '../../model/types/tag.ts'
import type { Run } from '../seen/context.ts'
import { contains, spanKey } from '../../model/types/span.ts'
import { optionsOf } from '../../model/types/value.ts'
import { unknownAt } from '../seen/abstract.ts'

/*
 * A branch that a known test rules out gives a page no tag. It is still checked and fixed, since the test is often a
 * switch that somebody will turn. Only what it spells out is judged: its other values never come about.
 */

export function mayHaveDormantTags({ withDormantCode, skipsMarkup = false }: Run, module: Module): boolean {
  return skipsMarkup || withDormantCode?.has(module) === true
}

function spelledOut(attribute: Attribute, around: Placed): Attribute {
  const isInPlace = optionsOf(attribute.value).every(
    ({ span }) => span.file === around.span.file && contains(around.span, span),
  )
  const isLiteral = attribute.value.kind !== 'known' || attribute.value.written !== undefined || !attribute.written
  return isInPlace && isLiteral ? attribute : { ...attribute, value: unknownAt(attribute) }
}

/** A value that another setting of a switch replaces is one of several, so that no finding or fix relies on it. */
function withDormantValues(own: Attribute, wide: Attribute | undefined): Attribute {
  const live = optionsOf(own.value)
  const others = optionsOf(wide?.value).filter(other => !live.some(({ span }) => spanKey(span) === spanKey(other.span)))
  if (others.length === 0) return own
  const dormant = others.map(value => spelledOut({ ...own, value }, own).value).flatMap(optionsOf)
  return { ...own, value: { kind: 'choice', options: [...live, ...dormant], span: own.value.span } }
}

function withDormantAttributes(own: Attribute[], all: Attribute[]): Attribute[] {
  const wide = new Map(all.map(attribute => [spanKey(attribute.span), attribute]))
  const kept = own.map(attribute => withDormantValues(attribute, wide.get(spanKey(attribute.span))))
  const known = new Set(own.map(({ span }) => spanKey(span)))
  const added = all.filter(({ span, written }) => written && !known.has(spanKey(span)))
  return [...kept, ...added.map(attribute => ({ ...spelledOut(attribute, attribute), certain: false }))]
}

const keyOf = ({ name, span }: Tag): string => `${name} ${spanKey(span)}`

/** The entry, with what a reading of all arms has found besides. */
export function withDormant(entry: Entry, all: Entry): Entry {
  const wide = new Map(all.tags.map(tag => [keyOf(tag), tag]))
  const live = new Set(entry.tags.map(keyOf))
  const own = entry.tags.map(tag => ({
    ...tag,
    attributes: withDormantAttributes(tag.attributes, wide.get(keyOf(tag))?.attributes ?? []),
  }))
  const dormant = all.tags
    .filter(tag => !live.has(keyOf(tag)))
    .map(tag => ({ ...tag, certain: false, attributes: tag.attributes.map(attribute => spelledOut(attribute, tag)) }))
  return { ...entry, tags: [...own, ...dormant], keys: withDormantAttributes(entry.keys, all.keys) }
}
