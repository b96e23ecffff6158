export interface Range {
  start: number
  end: number
}

// Strings, comments and templates are matched only to be passed over.
const SKIPPED_OR_LINE = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|\/\/.*|\/\*[^]*?\*\/|`[^`\\]*(?:\\[^][^`\\]*)*`|\n(?=(?!while\b|catch\b)[\w$.]+[(<]|(?:const|let|function|async function|interface|if|await) )/g
const ENDS_STATEMENT = /^(?:\/\/.*|(?!(?:if|for|while|else)\b.*\)\s*$)\S.*(?:[\w$;)\]}'"`/]|[^=]>)|[)}\]]|.*\*\/)\s*$/
const UNINDENTED_BLOCK = /[{([]\r?\n[\w$]/
const KEYWORD = /\b(?:const|let|var|function\*?|class|enum)\s+$/
const INDENTED_KEYWORD = /\n[ \t]+(?:async )?\w+\*?\s+$/
// A pattern at the top level that has not come to its `=` yet.
const OPEN_PATTERN = /(?:^|\n|;[ \t]*)(?:const|let|var)\s*[{[](?:(?![}\]]\s*=[^=>])[^]){0,2000}$/

/** Judged by what stands before and after a name in its statement. */
function mayDeclare(before: string, after: string): boolean {
  const near = before.slice(-60)
  if (KEYWORD.test(near)) return !INDENTED_KEYWORD.test(near)
  return (/,\s*$/.test(near) && /^\s*(?:=[^=>]|:[^=\n]*=[^=>])/.test(after)) || OPEN_PATTERN.test(before)
}

function lineBefore(code: string, offset: number): string {
  let end = offset
  while (end > 0 && code.charCodeAt(end - 1) <= 32) end--
  return code.slice(code.lastIndexOf('\n', end - 1) + 1, end)
}

/**
 * The top-level statements of a long script that have not been parsed yet. Head code is a few lines of such a script,
 * and parsing the rest would be most of an audit's time. It relies on indentation, and gives one piece where that is unusual.
 */
export class Statements {
  private readonly code: string
  private readonly offset: number
  private pending: Range[]

  constructor(code: string, offset: number) {
    this.code = code
    this.offset = offset
    const starts = [0]
    for (const { 0: found, index } of UNINDENTED_BLOCK.test(code) ? [] : code.matchAll(SKIPPED_OR_LINE))
      if (found === '\n' && ENDS_STATEMENT.test(lineBefore(code, index))) starts.push(index + 1)
    this.pending = starts.map((start, index) => ({ start, end: starts[index + 1] ?? code.length }))
  }

  takeAll(): Range[] {
    return this.take(() => true)
  }

  takeMatching(pattern: RegExp): Range[] {
    return this.pending.length === 0 || !pattern.test(this.code) ? [] : this.take(({ start, end }) => pattern.test(this.code.slice(start, end)))
  }

  /** Those that have the name in them. */
  takeNaming(name: string): Range[] {
    const places = this.placesOf(name)
    return places.length > 0 ? this.take(({ start, end }) => places.some(at => start <= at && at < end)) : []
  }

  /** Those that may declare the name at the top level. */
  takeDeclaring(name: string): Range[] {
    const places = this.placesOf(name)
    return places.length > 0 ? this.take(({ start, end }) => places.some(at => start <= at && at < end && mayDeclare(this.code.slice(start, at), this.code.slice(at + name.length, at + name.length + 40)))) : []
  }

  private placesOf(name: string): number[] {
    const { code } = this
    const places = []
    for (let at = this.pending.length > 0 ? code.indexOf(name) : -1; at >= 0; at = code.indexOf(name, at + 1))
      if (!/[\w$]/.test(code.charAt(at - 1) + code.charAt(at + name.length))) places.push(at)
    return places
  }

  /** As ranges of the file. */
  private take(test: (range: Range) => boolean): Range[] {
    const taken = this.pending.filter(test)
    if (taken.length > 0) this.pending = this.pending.filter(range => !taken.includes(range))
    return taken.map(({ start, end }) => ({ start: start + this.offset, end: end + this.offset }))
  }
}
