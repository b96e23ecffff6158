import type { Tag } from '../../model/types/tag.ts'
import { headOnlyName } from '../../model/queries/head.ts'
import { keywordOf } from '../../model/types/tag.ts'
import { PageParser } from './parser.ts'
import { inBody, locator, tagOf } from './tags.ts'

/** Every tag that `mattersInBody` accepts matches this, and so does a second <html>, which adds attributes to the first. */
export const MAY_MATTER = /<(?:title|meta|link|base|html)[\s/>]|ld(?:\+|&#|&plus;)/gi
/** The same, for the markup of one element. */
export const WORTH_PARSING =
  /^<(?:title|base)|^<meta[^]*(?:name|property|charset)|^<link[^]*(?:canonical|hreflang|icon|manifest|&#)|^<script[^]*ld[+&]/i

export function mattersInBody(tag: Tag): boolean {
  return headOnlyName(tag) !== undefined || (tag.name === 'script' && keywordOf(tag, 'type') === 'application/ld+json')
}

export function lastMatch(pattern: RegExp, text: string, from: number): number {
  let last = -1
  pattern.lastIndex = from
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) last = match.index
  return last
}

/** Parses one element that a skim found at `start`. */
export function readBodyElement(file: string, markup: string, start: number): Tag[] {
  return new PageParser(() => Infinity)
    .read(markup)
    .elements.map(({ element }) => inBody(tagOf(element, locator(file, start))))
    .filter(mattersInBody)
}
