import type { HeadDocument } from '../types/document.ts'
import type { Tag } from '../types/tag.ts'
import { linkTags, textIn } from './head.ts'
import { contentOf, keywordOf, lacks } from '../types/tag.ts'
import { textOf } from '../types/value.ts'

/** Each tag with its URL, for those whose URL is known. */
export function withUrls(tags: readonly Tag[]): { tag: Tag; url: string }[] {
  return tags.map(tag => ({ tag, url: textIn(tag) ?? '' })).filter(({ url }) => url !== '')
}

export function hintsOf(document: HeadDocument, rel: string): { tag: Tag; url: string }[] {
  return withUrls(linkTags(document, rel))
}

export function externalScripts({ tags }: HeadDocument): { tag: Tag; url: string }[] {
  return withUrls(tags.filter(tag => tag.name === 'script' && tag.certain))
}

export function parseUrl(url: string, base?: string): URL | undefined {
  return URL.canParse(url, base) ? new URL(url, base) : undefined
}

// `https://cdn.example` or `//cdn.example`.
export const NAMES_HOST = /^(?:https?:)?\/\//i

/** The origin of an absolute or protocol-relative URL. */
export function originOf(url: string): string | undefined {
  return NAMES_HOST.test(url) ? parseUrl(url.replace(/^\/\//, 'https://'))?.origin : undefined
}

// `text/javascript`, `application/x-ecmascript` and the like, or an empty type.
const CLASSIC_TYPE = /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script)?$/

/** Whether a browser runs the script as classic JavaScript: not a module, and not data. */
export function isClassicScript(tag: Tag): boolean {
  if (lacks(tag, 'type')) return true
  const type = keywordOf(tag, 'type')
  return type !== undefined && CLASSIC_TYPE.test(type)
}

/** Whether the text inside the element takes more than this many kilobytes of UTF-8. */
export function inlineExceeds(tag: Tag, kilobytes: number): boolean {
  const text = textOf(contentOf(tag)) ?? ''
  const bytes = kilobytes * 1024
  // A UTF-16 unit takes one to three bytes.
  return text.length > bytes || (text.length * 3 > bytes && new TextEncoder().encode(text).length > bytes)
}
