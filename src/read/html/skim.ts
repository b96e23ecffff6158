export interface Range {
  start: number
  end: number
}

const SPACE = '\\t\\n\\f\\r '
/** `"a"`, `'a'` or `a` */
const VALUE = `(?:"[^"]*"|'[^']*'|[^${SPACE}>"']+(?=[${SPACE}>]))`
/** What comes before an attribute: spaces, or nothing after a quote, as in `alt="a"src="b"`. */
const SEPARATOR = `(?:[${SPACE}/]+|(?<=["']))`
/** ` defer` or ` rel = "icon"` */
const ATTRIBUTE = `${SEPARATOR}[^${SPACE}/>="']+(?:[${SPACE}]*=[${SPACE}]*${VALUE})?`
/** The bound keeps the regex engine's stack small. */
const ATTRIBUTES = `(?:${ATTRIBUTE}){0,200}`
/** `div` or `tea-cup` */
const NAME = `[a-z][^${SPACE}/>]*(?=[${SPACE}/>])`
/** What follows the `<` of `<!-- a -->`, `<!-- a --!>` or `<!-->`. */
const COMMENT = '!--(?:-?>|[^]*?--!?>)'
/** What follows the `<` of `<img alt="a" />` or `</p>`. It captures the name, as `img` or `/p`, and the ` /`. */
const TAG = `(/?${NAME})${ATTRIBUTES}([${SPACE}/]*)>`
/** A well-formed tag or comment. Any other markup, such as `<?php`, matches without a group. */
const MARKUP = new RegExp(`<(?:${TAG}|(${COMMENT})|[a-z/!?])`, 'gi')

/** Each is parsed by itself, which past this many is no longer the quicker way. */
const MAX_FOUND = 2000
const WANTED = new Set(['title', 'meta', 'link', 'base', 'script'])
/** For each element that holds text, its end tag. The group is the `>` of `</style>`, and absent in `</style a>`. */
const TEXT_ENDS = new Map(
  ['script', 'style', 'title', 'textarea', 'noscript', 'iframe', 'xmp', 'noembed', 'noframes'].map(name => [
    name,
    new RegExp(`</${name}(?=[${SPACE}/>])([${SPACE}]*>)?`, 'gi'),
  ]),
)
/** After these, what a tag means depends on the tree around it. */
const NEEDS_TREE = new Set(['html', 'math', 'plaintext', 'frameset'])
/** The SVG elements whose content is HTML. */
const HOLDS_HTML = new Set(['title', 'desc', 'foreignobject'])
/** The start tags that end an SVG, by HTML's "rules for parsing tokens in foreign content". `font` does so at times. */
const LEAVES_SVG = new Set(
  `b big blockquote body br center code dd div dl dt em embed font h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta
  nobr ol p pre ruby s small span strike strong sub sup table tt u ul var`.split(/\s+/),
)
const PLAIN_IN_SELECT = new Set(['option', '/option', 'optgroup', '/optgroup', '/select'])
const SCRIPT_START = /<script/i

/** The names of the tags that the skim has to look at. */
const FOLLOWED = [...WANTED, ...TEXT_ENDS.keys(), ...NEEDS_TREE, 'svg', 'select', 'col', '/?template'].join('|')
/** What follows the `<` of any other tag, such as `<p class="a">`. */
const INERT_TAG = `(?!(?:${FOLLOWED})[${SPACE}/>])/?${NAME}${ATTRIBUTES}[${SPACE}/]*>`
/** A stretch of text, comments and tags that change nothing. The bound keeps the regex engine's stack small. */
const INERT = new RegExp(`(?:[^<]+|<(?:${INERT_TAG}|${COMMENT})){0,200}`, 'iy')

/** Follows one tag inside `<svg>`. False unless it is plain, well-nested SVG. */
function followSvg(open: string[], name: string, selfClosing: boolean): boolean {
  if (name.startsWith('/')) return open.pop() === name.slice(1)
  if (HOLDS_HTML.has(open.at(-1) ?? '') || LEAVES_SVG.has(name)) return false
  if (!selfClosing) open.push(name)
  return true
}

/** A script that opens a comment and then another script runs past its first end tag. */
function mayRunOn(script: string): boolean {
  return script.includes('<!--') && SCRIPT_START.test(script)
}

/** The end tag of an element that holds text, given the offset after its start tag. Undefined unless it is plain. */
export function endTagOf(text: string, name: string, from: number): Range | undefined {
  const pattern = TEXT_ENDS.get(name)
  if (!pattern) return undefined
  pattern.lastIndex = from
  const match = pattern.exec(text)
  if (!match?.[1]) return undefined
  if (name === 'script' && mayRunOn(text.slice(from, match.index))) return undefined
  return { start: match.index, end: pattern.lastIndex }
}

/**
 * Finds the elements of a body that are worth parsing, without building its tree. It follows plain markup only:
 * undefined means that it met something else, and that the parser must decide.
 */
export function skimBody(text: string, from: number, last: number): Range[] | undefined {
  const found: Range[] = []
  const svg: string[] = []
  let templates = 0
  let inSelect = false
  const next = (): RegExpExecArray | null => {
    INERT.lastIndex = MARKUP.lastIndex
    const everyTagCounts = svg.length > 0 || inSelect
    if (!everyTagCounts && INERT.test(text)) MARKUP.lastIndex = INERT.lastIndex
    return MARKUP.exec(text)
  }
  MARKUP.lastIndex = from
  for (let match = next(); match && match.index <= last; match = next()) {
    const [, writtenName, beforeBracket = '', comment] = match
    if (comment) continue
    if (!writtenName) return undefined
    const name = writtenName.toLowerCase()
    // A template that starts with a column ignores nearly every tag after it.
    const needsTree = NEEDS_TREE.has(name) || (name === 'col' && templates > 0)
    if (inSelect) {
      if (!PLAIN_IN_SELECT.has(name)) return undefined
      inSelect = name !== '/select'
    } else if (svg.length > 0 || name === 'svg') {
      if (!followSvg(svg, name, beforeBracket.endsWith('/'))) return undefined
    } else if (needsTree) return undefined
    else if (name === 'select') inSelect = true
    else if (name === 'template') templates++
    else if (name === '/template') templates = Math.max(0, templates - 1)
    else {
      const end = TEXT_ENDS.has(name) ? endTagOf(text, name, MARKUP.lastIndex)?.end : MARKUP.lastIndex
      if (end === undefined) return undefined
      if (templates === 0 && WANTED.has(name)) found.push({ start: match.index, end })
      if (found.length > MAX_FOUND) return undefined
      MARKUP.lastIndex = end
    }
  }
  return found
}
