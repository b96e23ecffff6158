import type { Entry } from '../types/entry.ts'
import type { Attribute, Tag } from '../types/tag.ts'
import { isRepeatable } from '../facts/meta-names.ts'
import { LIST_KEYS } from '../types/entry.ts'
import { attributeOf, attributesNamed, contentOf, hasRel, keywordOf, metaKeyOf, valueOf } from '../types/tag.ts'
import { optionsOf, textOf } from '../types/value.ts'

/** A tag, and the place that sets it. */
export interface Member {
  tag: Tag
  entry: Entry
}

/** The meta names that unhead 2 and 3 dedupe whatever the key, such as `robots` and `og:title`. */
export const IGNORES_KEY = /:|^(?:viewport|description|keywords|robots)$/

export const metaNameOf = (tag: Tag): string | undefined =>
  metaKeyOf(tag) ?? (tag.name === 'meta' ? keywordOf(tag, 'http-equiv') : undefined)

export const isNamedMeta = (tag: Tag): boolean =>
  tag.name === 'meta' && attributesNamed(tag, 'name', 'property', 'http-equiv').length > 0

export const oldIdsOf = (tag: Tag): Attribute[] => attributesNamed(tag, 'hid', 'vmid')

export const hasId = (tag: Tag): boolean => attributesNamed(tag, 'key', 'hid', 'vmid').length > 0

/** Undefined when the tag has none, or it is not known. */
export const idOf = (tag: Tag): string | undefined =>
  textOf(valueOf(tag, 'key') ?? valueOf(tag, 'hid') ?? valueOf(tag, 'vmid'))

/** Whether its id is computed at run time with no fixed part, so that it may be empty or undefined. */
export const mayLoseId = (tag: Tag): boolean =>
  attributesNamed(tag, 'key', 'hid', 'vmid').some(({ value }) =>
    optionsOf(value).some(option => option.kind === 'unknown'),
  )

/** What the tag is deduped by in every version, if no id can set it apart from others of its kind. */
export function fixedSlotOf(tag: Tag): string | undefined {
  if (!LIST_KEYS.includes(tag.name)) return tag.name
  if (hasRel(tag, 'canonical')) return 'canonical'
  if (tag.name === 'meta' && attributeOf(tag, 'charset')) return 'charset'
  const name = metaNameOf(tag)
  return name && IGNORES_KEY.test(name) ? `meta:${name}` : undefined
}

/** What tags share that compete once ids are set aside: the same meta name, or else the same element. */
export const rivalryOf = (tag: Tag): string => JSON.stringify([tag.name, fixedSlotOf(tag), metaNameOf(tag)])

/** Both have an id, and it is known to be the same one. */
export const areTwins = (a: Tag, b: Tag): boolean => idOf(a) !== undefined && idOf(a) === idOf(b)

/** Both have an id, and the two are known to differ. */
export const areDistinct = (a: Tag, b: Tag): boolean =>
  idOf(a) !== undefined && idOf(b) !== undefined && idOf(a) !== idOf(b)

/** Whether unhead would take two links, scripts or styles for one if neither had a key. */
export function lookAlike(a: Tag, b: Tag): boolean {
  const marksOf = (tag: Tag): (string | undefined)[] => {
    const href = textOf(valueOf(tag, 'href'))
    return [textOf(valueOf(tag, 'id')), href && `${keywordOf(tag, 'rel')} ${href}`, textOf(contentOf(tag))]
  }
  const others = marksOf(b)
  return marksOf(a).some((mark, index) => mark && mark === others[index])
}

function isAlwaysDefined({ value, certain }: Attribute): boolean {
  return (
    certain &&
    optionsOf(value).every(
      option => option.kind === 'partial' || (option.kind === 'known' && option.value !== undefined),
    )
  )
}

/**
 * From unhead 2 on, tags with one key are merged: the later inherits what it leaves undefined, whatever its priority.
 * This tells whether that is the same as one tag replacing the other.
 */
export function mergeIsReplacement(a: Member, b: Member): boolean {
  const ownAttributes = ({ tag }: Member): Attribute[] =>
    tag.attributes.filter(({ name }) => !['key', 'hid', 'vmid'].includes(name))
  const namesOf = (member: Member): string =>
    ownAttributes(member)
      .map(({ name }) => name)
      .sort()
      .join()
  const hasPriority = ({ tag, entry }: Member): boolean =>
    [...tag.attributes, ...(entry.call?.options ?? [])].some(({ name }) => name === 'tagPriority')
  const isComplete = (member: Member): boolean =>
    !member.tag.open && !hasPriority(member) && ownAttributes(member).every(isAlwaysDefined)
  // Within one call, unhead 2 keeps every tag with a name such as `og:title`, although it may not repeat.
  const name = metaNameOf(a.tag) ?? ''
  const bothRenderUnkeyed = a.entry === b.entry && (isRepeatable(name) || name.includes(':'))
  return isComplete(a) && isComplete(b) && namesOf(a) === namesOf(b) && !bothRenderUnkeyed
}
