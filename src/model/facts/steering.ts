import type { Tag } from '../types/tag.ts'
import type { Value } from '../types/value.ts'
import { optionsOf } from '../types/value.ts'

const STEERING_NAMES = new Set([
  // What search engines may list, and for whom.
  'robots',
  'googlebot',
  'googlebot-news',
  'bingbot',
  'rating',
  // Where a visitor, or a shared link, ends up.
  'refresh',
  'og:url',
  'apple-itunes-app',
  'twitter:app:url:googleplay',
  'twitter:app:url:ipad',
  'twitter:app:url:iphone',
  'payment:success_url',
  // What the browser may load, what it tells other servers, and how it decodes the page.
  'content-security-policy',
  'referrer',
  'charset',
  'content-type',
])

/**
 * Whether a meta tag of this name can take a page out of search, send a visitor elsewhere or stop the page from
 * loading. No safe fix wakes one. Its content does not matter: even `index` may displace a `noindex` of another file.
 */
export function isSteering(name: string): boolean {
  return STEERING_NAMES.has(name.toLowerCase())
}

// <meta http-equiv="refresh" …>, <link rel="canonical" …>, <base href="…">
const STEERING_MARKUP = /<(?:meta|base)\b|\bcanonical\b/i
// location.href = '/new', location.replace('/new'), window.location = '/new', or a script that writes such a tag
const STEERING_CODE = /\blocation(?:\.\w+)?\s*=(?!=)|\blocation\.(?:replace|assign)\b|\bnoindex\b|\bcanonical\b/

/**
 * Whether this content would steer once the element holds it. Markup that is not known may. A script is meant to run,
 * so it counts only where its text shows it.
 */
export function contentSteers({ name }: Tag, content: Value): boolean {
  if (name !== 'noscript' && name !== 'script') return false
  const pattern = name === 'noscript' ? STEERING_MARKUP : STEERING_CODE
  return optionsOf(content).some(option => {
    if (option.kind === 'known') return pattern.test(String(option.value))
    if (option.kind !== 'partial') return name === 'noscript'
    return pattern.test(option.parts.join('')) || (name === 'noscript' && hasGapBetweenTags(option.parts))
  })
}

/** A gap inside a tag, as in `<img src="${url}">`, holds an attribute. Any other may hold tags. */
function hasGapBetweenTags(parts: (string | null)[]): boolean {
  return parts.some((part, index) => part === null && !/<[a-z]+\s[^>]*$/i.test(parts.slice(0, index).join('')))
}
