import type { Tag } from '../../model/types/tag.ts'
import type { Range } from './skim.ts'
import { headOnlyName } from '../../model/queries/head.ts'
import { keywordOf } from '../../model/types/tag.ts'
import { PageParser, TO_THE_END } from './parser.ts'
import { skimBody } from './skim.ts'
import { inBody, locator, tagOf } from './tags.ts'

/** `<meta ` and the like. A second `<html>` is among them because it adds attributes to the first. */
const HEAD_TAG_START = /<(?:title|meta|link|base|html)[\s/>]/
/** The middle of `application/ld+json`, however the plus is spelled: `ld+`, `ld&#43;` or `ld&plus;`. */
const JSON_LD_TYPE = /ld(?:\+|&#|&plus;)/
/** Every tag that `mattersInBody` accepts matches this. */
export const MAY_MATTER = anyOf([HEAD_TAG_START, JSON_LD_TYPE], 'gi')

/** Like `MAY_MATTER`, for the markup of one element. */
const WORTH_PARSING = anyOf(
  [
    /^<(?:title|base)/,
    // `<meta name="robots">`, but not `<meta itemprop="price">`
    /^<meta[^]*(?:name|property|charset)/,
    // `<link rel="icon">` or `<link rel="&#105;con">`, but not `<link rel="stylesheet">`
    /^<link[^]*(?:canonical|hreflang|icon|manifest|&#)/,
    // `<script type="application/ld+json">`
    /^<script[^]*ld[+&]/,
  ],
  'i',
)

function anyOf(patterns: RegExp[], flags: string): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), flags)
}

export function mattersInBody(tag: Tag): boolean {
  if (headOnlyName(tag) !== undefined) return true
  return tag.name === 'script' && keywordOf(tag, 'type') === 'application/ld+json'
}

/** The elements that are worth parsing, of those that start up to `last`. Undefined if only the parser can tell. */
export function findBodyElements(text: string, from: number, last: number): Range[] | undefined {
  return skimBody(text, from, last)?.filter(({ start, end }) => WORTH_PARSING.test(text.slice(start, end)))
}

/** The offset of the last match from `from` on, or -1. */
export function lastMatch(pattern: RegExp, text: string, from: number): number {
  let last = -1
  pattern.lastIndex = from
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) last = match.index
  return last
}

/** Parses one element that a skim found at `start`. */
export function readBodyElement(file: string, markup: string, start: number): Tag[] {
  const { elements } = new PageParser(TO_THE_END).read(markup)
  return elements.map(({ element }) => inBody(tagOf(element, locator(file, start)))).filter(mattersInBody)
}
