import type { Edit } from '../model/types/fix.ts'
import { lazyPackage } from '../files/load.ts'
import { byPlace } from './layout.ts'

const magicString = lazyPackage<typeof import('magic-string')>('magic-string')

export interface Applied<Item> {
  text: string
  /** The fixes that were taken, in source order. The others overlapped one of them. */
  applied: Item[]
  /** Their edits, in source order. */
  edits: Edit[]
}

/**
 * The one function that changes text. A fix covers the range from its first edit to its last, and is skipped if that
 * touches the range of the fix before it. ESLint chooses the same way, so both give the same output.
 */
export function applyFixes<Item extends { edits: readonly Edit[] }>(
  text: string,
  fixes: readonly Item[],
): Applied<Item> {
  const ranges = fixes.flatMap(fix => {
    const edits = fix.edits.toSorted(byPlace)
    const [first, last] = [edits[0], edits.at(-1)]
    return first && last ? { fix, edits, start: first.start, end: last.end } : []
  })
  const taken: typeof ranges = []
  for (const range of ranges.sort(byPlace)) if (range.start > (taken.at(-1)?.end ?? -1)) taken.push(range)

  const edits = taken.flatMap(range => range.edits)
  const output = new (magicString().default)(text)
  for (const edit of edits) {
    if (edit.start === edit.end) output.appendLeft(edit.start, edit.text)
    else output.update(edit.start, edit.end, edit.text)
  }
  return { text: output.toString(), applied: taken.map(range => range.fix), edits }
}
