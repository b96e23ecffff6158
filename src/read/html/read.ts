import type { Delivery, HeadDocument, Layout } from '../../model/types/document.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Range } from './skim.ts'
import type { Locate } from './tags.ts'
import { findBodyElements, lastMatch, mattersInBody, MAY_MATTER, readBodyElement } from './body.ts'
import { PageParser } from './parser.ts'
import { inBody, locator, tagOf } from './tags.ts'

export interface HtmlOptions {
  /** For a page that was not UTF-8, or had a byte-order mark. */
  offsetAtByte?: Layout['offsetAtByte']
  delivery?: Delivery
  /** Parse the whole body. The tags are the same, and it takes many times as long. */
  exhaustive?: boolean
}

/** Apps that prefetch every chunk have about a thousand. */
const MAX_TAGS = 5000
const TOO_MANY_TAGS = 'it has more than the limit of 5,000 head tags'

/** `</head>`, `<body ` or `<frameset ` */
const WRITTEN_HEAD_END = /<(?:\/head|body|frameset)[\s/>]/gi
/** A character reference that lacks its last character: `&nbsp` or `&#160`. */
const REFERENCE_START = /&#?\w+$/
/** The longest that HTML names, `&CounterClockwiseContourIntegral;`, has 33 characters. */
const MAX_REFERENCE_LENGTH = 40
/** In UTF-8, for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3

/** Parses the head, and of the body no more than could hold a tag that matters. */
function parseLazily(text: string): { parser: PageParser; skimmed: Range[] } {
  let skimmed: Range[] | undefined
  const parser = new PageParser(({ bodyStart, writtenHeadEnd }) => {
    const from = bodyStart?.location?.startOffset ?? 0
    const last = lastMatch(MAY_MATTER, text, from)
    // A head that ended by itself was cut short if the author's own end is still to come.
    const headEnd = writtenHeadEnd === undefined ? lastMatch(WRITTEN_HEAD_END, text, from) : -1
    if (headEnd < 0 && last >= 0) skimmed = findBodyElements(text, from, last)
    return skimmed ? -1 : Math.max(last, headEnd)
  }).read(text)
  return { parser, skimmed: skimmed ?? [] }
}

/** The tag or text that ended the head before its author did. */
function intruderOf({ bodyStart, writtenHeadEnd = -1 }: PageParser, text: string, locate: Locate): Layout['intruder'] {
  const span = locate(bodyStart?.location)
  if (!bodyStart || span.start >= writtenHeadEnd) return undefined
  if ('tagName' in bodyStart) {
    const opening = text[span.start + 1] === '/' ? '</' : '<'
    return { span, tag: `${opening}${bodyStart.tagName}>` }
  }
  // After white space, parse5 places `&nbsp;` at its last character.
  const before = text.slice(Math.max(0, span.start - MAX_REFERENCE_LENGTH), span.start)
  const reference = REFERENCE_START.exec(before)?.[0] ?? ''
  return { span: { ...span, start: span.start - reference.length } }
}

/** Where the head ends: where its author ended it, or sooner if the body began or the parser stopped. */
function headEndOf({ writtenHeadEnd, bodyStart, limit }: PageParser, text: string): number {
  const parsedEnd = bodyStart?.location?.startOffset ?? limit?.offset ?? text.length
  return Math.min(writtenHeadEnd ?? text.length, parsedEnd)
}

function offsetAtUtf8Byte(text: string, bytes: number): number {
  if (bytes >= text.length * MAX_BYTES_PER_UNIT) return Infinity
  return new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read
}

/** `text` is what the parser was given, and `skimmed` what was found after the place where it stopped. */
export function documentOf(
  file: string,
  text: string,
  parser: PageParser,
  skimmed: Tag[],
  { offsetAtByte, delivery }: HtmlOptions,
): HeadDocument {
  const locate = locator(file, 0)
  const tags = parser.root ? [tagOf(parser.root, locate)] : []
  for (const { element, inHead } of parser.elements) {
    const tag = tagOf(element, locate)
    if (inHead) tags.push(tag)
    else if (mattersInBody(tag)) tags.push(inBody(tag))
  }
  tags.push(...skimmed)
  const excess = tags.splice(MAX_TAGS + 1)[0]
  const limit = excess ? { fault: TOO_MANY_TAGS, offset: excess.span.start } : parser.limit
  return {
    origin: 'html',
    tags,
    complete: !limit,
    span: locate(parser.headElement?.sourceCodeLocation?.startTag),
    layout: {
      offsetAtByte: offsetAtByte ?? (bytes => offsetAtUtf8Byte(text, bytes)),
      headEnd: headEndOf(parser, text),
      intruder: intruderOf(parser, text, locate),
    },
    delivery,
    limit: limit && {
      span: { file, start: limit.offset, end: limit.offset },
      message: `The page was not checked from here on: ${limit.fault}.`,
    },
  }
}

/** Reads a page as a browser with scripts on parses it. Spans are offsets into `text`. */
export function readHtml(file: string, text: string, options: HtmlOptions = {}): HeadDocument {
  const { parser, skimmed } = options.exhaustive
    ? { parser: new PageParser().read(text), skimmed: [] }
    : parseLazily(text)
  const tags = skimmed.flatMap(({ start, end }) => readBodyElement(file, text.slice(start, end), start))
  return documentOf(file, text, parser, tags, options)
}
