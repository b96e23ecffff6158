import type { HeadDocument } from '../../model/types/document.ts'
import type { HtmlOptions } from './read.ts'
import { isUtf8 } from 'node:buffer'
import { findBodyElements, lastMatch, MAY_MATTER, readBodyElement } from './body.ts'
import { PageParser, TO_THE_END } from './parser.ts'
import { documentOf } from './read.ts'

/** The first byte of a character that takes several, such as the C3 of `é`. */
const LEAD_BYTE = /[\xC2-\xF4]/g
const FIRST_LEAD_OF_THREE = 0xe0
/** `<body>` or `<body class="dark">` */
const BODY_TAG = /<body(?:\s[^<>]{0,2000})?>/i

/** How many UTF-16 units the valid UTF-8 in a Latin-1 view decodes to. */
function unitsIn(view: string): number {
  let units = view.length
  // Two bytes make one unit, three make one, and four make two.
  for (LEAD_BYTE.lastIndex = 0; LEAD_BYTE.test(view);) {
    const lead = view.charCodeAt(LEAD_BYTE.lastIndex - 1)
    units -= lead < FIRST_LEAD_OF_THREE ? 1 : 2
  }
  return units
}

/** Whether the `<body>` that ends at `end` began the body, and was not in a comment or after other content. */
function beganBodyAt({ bodyStart }: PageParser, end: number): boolean {
  if (!bodyStart || !('tagName' in bodyStart)) return false
  return bodyStart.tagName === 'body' && bodyStart.location?.endOffset === end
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
  const ranges = last < 0 ? [] : findBodyElements(view, cursor, last)
  if (!ranges) return undefined
  // Offsets in the body are counted from the bytes, which works only if they are valid.
  if (ranges.length > 0 && !isUtf8(bytes)) return undefined

  const head = bytes.toString('utf8', 0, cursor)
  const parser = new PageParser(TO_THE_END).read(head)
  if (!beganBodyAt(parser, head.length)) return undefined
  let offset = head.length
  const skimmed = ranges.flatMap(({ start, end }) => {
    offset += unitsIn(view.slice(cursor, start))
    cursor = start
    return readBodyElement(file, bytes.toString('utf8', start, end), offset)
  })
  return { head, document: documentOf(file, head, parser, skimmed, options) }
}
