// The native parser overflows its stack, and takes the process with it, at a few thousand levels.
export const MAX_DEPTH = 2000
// Each makes about one node, and a node takes up to 800 bytes with its scope and model: see docs/performance.md.
export const MAX_MARKS = 400_000
// A bracket can be several levels of the tree.
const BRACKET_WEIGHT = 4
// A count this small is carried on, to spare the test of whether a statement has ended.
const SHORT_CHAIN = 32
// The angle brackets of `<a></a>`, and of `<a/>`.
const JSX_PAIR_WEIGHT = 4
const JSX_SINGLE_WEIGHT = 2

export interface Suspicion {
  offset: number
  /** Brackets alone pass the limit. */
  certain: boolean
  /** It is the size of the tree that passes its limit, not the depth. */
  isTooLong?: boolean
}

const [SPACE, WORD, OPEN, CLOSE, QUOTE, BACKTICK, SLASH, STOP, NEWLINE, OPERATOR] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
/** The kind of each ASCII character. */
const KINDS = new Uint8Array(128).fill(WORD).fill(SPACE, 0, ' '.charCodeAt(0) + 1)
for (const [kind, characters] of [
  [OPEN, '([{'],
  [CLOSE, ')]}'],
  [QUOTE, `'"`],
  [BACKTICK, '`'],
  [SLASH, '/'],
  [STOP, ',;'],
  [NEWLINE, '\n'],
  [OPERATOR, '+-*%<>=!&|^~?:.'],
] as const)
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind

/** `"a \" b"` or `'a'` */
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y
/** `// a`, or a block comment, closed or not. */
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y
/** The `/[/]a/` of `x = /[/]a/`. Only after an operator does a slash start one, and never in JSX's `/>`. */
const REGULAR_EXPRESSION = /(?<=[=(,:!&|?]\s?)\/(?!>)(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\]){1,2000}\//y
/** The text of a template, with the backtick or `${` that ends it: `costs $5 ${` */
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{|\\?$)/y
/** `; else` */
const ELSE = /[\s;]{0,200}else\b/y

/** The last character of `a`, `'a'` or `f()`. */
const OPERAND_END = /[\w$'"`\])}]/.source
/** A word that needs more after it, such as `new`. */
const OPEN_KEYWORD =
  /\b(?:else|new|await|typeof|void|yield|delete|do|as|in|instanceof|satisfies|keyof|readonly|extends)/.source
/** A line such as `if (a)`, whose body is still to come. */
const CONDITION_LINE = /^\s{0,80}(?:if|for|while)\b.{0,200}\)/.source
/** The start of a name, unless it carries on the line before, as in `as Tea`. */
const STATEMENT_START = /\s{0,400}(?!as\b|in\b)[\w$]/.source
/** A line break that ends a statement, as between `a = 1` and `b = 2`. */
const STATEMENT_BREAK = new RegExp(
  String.raw`(?<=${OPERAND_END}\r?)(?<!(?:${OPEN_KEYWORD}|${CONDITION_LINE})\r?)\n${STATEMENT_START}`,
  'my',
)

/** The last offset of a match that starts at `offset`. */
function lastOf(pattern: RegExp, code: string, offset: number): number | undefined {
  pattern.lastIndex = offset
  return pattern.test(code) ? pattern.lastIndex - 1 : undefined
}

function endsStatement(code: string, at: number): boolean {
  const isBreak = code[at] !== '\n' || lastOf(STATEMENT_BREAK, code, at) !== undefined
  return isBreak && lastOf(ELSE, code, at + 1) === undefined
}

/** An estimate of the depth of the tree, kept up as the code is read. */
class Nesting {
  depth = 0
  /** For each open bracket, the depth just inside it. */
  readonly brackets: { depth: number; inTemplate: boolean }[] = []
  /** The depth at which a statement starts in the innermost bracket. */
  private floor = 0

  /** Takes in what starts at `at`, and returns its last offset. Strings and comments hold no structure. */
  read(code: string, at: number, kind: number): number {
    switch (kind) {
      case OPEN:
        this.open(false)
        return at
      case CLOSE:
        return this.close() ? this.readTemplateText(code, at) : at
      case QUOTE:
        return lastOf(STRING, code, at) ?? at
      case BACKTICK:
        this.depth++
        return this.readTemplateText(code, at)
      case SLASH:
        return this.readSlash(code, at)
      case STOP:
      case NEWLINE:
        if (this.depth > this.floor + SHORT_CHAIN && endsStatement(code, at)) this.depth = this.floor
        else if (kind === NEWLINE) this.depth++
        return at
      default:
        this.depth++
        return at
    }
  }

  private open(inTemplate: boolean): void {
    this.depth += BRACKET_WEIGHT
    this.floor = this.depth
    this.brackets.push({ depth: this.depth, inTemplate })
  }

  /** True if the bracket was the `${` of a template. */
  private close(): boolean {
    const bracket = this.brackets.pop()
    if (bracket) this.depth = bracket.depth - BRACKET_WEIGHT
    // Each call of `f()()()` is one level more.
    this.depth++
    this.floor = this.brackets.at(-1)?.depth ?? 0
    return bracket?.inTemplate ?? false
  }

  private readTemplateText(code: string, at: number): number {
    const last = lastOf(TEMPLATE_TEXT, code, at + 1) ?? code.length - 1
    if (code[last] === '{') this.open(true)
    return last
  }

  private readSlash(code: string, at: number): number {
    const isEndTag = code[at - 1] === '<'
    if (isEndTag || code[at + 1] === '>') {
      // A JSX element that closes gives back its angle brackets.
      this.depth = Math.max(this.floor, this.depth - (isEndTag ? JSX_PAIR_WEIGHT : JSX_SINGLE_WEIGHT))
      return at
    }
    const last = lastOf(COMMENT, code, at) ?? lastOf(REGULAR_EXPRESSION, code, at)
    if (last === undefined) this.depth++
    return last ?? at
  }
}

/**
 * Finds where the code may pass the limit, with a scan that cannot overflow. Operators, `else` branches and JSX tags
 * nest in the tree although no bracket shows it, so it counts those too, and generously: a parse in another process
 * settles it.
 */
export function scanDepth(code: string, from: number): Suspicion | undefined {
  if (code.length - from < MAX_DEPTH) return undefined
  const nesting = new Nesting()
  let suspicion: Suspicion | undefined
  let marks = 0
  for (let at = from; at < code.length; at++) {
    const kind = KINDS[code.charCodeAt(at)] ?? WORD
    if (kind === WORD) continue
    // A space counts only at the end of a word, since the word may be `new` or `as`.
    const endsWord = KINDS[code.charCodeAt(at - 1)] === WORD
    if (kind === SPACE && !endsWord) continue
    // A line break after a word may stand for a semicolon.
    const isMark = kind === NEWLINE ? endsWord : kind !== SPACE
    if (isMark && ++marks > MAX_MARKS) return { offset: at, certain: true, isTooLong: true }
    at = nesting.read(code, at, kind)
    if (nesting.brackets.length > MAX_DEPTH) return { offset: suspicion?.offset ?? at, certain: true }
    if (nesting.depth > MAX_DEPTH) suspicion ??= { offset: at, certain: false }
  }
  return suspicion
}
