import type { Finding } from '../model/types/finding.ts'
import type { Lines } from '../model/utils/lines.ts'
import type { Colors } from './terminal.ts'
import { printable } from './terminal.ts'

const WIDTH = 100
const LEAD = 40

/** The line of a finding with a mark under it. A long line is cut to the part around the mark. */
export function codeFrame({ line, column, endLine, endColumn }: Finding, lines: Lines, colors: Colors): string[] {
  const text = lines.lineAt(line) ?? ''
  const indent = Math.min(text.length - text.trimStart().length, column - 1)
  const from = column - 1 - indent > WIDTH - LEAD ? column - 1 - LEAD : indent
  const before = printable(text.slice(from, column - 1))
  const marked = printable(
    text.slice(column - 1, Math.min(endLine === line ? endColumn - 1 : text.length, from + WIDTH)),
  )
  const gutter = String(line)
  return [
    `${colors.dim(`${gutter} │`)} ${printable(text.slice(from, from + WIDTH))}${text.length > from + WIDTH ? '…' : ''}`,
    `${colors.dim(`${' '.repeat(gutter.length)} │`)} ${' '.repeat(before.length)}${colors.red('^'.repeat(Math.max(1, marked.length)))}`,
  ]
}
