export interface Position {
  line: number
  column: number
}

/** Turns offsets into lines and columns, both counted from 1. */
export class Lines {
  readonly text: string
  private readonly starts = [0]

  constructor(text: string) {
    this.text = text
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length)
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
