import type { ComposedHead, ComposedTag } from '../../../model/types/app.ts'
import { NEXT_HEAD } from '../dialects.ts'
import { isReplacedBy } from '../replacing.ts'

/** Drops the tags that next/head takes for repeats. Each stays on record under the tag that replaces it. */
export function withoutRepeats(head: ComposedHead): ComposedHead {
  let kept: ComposedTag[] = []
  for (const next of head.tags) {
    const competes = ({ entry }: ComposedTag): boolean =>
      entry.dialect === NEXT_HEAD && next.entry.dialect === NEXT_HEAD
    const replaced = kept.filter(earlier => competes(earlier) && isReplacedBy(earlier.tag, next.tag))
    const overrides = [...next.overrides, ...replaced.flatMap(old => [{ ...old, overrides: [] }, ...old.overrides])]
    kept = [...kept.filter(earlier => !replaced.includes(earlier)), { ...next, overrides }]
  }
  return { ...head, tags: kept }
}
