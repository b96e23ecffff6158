import type { Node } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../read/module.ts'
import { contains } from '../model/types/span.ts'
import { forEachChild } from '../read/script/tree.ts'

export interface Range {
  start: number
  end: number
}

export const byPlace = (a: Range, b: Range): number => a.start - b.start || a.end - b.end

export const sourceOf = ({ text }: Module, { start, end }: Range): string => text.slice(start, end)

/** The outermost node of a script that covers exactly this range. */
export function nodeAt(module: Module, range: Range): Node | undefined {
  let found: Node | undefined
  const visit = (node: Node): void => {
    if (found || !contains(node, range)) return
    if (contains(range, node) && !/^Program$|Statement$/.test(node.type)) found = node
    else forEachChild(node, visit)
  }
  module.programs.forEach(visit)
  return found
}

/** The code of the range with its lines moved from one indent to another. The lines of a string are its content, and stay. */
export function reindented(module: Module, range: Range, from: string, to: string): string {
  const strings: Range[] = []
  const visit = (node: Node): void => {
    if (node.end <= range.start || range.end <= node.start) return
    if (node.type === 'TemplateElement' || node.type === 'Literal') strings.push(node)
    forEachChild(node, visit)
  }
  if (from !== to) module.programs.forEach(visit)
  return sourceOf(module, range).replace(
    /(\r\n|\n|\r)([ \t]*)(?![ \t]*[\r\n])/g,
    (whole, lineEnd: string, indent: string, index: number) => {
      const offset = range.start + index
      return !indent.startsWith(from) || strings.some(({ start, end }) => start <= offset && offset < end)
        ? whole
        : lineEnd + to + indent.slice(from.length)
    },
  )
}

export function lineEndOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n'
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

/** Where the comma after an item is, past any space and comments. */
export function commaAfter(text: string, offset: number): number | undefined {
  const gap = textAt(/(?:\s|\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y, text, offset)
  return gap === undefined ? undefined : offset + gap.length - 1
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
  if (!block) return /=(["'])[^"']*$/.exec(text.slice(Math.max(0, start - 2000), start))?.[1] === `'` ? '"' : `'`
  const line = text.slice(
    Math.max(block.start, lineStartAt(text, start)),
    end + (textAt(/.*/y, text, end)?.length ?? 0),
  )
  const opening = /(?:[:(,[]|= |from)\s*(['"])/
  return (opening.exec(line) ?? opening.exec(text.slice(block.start, block.end)))?.[1] ?? `'`
}

/** Removes an item of a comma-separated list with its comma, and its line if it had one to itself. Comments stay. */
export function removeItem({ text, comments, blocks }: Module, { start, end }: Range): Edit[] {
  const comma = commaAfter(text, end)
  const isAdjacent = comma === undefined || text.slice(end, comma).trim() === ''
  const after = comma !== undefined && isAdjacent ? comma + 1 : end
  const restOfLine = textAt(/[ \t]*(?:\r\n|\n|\r)/y, text, after)
  const edits: Edit[] = isAdjacent ? [] : [{ start: comma, end: comma + 1, text: '' }]
  const before = /,\s*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0]
  const lastComma = start - (before?.length ?? 0)
  // The comments of a template's expressions are not listed.
  const isAfterComment = blocks.some(block => contains(block, { start, end }))
    ? comments.some(comment => comment.start < lastComma && lastComma < comment.end)
    : /[\r\n]/.test(before ?? '') && text.slice(lineStartAt(text, lastComma), lastComma).includes('//')
  // The last item of a list without trailing commas takes the comma before it along.
  if (comma === undefined && before && !isAfterComment) return [{ start: lastComma, end, text: '' }]
  if (startsLine(text, start) && restOfLine)
    return [{ start: lineStartAt(text, start), end: after + restOfLine.length, text: '' }, ...edits]
  if (restOfLine)
    return [
      {
        start: start - (/[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0].length ?? 0),
        end: after,
        text: '',
      },
      ...edits,
    ]
  return [{ start, end: after + (textAt(/[ \t]*/y, text, after)?.length ?? 0), text: '' }, ...edits]
}

/** Adds an item after another, on the same line or on a new one, as that one stands. */
export function appendItem(text: string, { start, end }: Range, item: string): Edit[] {
  const comma = commaAfter(text, end)
  const after = comma === undefined ? end : comma + 1
  const restOfLine = textAt(/[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?(?=[\r\n])/y, text, after)
  if (!startsLine(text, start) || restOfLine === undefined) return [{ start: end, end, text: `, ${item}` }]
  const lineEnd = after + restOfLine.length
  const line = lineEndOf(text) + indentAt(text, start) + item
  return comma === undefined
    ? [{ start: end, end: lineEnd, text: `,${restOfLine}${line}` }]
    : [{ start: lineEnd, end: lineEnd, text: `${line},` }]
}
