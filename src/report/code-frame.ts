import type { Finding } from '../model/types/finding.ts'
import type { Lines } from '../model/utils/lines.ts'
import type { Colors } from './terminal.ts'
import { printable } from './terminal.ts'

const WIDTH = 100
const LEAD = 40

/** The line of a finding with a mark under it. A long line is cut to the part around the mark. */
export function codeFrame({ line, column, endLine, endColumn }: Finding, lines: Lines, colors: Colors): string[] {
  const text = lines.lineAt(line) ?? ''
  const start = column - 1
  const end = endLine === line ? endColumn - 1 : text.length
  const indent = Math.min(text.length - text.trimStart().length, start)
  const isFarRight = start - indent > WIDTH - LEAD
  const from = isFarRight ? start - LEAD : indent
  const to = from + WIDTH
  const code = printable(text.slice(from, to)) + (text.length > to ? '…' : '')
  const before = printable(text.slice(from, start))
  const marked = printable(text.slice(start, Math.min(end, to)))
  const mark = ' '.repeat(before.length) + colors.red('^'.repeat(Math.max(1, marked.length)))
  const gutter = (label: string): string => colors.dim(`${label.padEnd(String(line).length)} │`)
  return [`${gutter(String(line))} ${code}`, `${gutter('')} ${mark}`]
}
