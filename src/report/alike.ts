import type { Finding } from '../model/types/finding.ts'
import { groupBy } from '../model/utils/group.ts'

/** A finding, and the words by which it differs from the first of its group. */
export interface Variant {
  finding: Finding
  difference: string
}

/** `"About us"`, `(/about, /tea)`, or a word without the punctuation after it. */
const WORD = /"[^"]*"|\([^()]+\)|\S*[^\s.,:;]/g
/** What a message quotes or counts: `"About us"`, `(/about)`, `72`. */
const VALUE = /^["(\d]/
/** Chosen by eye: a name may come three times in a message, but with more changed words it says something else. */
const MAX_CHANGED_SHARE = 0.2

const textOf = ({ message, hint }: Finding): string => (hint ? `${message} ${hint}` : message)

function areAlike(words: string[], others: string[]): boolean {
  if (words.length !== others.length) return false
  const changed = words.filter((word, index) => word !== others[index] && !VALUE.test(word))
  return changed.length <= words.length * MAX_CHANGED_SHARE
}

/** `page` adds nothing beside `page.value`. */
function withoutRepeats(words: string[]): string[] {
  return [...new Set(words)].filter(word => !words.some(other => other.startsWith(`${word}.`)))
}

/** Groups the findings that say the same but for a few words, such as the value that they quote. */
export function groupAlike(findings: readonly Finding[]): Variant[][] {
  const models: string[][] = []
  const worded = findings.map(finding => {
    const words: string[] = textOf(finding).match(WORD) ?? []
    const model = models.find(each => areAlike(words, each)) ?? words
    if (model === words) models.push(words)
    return { finding, words, model }
  })
  return [...groupBy(worded, ({ model }) => model).values()].map(members =>
    members.map(({ finding, words, model }) => ({
      finding,
      difference: withoutRepeats(words.filter((word, index) => word !== model[index])).join(', '),
    })),
  )
}
