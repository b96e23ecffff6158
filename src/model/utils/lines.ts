export interface Position {
  line: number
  column: number
}

const LINE_BREAK = /\r\n?|\n/g

/** Counts first, since a list that grows takes four times the memory, and a page may have millions of lines. */
function lineStarts(text: string): Uint32Array {
  let count = 1
  while (LINE_BREAK.test(text)) count++
  const starts = new Uint32Array(count)
  for (let line = 1; LINE_BREAK.test(text); line++) starts[line] = LINE_BREAK.lastIndex
  return starts
}

/** Turns offsets into lines and columns, both counted from 1. */
export class Lines {
  readonly text: string
  private readonly starts: Uint32Array

  constructor(text: string) {
    this.text = text
    this.starts = lineStarts(text)
  }

  positionAt(offset: number): Position {
    let low = 0
    let high = this.starts.length - 1
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if ((this.starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - (this.starts[low] ?? 0) + 1 }
  }

  rangeOf(span: { start: number; end: number }): Position & { endLine: number; endColumn: number } {
    const end = this.positionAt(span.end)
    return { ...this.positionAt(span.start), endLine: end.line, endColumn: end.column }
  }

  /** The text of a line without its line end; undefined past either end of the file. */
  lineAt(line: number): string | undefined {
    const start = this.starts[line - 1]
    return start === undefined ? undefined : this.text.slice(start, this.starts[line]).replace(/[\r\n]+$/, '')
  }
}
