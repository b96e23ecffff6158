/** Below this length, a script is parsed about as soon as it is scanned. */
const LARGE_SCRIPT = 20_000

/** What can start a string or a comment, or hide such a start: a quote, a slash, or the `<a` of JSX. */
const MARK = /["'`/]|(?:(?<![\w$])|(?<=\b(?:return|default|yield|await)))<\s*[\p{L}_$>]/gu
/** `"a \" b"`, `'a'`, or a template whose `${…}` hold nothing that could hide its end. */
const STRINGS: Record<string, RegExp> = {
  '"': /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"/y,
  "'": /'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y,
  '`': /`[^`\\$]*(?:(?:\\[^]|\$(?!\{)|\$\{[^`'"/{}]*\})[^`\\$]*)*`/y,
}
/** `// a`, or a block comment. */
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y
/** A line's rest after a slash, if it reads the same whether the slash divides or starts a pattern. */
const PLAIN_AFTER_SLASH = /\/(?:[^"'`/\n]|\/(?![/*]))*(?:\n|$)/y
/** The start of a `${` that is not escaped. */
const INTERPOLATION = /(?<!\\)(?:\\\\)*\$\{/
/** Where a string names a module: after `from`, `import`, `import(` or `require(`. */
const AFTER_IMPORT = /(?<=\b(?:from|import|require)[\s(]{0,80})/y
/** Where a string of one word may name a module or a member: as an argument, or after `a[`. */
const AFTER_BRACKET = /(?<=(?:\(|[\w$.)\]]\[|\*\/)\s{0,80})/y
/** The colon or bracket after the quoted key of a property or method. */
const AFTER_KEY = /\s*[:(]/y

function endOf(pattern: RegExp, code: string, at: number): number | undefined {
  pattern.lastIndex = at
  return pattern.test(code) ? pattern.lastIndex : undefined
}

function isData(code: string, start: number, end: number): boolean {
  const literal = code.slice(start, end)
  if (literal.startsWith('`') && INTERPOLATION.test(literal)) return false
  if (endOf(AFTER_IMPORT, code, start) !== undefined) return false
  if (/\s/.test(literal)) return true
  return endOf(AFTER_KEY, code, end) === undefined && endOf(AFTER_BRACKET, code, start) === undefined
}

/**
 * A large script with the strings emptied that are only data, so that a code sample in one is not taken for code.
 * It is the script itself wherever a scan cannot be sure of its strings, as in JSX.
 */
export function withoutData(code: string): string {
  if (code.length < LARGE_SCRIPT) return code
  let kept = ''
  let from = 0
  MARK.lastIndex = 0
  while (MARK.test(code)) {
    const start = MARK.lastIndex - 1
    const mark = code.charAt(start)
    const string = STRINGS[mark]
    const end = string
      ? endOf(string, code, start)
      : (endOf(COMMENT, code, start) ?? endOf(PLAIN_AFTER_SLASH, code, start))
    if (end === undefined) return code
    if (string && isData(code, start, end)) {
      kept += code.slice(from, start + 1)
      from = end - 1
    }
    MARK.lastIndex = end
  }
  return kept + code.slice(from)
}
