import type { Gap, TagKey } from '../types/app.ts'
import type { HeadDocument } from '../types/document.ts'
import type { Entry } from '../types/entry.ts'

const LINK_KEYS = ['canonical', 'alternate', 'preconnect']
const NOT_META = ['title', 'lang', ...LINK_KEYS]

/** What each key of head input can set, of all that is checked. Any other key is one of `useSeoMeta`. */
const UNDER_KEY = new Map<string, TagKey[]>([
  ['title', ['title']],
  ['titleTemplate', ['title']],
  ['templateParams', ['title']],
  ['htmlAttrs', ['lang']],
  ['link', ['<link>']],
  ...['script', 'style', 'noscript', 'bodyAttrs', 'base'].map((key): [string, TagKey[]] => [key, []]),
])

function covers(doubted: TagKey, key: TagKey): boolean {
  if (doubted === '<link>') return LINK_KEYS.includes(key)
  if (doubted === '<meta>') return !NOT_META.includes(key)
  return doubted.endsWith('*') ? key.startsWith(doubted.slice(0, -1)) : doubted === key
}

/** Whether a gap with this `only` may set the tag. */
export function mayAdd(only: Gap['only'], key: TagKey): boolean {
  return only?.some(doubted => covers(doubted, key)) ?? true
}

/** Whether the gap may replace a tag of this key that was read, so that its value cannot be stated. */
export function mayReplace({ hidesTitle = false, hidesTags = false }: Gap, key: TagKey): boolean {
  return key === 'title' ? hidesTitle : hidesTags
}

/** Whether nothing unread can add or replace these tags. */
export function isSettled({ complete, doubted = [] }: HeadDocument, ...keys: TagKey[]): boolean {
  return complete && !keys.some(key => mayAdd(doubted, key))
}

export function tagsUnder(keys: readonly string[]): TagKey[] {
  return [...new Set(keys.flatMap(key => UNDER_KEY.get(key) ?? ['<meta>']))]
}

/** The tags that the unread input of an entry may set. Undefined when it may set any. */
export function doubtedBy({ open, unread, unreadUnder = [] }: Entry): Gap['only'] {
  return open || unreadUnder.length < unread.length ? undefined : tagsUnder(unreadUnder)
}
