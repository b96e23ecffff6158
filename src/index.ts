import type { AuditOptions, AuditReport } from './jobs/audit/audit.ts'
import { runAudit } from './jobs/audit/audit.ts'

export type { Config } from './engine/config/config.ts'
export { defineConfig } from './engine/config/config.ts'
export type { AuditOptions, AuditReport as Report } from './jobs/audit/audit.ts'
export type { AppReport } from './jobs/audit/apps.ts'
export type { UnreadInput } from './engine/status.ts'
export type { FileStatus, Finding, Severity, Summary } from './model/types/finding.ts'

/** Returns what `unhead audit --json` prints. Rejects where the command would exit with 2. */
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
