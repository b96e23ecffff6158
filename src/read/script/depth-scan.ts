// The native parser overflows its stack, and takes the process with it, at a few thousand levels.
export const MAX_DEPTH = 2000
// A bracket can be several levels of the tree.
const BRACKET_WEIGHT = 4
// A count this small is carried on, to spare the test of whether a statement has ended.
const SHORT_CHAIN = 32

export interface Suspicion {
  offset: number
  /** Brackets alone pass the limit. */
  certain: boolean
}

const [SPACE, WORD, OPEN, CLOSE, QUOTE, BACKTICK, SLASH, STOP, NEWLINE, OPERATOR] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
const KINDS = new Uint8Array(128).fill(WORD).fill(SPACE, 0, 33)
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

// Strings, comments and the text of templates hold no structure. A `/` after an operator starts a regular expression.
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y
const COMMENT_OR_PATTERN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<=[=(,:!&|?]\s?)\/(?!>)(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\]){1,2000}\//y
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{|\\?$)/y
const ELSE = /[\s;]{0,200}else\b/y
const KEYWORD =
  '\\b(?:else|new|await|typeof|void|yield|delete|do|as|in|instanceof|satisfies|keyof|readonly|extends)\\r?'
const NEW_STATEMENT = new RegExp(
  `(?<=[\\w$'"\`\\])}]\\r?)(?<!${KEYWORD}|^\\s{0,80}(?:if|for|while)\\b.{0,200}\\)\\r?)\\n\\s{0,400}(?!as\\b|in\\b)[\\w$]`,
  'my',
)

function endOf(pattern: RegExp, code: string, offset: number): number | undefined {
  pattern.lastIndex = offset
  return pattern.test(code) ? pattern.lastIndex : undefined
}

/**
 * Finds where the code may pass the limit, with a scan that cannot overflow. Operators, `else` branches and JSX tags nest
 * in the tree although no bracket shows it, so it counts those too, and generously: a parse in another process settles it.
 */
export function scanDepth(code: string, from: number): Suspicion | undefined {
  if (code.length - from < MAX_DEPTH) return undefined
  let suspicion: Suspicion | undefined
  // The chain at each open bracket; negative for the `${` of a template.
  const outer: number[] = []
  let chain = 0
  let floor = 0
  for (let at = from; at < code.length; at++) {
    const kind = KINDS[code.charCodeAt(at)] ?? WORD
    // The end of a word counts, since the word may be `new` or `as`.
    if (kind === WORD || (kind === SPACE && KINDS[code.charCodeAt(at - 1)] !== WORD)) continue
    let inTemplate = kind === BACKTICK
    if (kind === OPEN) outer.push((floor = chain += BRACKET_WEIGHT))
    else if (kind === CLOSE) {
      const opened = outer.pop() ?? chain + BRACKET_WEIGHT
      chain = Math.abs(opened) - BRACKET_WEIGHT + 1
      floor = Math.abs(outer.at(-1) ?? 0)
      inTemplate = opened < 0
    } else if (kind === QUOTE) at = (endOf(STRING, code, at) ?? at + 1) - 1
    else if (kind === STOP || kind === NEWLINE) {
      if (
        chain > floor + SHORT_CHAIN &&
        (kind === STOP || endOf(NEW_STATEMENT, code, at)) &&
        !endOf(ELSE, code, at + 1)
      )
        chain = floor
      else if (kind === NEWLINE) chain++
    }
    // A JSX element that closes gives back its angle brackets.
    else if (kind === SLASH && (code[at - 1] === '<' || code[at + 1] === '>'))
      chain = Math.max(floor, chain - (code[at - 1] === '<' ? 4 : 2))
    else {
      const end = kind === SLASH ? endOf(COMMENT_OR_PATTERN, code, at) : undefined
      if (end) at = end - 1
      else chain++
    }

    if (inTemplate) {
      at = (endOf(TEMPLATE_TEXT, code, at + 1) ?? code.length) - 1
      if (code[at] === '{') outer.push(-(floor = chain += BRACKET_WEIGHT))
    }
    if (outer.length > MAX_DEPTH) return { offset: suspicion?.offset ?? at, certain: true }
    if (chain > MAX_DEPTH) suspicion ??= { offset: at, certain: false }
  }
  return suspicion
}
