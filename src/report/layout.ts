import type { Colors } from './terminal.ts'
import { printable } from './terminal.ts'

export interface TerminalLayout {
  colors: Colors
  /** The columns that a line may fill. Without it no line is broken, so that a pipe gets whole messages. */
  width?: number
}

/** A word, or a command in backticks, which must stay whole to be copied. */
const UNBREAKABLE = /(?:`[^`]{1,60}`|[^ ])+ */g

/** Breaks at spaces only, so a path or URL stays clickable. */
export function wrap(text: string, width = Infinity): string[] {
  if (text.length <= width) return [text]
  const lines: string[] = []
  let line = ''
  for (const [word] of text.matchAll(UNBREAKABLE)) {
    const overflows = line !== '' && line.length + word.trimEnd().length > width
    if (overflows) lines.push(line.trimEnd())
    line = overflows ? word : line + word
  }
  return [...lines, line.trimEnd()]
}

/** Users' text as indented lines. */
export function paragraph(text: string, indent: number, { width = Infinity }: TerminalLayout): string[] {
  return wrap(printable(text), width - indent).map(line => ' '.repeat(indent) + line)
}

export function section(title: string, lines: string[], colors: Colors): string[] {
  return lines.length > 0 ? [colors.bold(title), ...lines, ...(lines.at(-1) === '' ? [] : [''])] : []
}

export function placeOf({ file, line, column }: { file: string; line: number; column: number }): string {
  return `${file}:${line}:${column}`
}

export interface Row {
  label: string
  note: string
}

const GUTTER = '  '

/** Each label with its note beside it, in a column if all fit. A note that does not fit goes below its label. */
export function rows(all: readonly Row[], indent: number, layout: TerminalLayout): string[] {
  const { colors, width = Infinity } = layout
  const safe = all.map(({ label, note }) => ({ label: ' '.repeat(indent) + printable(label), note: printable(note) }))
  const fits = (label: number, note: string): boolean => label + GUTTER.length + note.length <= width
  const beside = safe.filter(({ label, note }) => note !== '' && fits(label.length, note))
  const widest = beside.reduce((most, { label }) => Math.max(most, label.length), 0)
  const column = beside.every(({ note }) => fits(widest, note)) ? widest : 0
  return safe.flatMap(({ label, note }) => {
    if (note === '') return label
    if (fits(label.length, note)) return label.padEnd(column) + GUTTER + colors.dim(note)
    return [label, ...paragraph(note, indent + 2, layout).map(line => colors.dim(line))]
  })
}
