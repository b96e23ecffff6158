import type { Entry } from '../types/entry.ts'
import type { Tag } from '../types/tag.ts'
import { attributeOf, hasRel, keywordOf } from '../types/tag.ts'

const SAFE_CALLS = ['useHeadSafe', 'useServerHeadSafe']
// As unhead 2 and 3 have them.
const BLOCKED_RELS = [
  'canonical',
  'modulepreload',
  'prerender',
  'preload',
  'prefetch',
  'dns-prefetch',
  'preconnect',
  'manifest',
  'pingback',
]

/** Whether `useHeadSafe` leaves the tag out, on both sides. */
export function isDroppedAsUnsafe(tag: Tag, { api }: Entry): boolean {
  if (!SAFE_CALLS.includes(api)) return false
  if (tag.name !== 'script') return tag.name === 'base' || BLOCKED_RELS.some(rel => hasRel(tag, rel))
  // Only JSON is let through.
  return attributeOf(tag, 'type') ? keywordOf(tag, 'type')?.endsWith('json') === false : !tag.open
}
