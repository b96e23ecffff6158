import type { TagSource, TagCode, TagState } from './state.ts'
import type { ChangeOrigin } from './types.ts'

/** A word, or one character of what stands between words. */
const TOKEN = /[\p{L}\p{N}]+|[^]/gu

function firstEdit(before: TagSource[], after: TagSource[]): ChangeOrigin | undefined {
  const edited = after.find(({ role, text }) => before.find(old => old.role === role)?.text !== text)
  return (edited ?? before.find(old => !after.some(({ role }) => role === old.role)))?.place
}

/** True if the tag that won is gone, and one that it replaced shows again. */
function isUncovered(old: TagCode, now: TagCode): boolean {
  return old.overriddenFiles.includes(now.files) && old.overriddenFiles.length > now.overriddenFiles.length
}

/** The edit that turned one tag into the other. Undefined if it is in none of the code that the tag points to. */
export function causeOf({ code: old, place }: TagState, { code: now }: TagState): ChangeOrigin | undefined {
  if (!old || !now) return undefined
  const inShapers = firstEdit(old.shapers, now.shapers)
  if (inShapers && now.unshaped !== undefined && now.unshaped === old.unshaped) return inShapers
  if (isUncovered(old, now)) return place
  return firstEdit(old.sources, now.sources) ?? inShapers
}

/** The words that were taken out of a text and put in: the same for `A | Tea` to `A | Chai` as for `B`. */
export function editBetween(beforeText: string, afterText: string): string {
  const before = beforeText.match(TOKEN) ?? []
  const after = afterText.match(TOKEN) ?? []
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && before[start] === after[start]) start++
  let end = 0
  while (end < shortest - start && before.at(-1 - end) === after.at(-1 - end)) end++
  return JSON.stringify([before, after].map(tokens => tokens.slice(start, tokens.length - end).join('')))
}
