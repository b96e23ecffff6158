import type { Place, TagReport } from '../describe.ts'
import type { Source, TagState } from './state.ts'
import type { Origin } from './types.ts'

export const inWorkTree = ({ file, line, column }: Place): Origin => ({ file, line, column, in: 'work-tree' })
export const inCommit = ({ file, line, column }: Place): Origin => ({ file, line, column, in: 'commit' })

function firstEdit(before: Source[], after: Source[]): Origin | undefined {
  const edited = after.find(({ role, text }) => before.find(old => old.role === role)?.text !== text)
  if (edited) return inWorkTree(edited.place)
  const removed = before.find(old => !after.some(({ role }) => role === old.role))
  return removed && inCommit(removed.place)
}

const filesOf = ({ file, through }: TagReport): string => `${file}\0${through?.file}`

/** The tag that won is gone, and one that it replaced shows again. */
function isUncovered({ report: old }: TagState, { report: now }: TagState): boolean {
  const isNow = (hidden: TagReport): boolean => filesOf(hidden) === filesOf(now)
  return old.overrides.some(isNow) && old.overrides.length > now.overrides.length
}

/** The edit that turned one tag into the other. Undefined if it is in none of the code that the tag points to. */
export function causeOf(before: TagState, after: TagState): Origin | undefined {
  const inShapers = firstEdit(before.shapers, after.shapers)
  if (inShapers && after.unshaped !== undefined && after.unshaped === before.unshaped) return inShapers
  if (isUncovered(before, after)) return inCommit(before.report)
  return firstEdit(before.sources, after.sources) ?? inShapers
}

/** What was taken out of a text and what was put in: the same for `A | Tea` to `A | Chai` as for `B`. */
export function editBetween(before: string, after: string): string {
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && before[start] === after[start]) start++
  let end = 0
  while (end < shortest - start && before.at(-1 - end) === after.at(-1 - end)) end++
  return JSON.stringify([before, after].map(text => text.slice(start, text.length - end)))
}
