import type { SpeltFix } from '../fix/spell.ts'
import type { FileStatus, Finding } from '../model/types/finding.ts'
import type { Span } from '../model/types/span.ts'
import type { UnreadInput } from './status.ts'

export interface Result {
  finding: Finding
  span: Span
  /** Those that can be applied now, the preferred one first. */
  fixes: SpeltFix[]
  /** A fix that waits for a newer unhead. */
  heldBack?: SpeltFix
  /** Findings that must be fixed in the same run. */
  twins?: Span[]
}

export interface Analysis {
  results: Result[]
  files: FileStatus[]
  unread: UnreadInput[]
}
