import type { HeadDocument } from '../types/document.ts'
import { keywordOf } from '../types/tag.ts'
import { textIn } from './head.ts'

/** The `0` and the `/tea` of `0; url=/tea` or `0, '/tea'`. */
const REFRESH = /^(\d+)[\d.]*[\s;,]+(?:url\s*=\s*)?["']?([^"']*)/i
/** Generators wait 0 to 2 seconds, and handwritten stubs up to 10. A longer wait is a page that times out. */
const MAX_STUB_SECONDS = 10
const FALLBACK_NAME = /(?:^|\/)(?:200|404|__spa-fallback)\.html$/
/** `google1a2b3c4d5e6f7a8b.html`, and the like from Yandex, Naver, Baidu and Pinterest. */
const PROOF_NAME = /(?:^|\/)(?:(?:google|yandex_|naver)[\da-f]{16,32}|baidu_verify_[\w-]+|pinterest-[\da-f]{5})\.html$/

/** The address, as written, that a page sends its visitors on to. One that only reloads itself has none. */
export function redirectOf({ tags }: HeadDocument): string | undefined {
  const tag = tags.find(each => each.name === 'meta' && keywordOf(each, 'http-equiv') === 'refresh')
  const [, seconds, target] = REFRESH.exec(textIn(tag) ?? '') ?? []
  return target && Number(seconds) <= MAX_STUB_SECONDS ? target : undefined
}

/** Whether a search engine hands out this file, to be served unchanged as proof of who owns the site. */
export const isOwnershipProof = (path: string): boolean => PROOF_NAME.test(path)

/** Whether hosts send this file for addresses that have none of their own. */
export const isFallbackName = (path: string): boolean => FALLBACK_NAME.test(path)
