import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../syntax/module.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/types/span.ts'
import {
  blankRestOfLine,
  indentAt,
  insert,
  lineEndOf,
  lineStartAt,
  spaceAfter,
  spaceBefore,
  startsLine,
  textAt,
  textBefore,
} from './layout.ts'

// Space and comments, then a comma: ` /* why */,`.
const UP_TO_COMMA = /(?:\s|\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y
// The rest of a line that holds no more code: ` // why`, ` /* why */`.
const COMMENT_TO_LINE_END = /[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?(?=[\r\n])/y

const cut = (start: number, end: number): Edit => ({ start, end, text: '' })

/** Where the comma after an item is, past any space and comments. */
export function commaAfter(text: string, offset: number): number | undefined {
  const gap = textAt(UP_TO_COMMA, text, offset)
  return gap === undefined ? undefined : offset + gap.length - 1
}

/** Where the comma before an item is, if only space lies between them and the comma is not part of a comment. */
function commaBefore({ text, comments, blocks }: Module, item: Range): number | undefined {
  const gap = /,\s*$/.exec(textBefore(text, item.start))?.[0]
  if (!gap) return undefined
  const comma = item.start - gap.length
  const isInScript = blocks.some(block => contains(block, item))
  // The comments of a template's expressions are not listed.
  const isInComment = isInScript
    ? comments.some(comment => comment.start < comma && comma < comment.end)
    : /[\r\n]/.test(gap) && text.slice(lineStartAt(text, comma), comma).includes('//')
  return isInComment ? undefined : comma
}

/** Removes the code with the space on one side of it, or with its line if it has one to itself. */
function cutWithSpace(text: string, start: number, end: number): Edit {
  const restOfLine = blankRestOfLine(text, end)
  if (!restOfLine) return cut(start, end + spaceAfter(text, end).length)
  if (startsLine(text, start)) return cut(lineStartAt(text, start), end + restOfLine.length)
  return cut(start - spaceBefore(text, start).length, end)
}

/** Removes an item of a comma-separated list with its comma, and its line if it had one to itself. Comments stay. */
export function removeItem(module: Module, { start, end }: Range): Edit[] {
  const { text } = module
  const comma = commaAfter(text, end)
  if (comma === undefined) {
    // The last item of a list without trailing commas takes the comma before it along.
    const previous = commaBefore(module, { start, end })
    return [previous === undefined ? cutWithSpace(text, start, end) : cut(previous, end)]
  }
  const isAdjacent = text.slice(end, comma).trim() === ''
  return isAdjacent ? [cutWithSpace(text, start, comma + 1)] : [cutWithSpace(text, start, end), cut(comma, comma + 1)]
}

/** Adds an item after another, on the same line or on a new one, as that one stands. */
export function appendItem(text: string, { start, end }: Range, item: string): Edit[] {
  const comma = commaAfter(text, end)
  const after = comma === undefined ? end : comma + 1
  const restOfLine = textAt(COMMENT_TO_LINE_END, text, after)
  if (!startsLine(text, start) || restOfLine === undefined) return [insert(end, `, ${item}`)]
  const lineEnd = after + restOfLine.length
  const line = lineEndOf(text) + indentAt(text, start) + item
  return comma === undefined
    ? [{ start: end, end: lineEnd, text: `,${restOfLine}${line}` }]
    : [insert(lineEnd, `${line},`)]
}
