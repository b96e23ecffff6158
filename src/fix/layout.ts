import type { Node } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../syntax/module.ts'
import { contains } from '../model/types/span.ts'
import { forEachChild } from '../syntax/script/tree.ts'

export interface Range {
  start: number
  end: number
}

const LINE_END = /\r\n|\n|\r/
// A line end and the indent after it, unless that line is blank: `\n  ` in `{\n  title`.
const NEXT_INDENT = /(\r\n|\n|\r)([ \t]*)(?![ \t]*[\r\n])/g
// What may cover the same range as the expression in it: `Program`, `ExpressionStatement`.
const STATEMENT_TYPE = /^Program$|Statement$/
// The `="` of a template attribute that is still open where the text ends: `:title="describe(`.
const OPEN_ATTRIBUTE = /=(["'])[^"']*$/
// A quote that opens a string of the code: `title: '`, `from "`.
const OPENING_QUOTE = /(?:[:(,[]|= |from)\s*(['"])/
// Our own bounds, which keep a pattern that ends in `$` from scanning the whole file.
const ATTRIBUTE_REACH = 2000
const GAP_REACH = 200

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text })

export const replace = ({ start, end }: Range, text: string): Edit => ({ start, end, text })

export const byPlace = (a: Range, b: Range): number => a.start - b.start || a.end - b.end

export const sourceOf = ({ text }: Module, { start, end }: Range): string => text.slice(start, end)

/** Visits the children that may overlap the range. A block can be very long, so its statements are bisected. */
function forEachChildNear(node: Node, range: Range, visit: (child: Node) => void): void {
  if (node.type !== 'Program' && node.type !== 'BlockStatement') return forEachChild(node, visit)
  const statements: Node[] = node.body
  const first = countWhile(statements, ({ end }) => end < range.start)
  const last = countWhile(statements, ({ start }) => start <= range.end)
  for (const statement of statements.slice(first, last)) visit(statement)
}

/** How many items pass the test, in a list where all of those come first. */
function countWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (test(items[middle] as Item)) low = middle + 1
    else high = middle
  }
  return low
}

/** The outermost node of a script that covers exactly this range. */
export function nodeAt(module: Module, range: Range): Node | undefined {
  let found: Node | undefined
  const visit = (node: Node): void => {
    if (found || !contains(node, range)) return
    if (contains(range, node) && !STATEMENT_TYPE.test(node.type)) found = node
    else forEachChildNear(node, range, visit)
  }
  module.programs.forEach(visit)
  return found
}

/** The code with its lines moved from one indent to another. The lines of a string are its content, and stay. */
export function reindented(module: Module, range: Range, from: string, to: string): string {
  const strings: Range[] = []
  const visit = (node: Node): void => {
    if (node.end <= range.start || range.end <= node.start) return
    if (node.type === 'TemplateElement' || node.type === 'Literal') strings.push(node)
    forEachChildNear(node, range, visit)
  }
  if (from !== to) module.programs.forEach(visit)
  const isInString = (offset: number): boolean => strings.some(({ start, end }) => start <= offset && offset < end)
  return sourceOf(module, range).replace(NEXT_INDENT, (whole, lineEnd: string, indent: string, index: number) => {
    const stays = !indent.startsWith(from) || isInString(range.start + index)
    return stays ? whole : lineEnd + to + indent.slice(from.length)
  })
}

export function lineEndOf(text: string): string {
  return LINE_END.exec(text)?.[0] ?? '\n'
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--
  return start
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? ''
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartAt(text, offset), offset).trim() === ''
}

/** What a sticky pattern matches at the offset. */
export function textAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.exec(text)?.[0]
}

/** The code that leads up to the offset, as far as a gap between two tokens goes. */
export function textBefore(text: string, offset: number, reach = GAP_REACH): string {
  return text.slice(Math.max(0, offset - reach), offset)
}

export function spaceBefore(text: string, offset: number, reach?: number): string {
  return /[ \t]*$/.exec(textBefore(text, offset, reach))?.[0] ?? ''
}

export function spaceAfter(text: string, offset: number): string {
  return textAt(/[ \t]*/y, text, offset) ?? ''
}

/** The rest of the line with its line end, if that rest is blank. */
export function blankRestOfLine(text: string, offset: number): string | undefined {
  return textAt(/[ \t]*(?:\r\n|\n|\r)/y, text, offset)
}

/** Where the statement ends, or the line comment that follows it. */
export function endWithComment(text: string, { end }: Range): number {
  return end + (textAt(/[ \t]*\/\/.*/y, text, end)?.length ?? 0)
}

/** The semicolon that ends the statement, or nothing. */
export function semicolonOf(text: string, { end }: Range): string {
  return text[end - 1] === ';' ? ';' : ''
}

export function commentsIn(module: Module, { start, end }: Range): Range[] {
  return module.comments.filter(comment => start <= comment.start && comment.end <= end)
}

/** The comments in a range that is about to go, ready to stand where it began. */
export function keptComments(
  module: Module,
  range: Range,
  except?: Range,
  indent = indentAt(module.text, range.start),
): string {
  return commentsIn(module, range)
    .filter(comment => !except || !contains(except, comment))
    .map(comment => sourceOf(module, comment))
    .map(comment => comment + (comment.startsWith('//') ? lineEndOf(module.text) + indent : ' '))
    .join('')
}

/** The quote that the code nearby uses, or else the first one in the file. */
export function quoteNear({ text, blocks }: Module, { start, end }: Range): string {
  const block = blocks.find(candidate => candidate.start <= start && end <= candidate.end)
  // Inside a template attribute, the outer quote is taken.
  if (!block) {
    const outer = OPEN_ATTRIBUTE.exec(textBefore(text, start, ATTRIBUTE_REACH))?.[1]
    return outer === `'` ? '"' : `'`
  }
  const lineStart = Math.max(block.start, lineStartAt(text, start))
  const lineEnd = end + (textAt(/.*/y, text, end)?.length ?? 0)
  const firstQuote = (from: number, to: number): string | undefined => OPENING_QUOTE.exec(text.slice(from, to))?.[1]
  return firstQuote(lineStart, lineEnd) ?? firstQuote(block.start, block.end) ?? `'`
}
