import type { Major } from '../types/stack.ts'

const SINCE_2 = [
  'og:url',
  'og:image',
  'og:image:secure_url',
  'og:video',
  'og:video:secure_url',
  'twitter:image',
  'twitter:image:src',
]
const SINCE_3 = [
  'og:image:url',
  'og:video:url',
  'og:audio',
  'og:audio:url',
  'og:audio:secure_url',
  'twitter:player',
  'twitter:player:stream',
]

/** Whether unhead's `CanonicalPlugin` makes the URL of this meta tag absolute. */
export function canonicalPluginResolves(key: string, unhead: Major = 3): boolean {
  return SINCE_2.includes(key) || (unhead >= 3 && SINCE_3.includes(key))
}
