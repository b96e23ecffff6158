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

/** The origin of an absolute or protocol-relative URL. */
export function originOf(url: string): string | undefined {
  return /^(?:https?:)?\/\//i.test(url) ? parseUrl(url.replace(/^\/\//, 'https://'))?.origin : undefined
}

/** Whether a browser runs the script as classic JavaScript: not a module, and not data. */
export function isClassicScript(tag: Tag): boolean {
  return (
    lacks(tag, 'type') || /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script)?$/.test(keywordOf(tag, 'type') ?? '?')
  )
}

/** Whether the text inside the element takes more than this many kilobytes of UTF-8. */
export function inlineExceeds(tag: Tag, kilobytes: number): boolean {
  const text = textOf(contentOf(tag)) ?? ''
  const bytes = kilobytes * 1024
  // A UTF-16 unit takes one to three bytes.
  return text.length > bytes || (text.length * 3 > bytes && new TextEncoder().encode(text).length > bytes)
}
