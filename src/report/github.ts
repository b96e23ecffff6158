import type { Finding, Severity } from '../model/types/finding.ts'
import { printable } from './terminal.ts'

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' }

// The runner's own escapes: https://github.com/actions/toolkit/blob/main/packages/core/src/command.ts
const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent))
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent)

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
export function github(findings: readonly Finding[]): string {
  return findings
    .map(({ ruleId, severity, message, hint, file, line, column, endLine, endColumn }) => {
      // The runner drops the columns of a range that spans lines.
      const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : ''
      const text = hint ? `${message}\nHint: ${hint}` : message
      const place = `file=${escapeProperty(file)},line=${line},endLine=${endLine}${columns}`
      const title = escapeProperty(`unhead/${ruleId}`)
      return `::${COMMANDS[severity]} ${place},title=${title}::${escapeData(text)}\n`
    })
    .join('')
}
