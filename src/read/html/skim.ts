import { foreignContent, html, Token } from 'parse5'

export interface Range {
  start: number
  end: number
}

const SPACE = '\\t\\n\\f\\r '
const VALUE = `(?:"[^"]*"|'[^']*'|[^${SPACE}>"']+(?=[${SPACE}>]))`
const ATTRIBUTE = `(?:[${SPACE}/]+|(?<=["']))[^${SPACE}/>="']+(?:[${SPACE}]*=[${SPACE}]*${VALUE})?`
const NAME = `[a-z][^${SPACE}/>]*(?=[${SPACE}/>])`
const COMMENT = '!--(?:-?>|[^]*?--!?>)'
/** A well-formed tag or comment. Any other markup matches without a group. */
const MARKUP = new RegExp(`<(?:(/?${NAME})(?:${ATTRIBUTE}){0,200}([${SPACE}/]*)>|(${COMMENT})|[a-z/!?])`, 'gi')

/** Each is parsed by itself, which past this many is no longer the quicker way. */
const MAX_FOUND = 2000
const WANTED = new Set(['title', 'meta', 'link', 'base', 'script'])
const TEXT_ENDS = new Map(
  ['script', 'style', 'title', 'textarea', 'noscript', 'iframe', 'xmp', 'noembed', 'noframes'].map(name => [
    name,
    new RegExp(`</${name}(?=[${SPACE}/>])([${SPACE}]*>)?`, 'gi'),
  ]),
)
/** After these, what a tag means depends on the tree around it. */
const NEEDS_TREE = new Set(['html', 'math', 'plaintext', 'frameset'])
const HOLDS_HTML = new Set(['title', 'desc', 'foreignobject'])
const IN_SELECT = /^\/?(?:option|optgroup)$/
const FOLLOWED = [...WANTED, ...TEXT_ENDS.keys(), ...NEEDS_TREE, 'svg', 'select', 'col', '/?template'].join('|')
/** A stretch of text, comments and tags that change nothing. The bounds keep the regex engine's stack small. */
const INERT = new RegExp(
  `(?:[^<]+|<(?:(?!(?:${FOLLOWED})[${SPACE}/>])/?${NAME}(?:${ATTRIBUTE}){0,200}[${SPACE}/]*>|${COMMENT})){0,200}`,
  'iy',
)

function leavesSvg(tagName: string): boolean {
  const token = {
    type: Token.TokenType.START_TAG as const,
    tagName,
    tagID: html.getTagID(tagName),
    attrs: [],
    selfClosing: false,
    ackSelfClosing: false,
    location: null,
  }
  return tagName === 'font' || foreignContent.causesExit(token)
}

/** Follows one tag inside `<svg>`. False unless it is plain, well-nested SVG. */
function followSvg(open: string[], name: string, selfClosing: boolean): boolean {
  if (name.startsWith('/')) return open.pop() === name.slice(1)
  if (HOLDS_HTML.has(open.at(-1) ?? '') || leavesSvg(name)) return false
  if (!selfClosing) open.push(name)
  return true
}

/** The end tag of an element that holds text, given the offset after its start tag. Undefined unless it is plain to see. */
export function endTagOf(text: string, name: string, from: number): Range | undefined {
  const pattern = TEXT_ENDS.get(name)
  if (!pattern) return undefined
  pattern.lastIndex = from
  const match = pattern.exec(text)
  if (!match?.[1]) return undefined
  const content = name === 'script' ? text.slice(from, match.index) : ''
  // A script that opens a comment and then another script runs past its first end tag.
  return content.includes('<!--') && /<script/i.test(content)
    ? undefined
    : { start: match.index, end: pattern.lastIndex }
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
    if (svg.length === 0 && !inSelect && INERT.test(text)) MARKUP.lastIndex = INERT.lastIndex
    return MARKUP.exec(text)
  }
  MARKUP.lastIndex = from
  for (let match = next(); match && match.index <= last; match = next()) {
    if (match[3]) continue
    const name = match[1]?.toLowerCase()
    if (!name) return undefined
    if (inSelect) {
      inSelect = name !== '/select'
      if (inSelect && !IN_SELECT.test(name)) return undefined
    } else if (svg.length > 0 || name === 'svg') {
      if (!followSvg(svg, name, match[2]?.endsWith('/') ?? false)) return undefined
    } else if (NEEDS_TREE.has(name) || (name === 'col' && templates > 0)) return undefined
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
