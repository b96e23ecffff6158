import type { HeadDocument } from '../types/document.ts'
import type { Tag } from '../types/tag.ts'
import { attributeOf, hasRel, keywordOf, valueOf } from '../types/tag.ts'
import { isFilled } from '../types/value.ts'
import { isInHead, linkTags } from './head.ts'

/** Google ignores a canonical link that has one of these (Search Central, "consolidate-duplicate-urls"). */
export const VOIDS_CANONICAL = ['hreflang', 'lang', 'media', 'type']

/** The links of the head, then those of `Link` headers. Search engines ignore a link in the body. */
function crawledLinks(document: HeadDocument, rel: string): Tag[] {
  const sent = document.delivery?.links ?? []
  return [...linkTags(document, rel).filter(isInHead), ...sent.filter(tag => hasRel(tag, rel))]
}

/** True for a canonical link with an attribute that makes Google ignore it. An empty attribute does not. */
export const isVoidCanonical = (tag: Tag): boolean => VOIDS_CANONICAL.some(name => isFilled(valueOf(tag, name)))

/** The canonical links that Google obeys. */
export function canonicalLinks(document: HeadDocument): Tag[] {
  return crawledLinks(document, 'canonical').filter(tag => !isVoidCanonical(tag))
}

const isFeed = (tag: Tag): boolean => !(keywordOf(tag, 'type') ?? 'html').includes('html')

/** The links to a page's translations. */
export function hreflangLinks(document: HeadDocument): Tag[] {
  return crawledLinks(document, 'alternate').filter(tag => attributeOf(tag, 'hreflang') && !isFeed(tag))
}

export function isFromHeader(tag: Tag, { delivery }: HeadDocument): boolean {
  return delivery?.links.includes(tag) ?? false
}
