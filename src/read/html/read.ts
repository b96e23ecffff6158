import type { Delivery, HeadDocument, Layout } from '../../model/types/document.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Range } from './skim.ts'
import type { Locate } from './tags.ts'
import { lastMatch, mattersInBody, MAY_MATTER, readBodyElement, WORTH_PARSING } from './body.ts'
import { MAX_TAGS, PageParser, TOO_MANY_TAGS } from './parser.ts'
import { skimBody } from './skim.ts'
import { inBody, locator, tagOf } from './tags.ts'

export interface HtmlOptions {
  /** For a page that was not UTF-8, or had a byte-order mark. */
  offsetAtByte?: Layout['offsetAtByte']
  delivery?: Delivery
  /** Parse the whole body. The tags are the same, and it takes many times as long. */
  exhaustive?: boolean
}

const WRITTEN_HEAD_END = /<(?:\/head|body|frameset)[\s/>]/gi

/** Parses the head, and of the body no more than could hold a tag that matters. */
function parseLazily(text: string): { parser: PageParser; skimmed: Range[] } {
  let skimmed: Range[] | undefined
  const parser = new PageParser(({ bodyStart, writtenHeadEnd }) => {
    const from = bodyStart?.location?.startOffset ?? 0
    const last = lastMatch(MAY_MATTER, text, from)
    // A head that ended by itself was cut short if the author's own end is still to come.
    const headEnd = writtenHeadEnd === undefined ? lastMatch(WRITTEN_HEAD_END, text, from) : -1
    if (headEnd < 0 && last >= 0) skimmed = skimBody(text, from, last)
    return skimmed ? -1 : Math.max(last, headEnd)
  }).read(text)
  return { parser, skimmed: skimmed ?? [] }
}

function intruderOf({ bodyStart, writtenHeadEnd = -1 }: PageParser, text: string, locate: Locate): Layout['intruder'] {
  const span = locate(bodyStart?.location)
  if (!bodyStart || span.start >= writtenHeadEnd) return undefined
  if ('tagName' in bodyStart) return { span, tag: `<${text[span.start + 1] === '/' ? '/' : ''}${bodyStart.tagName}>` }
  // After white space, parse5 places `&nbsp;` at its last character.
  const reference = /&#?\w+$/.exec(text.slice(Math.max(0, span.start - 40), span.start))?.[0] ?? ''
  return { span: { ...span, start: span.start - reference.length } }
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
  for (const { element, inHead, shift } of parser.elements) {
    const tag = tagOf(element, locator(file, shift))
    if (inHead || mattersInBody(tag)) tags.push(inHead ? tag : inBody(tag))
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
      offsetAtByte:
        offsetAtByte ??
        (bytes =>
          bytes >= text.length * 3 ? Infinity : new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read),
      headEnd: Math.min(
        parser.writtenHeadEnd ?? text.length,
        parser.bodyStart?.location?.startOffset ?? parser.limit?.offset ?? text.length,
      ),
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
  const tags = skimmed.flatMap(({ start, end }) => {
    const markup = text.slice(start, end)
    return WORTH_PARSING.test(markup) ? readBodyElement(file, markup, start) : []
  })
  return documentOf(file, text, parser, tags, options)
}
