import type { Finding } from '../model/types/finding.ts'
import { groupBy } from '../model/utils/group.ts'

/** How many places are shown for a finding that repeats. */
export const SHOWN = 3
/** Chosen by eye: more findings of one kind than this are a pattern, and no longer a list to work through. */
const MANY = 10
/** What a message quotes or counts: all from its first `"` to its last, and `72`. */
const VALUES = /".*"|\d[\d,.]*/g

export const pagesIn = (findings: Finding[]): number => new Set(findings.map(finding => finding.file)).size

const kindOf = ({ ruleId, severity, message }: Finding): string =>
  `${ruleId} ${severity} ${message.replace(VALUES, '')}`

/** Among findings of one kind: each message that several pages share, and the rest if they are many. */
function repeatsOfKind(findings: Finding[]): Finding[][] {
  const groups = [...groupBy(findings, finding => finding.message).values()]
  const shared = groups.filter(group => pagesIn(group) > 1).sort((a, b) => b.length - a.length)
  // Hundreds of pairs of pages may each share a title.
  const own = shared.slice(0, shared.length > MANY ? SHOWN : MANY)
  const rest = groups.filter(group => !own.includes(group)).flat()
  return pagesIn(rest) > SHOWN || rest.length > MANY ? [...own, rest] : own
}

/** The findings that are explained once, in groups, with the most widespread first. */
export function repeatsIn(findings: Finding[]): Finding[][] {
  return [...groupBy(findings, kindOf).values()]
    .flatMap(repeatsOfKind)
    .map(group => ({ group, pages: pagesIn(group) }))
    .sort((a, b) => b.pages - a.pages)
    .map(({ group }) => group)
}
