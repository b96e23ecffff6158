import type { Span } from '../model/types/span.ts'
import type { Result } from './result.ts'
import { spanKey } from '../model/types/span.ts'

const keyOf = ({ finding }: Result, span: Span): string => `${finding.ruleId} ${spanKey(span)}`

function heldBack(result: Result, file: string): Result {
  const message = `${result.finding.message} Change it together with its twin in ${file}.`
  return {
    ...result,
    fixes: result.fixes.map(fix => ({ ...fix, safe: false })),
    finding: { ...result.finding, message, fix: 'unsafe' },
  }
}

/** A fix stays safe only if this run fixes its twins too. One may be silenced, in another file, or hard to edit. */
export function keepTwinsTogether(results: Result[], nameOf: (path: string) => string): Result[] {
  const fixable = new Set(results.flatMap(result => (result.fixes[0]?.safe ? keyOf(result, result.span) : [])))
  const checked = results.map(result => {
    const left = result.fixes[0]?.safe ? result.twins?.find(twin => !fixable.has(keyOf(result, twin))) : undefined
    return left ? heldBack(result, nameOf(left.file)) : result
  })
  return checked.every((result, index) => result === results[index]) ? results : keepTwinsTogether(checked, nameOf)
}

/** Names the files that must be written together, or not at all, for the sake of this result. */
export function twinFilesOf({ span, twins = [] }: Result): string | undefined {
  const files = new Set([span, ...twins].map(({ file }) => file))
  return files.size > 1 ? [...files].sort().join('\n') : undefined
}
