import type { Change, Fix } from '../model/types/fix.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Holder, Placed } from '../model/types/span.ts'
import type { Found } from './check.ts'
import { groupBy } from '../model/utils/group.ts'
import { once } from '../model/utils/remembered.ts'
import { contains, spanKey } from '../model/types/span.ts'
import { optionsOf } from '../model/types/value.ts'

/** The parts of the model whose text a change edits. */
function targetsOf(change: Change): Placed[] {
  if ('attribute' in change) return [change.attribute]
  if (!('tag' in change)) return 'value' in change ? [change.value] : []
  const { tag } = change
  // An attribute that is added to an object goes wherever that object is spread.
  const isInTag = ({ span }: Placed): boolean => span.file === tag.span.file && contains(tag.span, span)
  return change.op === 'add-attribute' ? [tag, ...tag.attributes.filter(isInTag)] : [tag]
}

/** The attributes that meet another of their name in some tag. Were one renamed or gone, the other would apply. */
function contestedIn(files: readonly SourceFile[]): Set<string> {
  const tags = files.flatMap(({ entries }) => entries.flatMap(entry => entry.tags))
  const spans = tags.flatMap(({ attributes }) =>
    [...groupBy(attributes, ({ name }) => name).values()]
      .map(rivals => new Set(rivals.flatMap(({ span, overrides = [] }) => [span, ...overrides]).map(spanKey)))
      .flatMap(places => (places.size > 1 ? [...places] : [])),
  )
  return new Set(spans)
}

/** How many tags each piece of text ends up in. A constant or a wrapper's body is in many. */
function countUses(files: readonly SourceFile[]): Map<string, number> {
  const uses = new Map<string, number>()
  for (const { entries } of files) {
    for (const tag of entries.flatMap(entry => entry.tags)) {
      const parts = [tag, ...tag.attributes, ...tag.attributes.flatMap(attribute => optionsOf(attribute.value))]
      for (const key of new Set(parts.map(part => spanKey(part.span)))) uses.set(key, (uses.get(key) ?? 0) + 1)
    }
  }
  return uses
}

/**
 * Makes one finding of those that point at the same text. A fix stays safe only if every tag that
 * the text ends up in asked for it, no other code reads the text, and it parts no attribute from one that it overrides.
 */
export function mergeFound(
  found: Found[],
  files: readonly SourceFile[],
  isPrivate: (holder: Holder) => boolean,
): Found[] {
  const groups = groupBy(found, problem => `${problem.rule.id}:${spanKey(problem.span)}`)
  const uses = once(() => countUses(files))
  const reachesOnly = (group: Found[], { span, via = [] }: Placed): boolean =>
    (uses().get(spanKey(span)) ?? 0) <= group.length && via.every(isPrivate)
  const contested = once(() => contestedIn(files))
  const partsRivals = (change: Change): boolean =>
    'attribute' in change && contested().has(spanKey(change.attribute.span))
  const staysSafe = (fix: Fix, group: Found[]): boolean =>
    group.every(({ fixes }) => {
      const same = fixes?.find(other => other.title === fix.title && other.safe)
      if (!same || same.changes.some(partsRivals)) return false
      return same.changes.flatMap(targetsOf).every(target => reachesOnly(group, target))
    })
  return [...groups.values()].flatMap(group => {
    const [first] = group
    if (!first) return []
    const fixes = first.fixes?.map(fix => ({ ...fix, safe: fix.safe && staysSafe(fix, group) }))
    return { ...first, fixes }
  })
}
