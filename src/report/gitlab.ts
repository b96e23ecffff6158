import type { Finding, Severity } from '../model/types/finding.ts'
import { fingerprinter } from './fingerprint.ts'
import { printableJson } from './terminal.ts'

const SEVERITIES: Record<Severity, string> = { error: 'major', warning: 'minor', info: 'info' }

/** A GitLab Code Quality report. */
export function gitlab(findings: readonly Finding[]): string {
  const fingerprintOf = fingerprinter()
  return printableJson(
    findings.map(finding => ({
      type: 'issue',
      check_name: finding.ruleId,
      description: finding.message,
      severity: SEVERITIES[finding.severity],
      fingerprint: fingerprintOf(finding),
      location: { path: finding.file, lines: { begin: finding.line, end: finding.endLine } },
    })),
  )
}
