import type { Change, Fix } from '../model/types/fix.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Holder, Placed } from '../model/types/span.ts'
import type { Found } from './check.ts'
import { groupBy } from '../model/utils/group.ts'
import { once } from '../model/utils/remembered.ts'
import { spanKey } from '../model/types/span.ts'
import { optionsOf } from '../model/types/value.ts'

/** The part of the model whose text a change edits. */
function targetOf(change: Change): Placed | undefined {
  if ('attribute' in change) return change.attribute
  if ('tag' in change) return change.tag
  return change.op === 'set-value' ? change.value : undefined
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
 * the text ends up in asked for it, and no other code reads the text.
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
  const staysSafe = (fix: Fix, group: Found[]): boolean =>
    group.every(({ fixes }) => {
      const same = fixes?.find(other => other.title === fix.title && other.safe)
      return same?.changes.map(targetOf).every(target => !target || reachesOnly(group, target))
    })
  return [...groups.values()].flatMap(group => {
    const [first] = group
    if (!first) return []
    const fixes = first.fixes?.map(fix => ({ ...fix, safe: fix.safe && staysSafe(fix, group) }))
    return { ...first, fixes }
  })
}
