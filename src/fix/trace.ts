import type { Edit } from '../model/types/fix.ts'
import { diffWordsWithSpace } from 'diff'

// An edit of a name or a value is shorter. A longer one carries code along, which may hold findings of its own.
const CARRIES_CODE_FROM = 40
// The time of a diff grows with the square of this.
const MAX_DIFFERENCES = 2000

/** Edits that say what really changed, for following positions through them. */
export function tracedEdits(before: string, after: string, edits: Edit[]): Edit[] {
  const parts = edits.some(edit => edit.text.length >= CARRIES_CODE_FROM)
    ? diffWordsWithSpace(before, after, { maxEditLength: MAX_DIFFERENCES })
    : undefined
  if (!parts) return edits
  const traced: Edit[] = []
  let offset = 0
  for (const { added, removed, value } of parts) {
    const end = added ? offset : offset + value.length
    const last = traced.at(-1)
    if (added && last?.end === offset) last.text += value
    else if (added || removed) traced.push({ start: offset, end, text: added ? value : '' })
    offset = end
  }
  return traced
}

/**
 * Where an offset of the edited text was before the edits.
 * One inside new text goes to the given side of what that replaced.
 */
export function offsetBefore(edits: readonly Edit[], offset: number, side: 'start' | 'end'): number {
  let growth = 0
  for (const edit of edits) {
    const start = edit.start + growth
    if (offset < start || (offset === start && side === 'end')) break
    if (offset < start + edit.text.length) return edit[side]
    growth += edit.text.length - (edit.end - edit.start)
  }
  return offset - growth
}

/** Where an offset went through the edits. */
export function offsetAfter(edits: readonly Edit[], offset: number, side: 'start' | 'end'): number {
  let growth = 0
  for (const edit of edits) {
    if (offset < edit.start || (offset === edit.start && side === 'end')) break
    if (offset < edit.end) return edit.start + growth + (side === 'end' ? edit.text.length : 0)
    growth += edit.text.length - (edit.end - edit.start)
  }
  return offset + growth
}
