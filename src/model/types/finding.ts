export type Severity = 'error' | 'warning' | 'info'

/** One thing that is wrong. Lines and columns count from 1, in UTF-16 units. */
export interface Finding {
  ruleId: string
  severity: Severity
  message: string
  /** Relative to the root, with `/`. */
  file: string
  line: number
  column: number
  endLine: number
  endColumn: number
  fix: 'safe' | 'unsafe' | null
  /** The fix is a rewrite of taste, which `migrate` applies and `audit --fix` leaves out. */
  fixedBy?: 'migrate'
  /** Code that would settle it, where no fix can. */
  hint?: string
  /** What it is about, where the message also names or counts other pages. Fingerprints take it for the message. */
  subject?: string
}

/** A file that has head code. */
export interface FileStatus {
  file: string
  /** How often each API or wrapper is used. */
  calls: Record<string, number>
  /** Places that may hold tags and could not be read. */
  unread: number
  /** Attribute values that are decided at run time, so that no rule looked at them. */
  dynamic: number
}

export interface Summary {
  files: number
  errors: number
  warnings: number
  infos: number
  /** Findings with a safe fix that this command applies. */
  fixable: number
  unread: number
}

/** A package.json, tsconfig or lockfile that a run went on without. */
export interface UnreadFile {
  file: string
  cause: string
}

export interface Report {
  findings: Finding[]
  files: FileStatus[]
  /** Absent if there are none. */
  unreadFiles?: UnreadFile[]
  /** The submodules and nested clones that no argument named. Absent if there are none. */
  skippedCheckouts?: string[]
  summary: Summary
}

export const isFixable = ({ fix, fixedBy }: Finding): boolean => fix === 'safe' && !fixedBy

export function summarize(findings: Finding[], files: FileStatus[], scanned: number): Summary {
  const count = (severity: Severity): number => findings.filter(finding => finding.severity === severity).length
  return {
    files: scanned,
    errors: count('error'),
    warnings: count('warning'),
    infos: count('info'),
    fixable: findings.filter(isFixable).length,
    unread: files.reduce((sum, file) => sum + file.unread, 0),
  }
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}

export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.file, b.file) ||
    a.line - b.line ||
    a.column - b.column ||
    compareText(a.ruleId, b.ruleId) ||
    compareText(a.message, b.message)
  )
}
