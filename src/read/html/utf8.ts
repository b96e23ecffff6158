import type { HeadDocument } from '../../model/types/document.ts'
import type { HtmlOptions } from './read.ts'
import { isUtf8 } from 'node:buffer'
import { lastMatch, MAY_MATTER, readBodyElement, WORTH_PARSING } from './body.ts'
import { PageParser } from './parser.ts'
import { documentOf } from './read.ts'
import { skimBody } from './skim.ts'

const LEAD_BYTE = /[\xC2-\xF4]/g
const BODY_TAG = /<body(?:\s[^<>]{0,2000})?>/i

/** How many UTF-16 units the valid UTF-8 in a Latin-1 view decodes to. */
function unitsIn(view: string): number {
  let units = view.length
  // Two bytes make one unit, three make one, and four make two.
  for (LEAD_BYTE.lastIndex = 0; LEAD_BYTE.test(view);) {
    const lead = view.charCodeAt(LEAD_BYTE.lastIndex - 1)
    units -= lead < 0xe0 ? 1 : 2
  }
  return units
}

/**
 * Reads what `readHtml` reads, without decoding the body, which would take longer than all the rest.
 * Markup is ASCII, so it can be found in `view`, the bytes taken as Latin-1. Undefined unless the page is plain.
 */
export function readUtf8(
  file: string,
  bytes: Buffer,
  view: string,
  options: HtmlOptions,
): { document: HeadDocument; head: string } | undefined {
  const body = BODY_TAG.exec(view)
  if (!body) return undefined
  let cursor = body.index + body[0].length
  const last = lastMatch(MAY_MATTER, view, cursor)
  const ranges =
    last < 0 ? [] : skimBody(view, cursor, last)?.filter(({ start, end }) => WORTH_PARSING.test(view.slice(start, end)))
  if (!ranges || (ranges.length > 0 && !isUtf8(bytes))) return undefined

  const head = bytes.toString('utf8', 0, cursor)
  const parser = new PageParser(() => Infinity).read(head)
  const { bodyStart } = parser
  if (
    !bodyStart ||
    !('tagName' in bodyStart) ||
    bodyStart.tagName !== 'body' ||
    bodyStart.location?.endOffset !== head.length
  )
    return undefined
  let offset = head.length
  const skimmed = ranges.flatMap(({ start, end }) => {
    offset += unitsIn(view.slice(cursor, start))
    cursor = start
    return readBodyElement(file, bytes.toString('utf8', start, end), offset)
  })
  return { head, document: documentOf(file, head, parser, skimmed, options) }
}
