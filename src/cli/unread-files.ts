import type { UnreadFile } from '../model/types/finding.ts'
import { printable } from '../report/terminal.ts'

/** Names the project files that a run went on without. A JSON report has them as a field. */
export function warnOfUnreadFiles(
  { unreadFiles = [] }: { unreadFiles?: UnreadFile[] },
  { json, format }: { json?: boolean; format?: string },
): void {
  if (json || format === 'json') return
  for (const { file, cause } of unreadFiles) {
    const message = `Could not read ${file}: ${cause}. Findings that depend on it may be missing.`
    process.stderr.write(`unhead: ${printable(message)}\n`)
  }
}

export function warnOfSkippedConfig(file: string): void {
  const message = `${file} lies in a built site, so it was not loaded. If it is yours, name it with --config.`
  process.stderr.write(`unhead: ${printable(message)}\n`)
}
