import type { ComposedHead, ComposedTag } from '../../../model/types/app.ts'
import type { Tag } from '../../../model/types/tag.ts'
import { attributeOf, valueOf } from '../../../model/types/tag.ts'
import { textOf } from '../../../model/types/value.ts'
import { NEXT_HEAD } from '../dialects.ts'

function isAlike(a: Tag, b: Tag, name: string): boolean {
  const text = textOf(valueOf(a, name))
  return text !== undefined && text === textOf(valueOf(b, name))
}

/** As in `shared/lib/head.js`: `property` and `rel` tell nothing, and a `key` saves a tag from its `name`. */
function isReplacedBy(earlier: Tag, later: Tag): boolean {
  if (isAlike(earlier, later, 'key')) return true
  if (earlier.name !== later.name) return false
  if (earlier.name !== 'meta') return earlier.name === 'base'
  if (attributeOf(earlier, 'charset') && attributeOf(later, 'charset')) return true
  const names = ['http-equiv', 'itemprop', ...(attributeOf(earlier, 'key') ? [] : ['name'])]
  return names.some(name => isAlike(earlier, later, name))
}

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
