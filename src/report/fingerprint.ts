import type { Finding } from '../model/types/finding.ts'
import { createHash } from 'node:crypto'

/** Gives each finding of a report an id of its own, which stays the same when its lines move or other pages come. */
export function fingerprinter(): (finding: Finding) => string {
  const seen = new Map<string, number>()
  return ({ file, ruleId, message, subject }) => {
    const key = JSON.stringify([file, ruleId, subject ?? message])
    const earlier = seen.get(key) ?? 0
    seen.set(key, earlier + 1)
    return createHash('sha256').update(`${key}${earlier}`).digest('hex')
  }
}
