import type { AuditReport } from '../jobs/audit/audit.ts'
import type { TextOptions } from './stylish.ts'
import { stylish } from './stylish.ts'
import { plural } from './terminal.ts'

/** The report, and what `--fix` and the suppressions file took out of it. */
export function auditText(report: AuditReport, options: TextOptions): string {
  const { applied = [], suppressions: { hidden = 0, stale = 0 } = {} } = report
  const fixedFiles = new Set(applied.map(finding => finding.file))
  const howToPrune = 'run `unhead audit --prune-suppressions`'
  const notes = [
    applied.length > 0 && `Fixed ${plural(applied.length, 'finding')} in ${plural(fixedFiles.size, 'file')}.\n`,
    hidden > 0 && `${plural(hidden, 'finding is', 'findings are')} suppressed.\n`,
    stale > 0 && `${plural(stale, 'suppression is', 'suppressions are')} no longer needed: ${howToPrune}.\n`,
  ]
  return stylish(report, options) + (options.quiet ? '' : notes.filter(Boolean).join(''))
}
