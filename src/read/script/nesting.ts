/** Brackets or JSX elements inside each other. The native parser overflows its stack, and takes the process with it, at a few thousand. */
export const MAX_NESTING = 400
/** Operators in one expression, or `else` branches in one statement. They nest in the tree although no bracket shows it. */
export const MAX_CHAIN = 2000

export interface Excess {
  offset: number
  message: string
}

// Strings, comments and the text of templates hold no structure. A `/` after an operator starts a regular expression.
const TOKEN = /(?=[^\s\w])(?:\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|(?<=[=(,:!&|?]\s?)\/(?![>/])(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/|<\/|\/>|[^\s\w$#@\\\u0080-\uFFFF])|\b(?:else|new|await|typeof|void|yield|delete|in|as|keyof|do|if|for|while|class)\b|\n(?=\s*[\w$])/g
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*(`|\$\{|)/y

function endsOperand(code: string, offset: number): boolean {
  return /(?<!\b(?:else|new|await|typeof|void|do))(?<=[\w$'"`\]}])\s*$/.test(code.slice(Math.max(0, offset - 12), offset))
}

/** Finds where the code passes a limit, with a scan that cannot overflow. */
export function findExcess(code: string, from: number): Excess | undefined {
  if (code.length - from < MAX_NESTING) return undefined
  const outer: { chain: number, inTemplate: boolean }[] = []
  let chain = 0
  const open = (inTemplate: boolean): void => void outer.push({ chain, inTemplate })
  const skipTemplateText = (): void => {
    TEMPLATE_TEXT.lastIndex = TOKEN.lastIndex
    if (TEMPLATE_TEXT.exec(code)?.[1] === '${') open(true)
    TOKEN.lastIndex = TEMPLATE_TEXT.lastIndex
  }
  const floor = (): number => outer.at(-1)?.chain ?? 0
  const continuesWithElse = (): boolean => /^[\s;]*else\b/.test(code.slice(TOKEN.lastIndex, TOKEN.lastIndex + 200))

  TOKEN.lastIndex = from
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const [token] = match
    if (token === '(' || token === '[' || token === '{') {
      chain++
      open(false)
    }
    else if (token === ')' || token === ']' || token === '}') {
      const closed = outer.pop()
      chain = closed?.chain ?? chain
      if (closed?.inTemplate) skipTemplateText()
    }
    else if (token === '`') {
      chain++
      skipTemplateText()
    }
    else if (token === ',' || token === ';' || token === '\n') {
      const endsStatement = token !== '\n' || endsOperand(code, match.index) || (code[match.index - 1] === ')' && !/^\s*(?:if|for|while)\b/.test(code.slice(match.index, match.index + 40)))
      if (endsStatement && !continuesWithElse()) chain = floor()
    }
    // An element that closes gives back its `<`, its `>` and an attribute or two.
    else if (token === '</' || token === '/>') chain = Math.max(floor(), Math.floor(floor() + (chain - floor()) / 2) - 2)
    else if (token.length === 1 || /^\w/.test(token)) chain++

    if (outer.length > MAX_NESTING) return { offset: match.index, message: `it nests deeper than the limit of ${MAX_NESTING} levels.` }
    if (chain > MAX_CHAIN) return { offset: match.index, message: `one expression passes the limit of ${MAX_CHAIN} nested operations.` }
  }
  return undefined
}
