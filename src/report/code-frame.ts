import type { Finding } from '../model/types/finding.ts'
import type { Lines } from '../model/utils/lines.ts'
import type { Colors } from './terminal.ts'
import { printable } from './terminal.ts'

const MAX_WIDTH = 100
/** How much of a cut line stands before the mark. */
const LEAD_SHARE = 0.4

/** The line of a finding with a mark under it. A long line is cut to the part around the mark. */
export function codeFrame(finding: Finding, lines: Lines, colors: Colors, columns = Infinity): string[] {
  const { line, column, endLine, endColumn } = finding
  const width = Math.min(MAX_WIDTH, columns - `${line} │ …`.length)
  const lead = Math.floor(width * LEAD_SHARE)
  const text = lines.lineAt(line) ?? ''
  const start = column - 1
  const end = endLine === line ? endColumn - 1 : text.length
  const indent = Math.min(text.length - text.trimStart().length, start)
  const isFarRight = start - indent > width - lead
  const from = isFarRight ? start - lead : indent
  const to = from + width
  const code = printable(text.slice(from, to)) + (text.length > to ? '…' : '')
  const before = printable(text.slice(from, start))
  const marked = printable(text.slice(start, Math.min(end, to)))
  const mark = ' '.repeat(before.length) + colors.red('^'.repeat(Math.max(1, marked.length)))
  const gutter = (label: string): string => colors.dim(`${label.padEnd(String(line).length)} │`)
  return [`${gutter(String(line))} ${code}`, `${gutter('')} ${mark}`]
}
