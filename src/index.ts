import type { AuditOptions, AuditReport } from './engine/audit.ts'
import { runAudit } from './engine/audit.ts'

export type { Config } from './config/config.ts'
export { defineConfig } from './config/config.ts'
export type { AuditOptions, AuditReport as Report } from './engine/audit.ts'
export type { FileStatus, Finding, Severity, Summary } from './model/finding.ts'

/** Checks a project's head code and returns what `unhead audit --json` prints. Rejects where the command would exit with 2. */
export async function audit({
  cwd,
  patterns,
  config,
  exhaustive,
  reportUnusedDirectives,
}: AuditOptions = {}): Promise<AuditReport> {
  const { report, failure } = await runAudit({ cwd, patterns, config, exhaustive, reportUnusedDirectives })
  if (failure) throw failure
  return report
}
