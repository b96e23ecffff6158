import type { Tag } from './tag.ts'
import { keywordOf } from './tag.ts'

/** Whether a tag of the same file or document has this meta `name`, meta `property`, or `useSeoMeta` or input `key`. */
export type IsSet = (under: 'name' | 'property' | 'key', word: string) => boolean

/** Few tags ever ask, so the others are gone through only when one does. */
export function setAmong(tags: () => readonly Tag[]): IsSet {
  let found: Set<string> | undefined
  const keysOf = (tag: Tag): string[] => [
    `key=${tag.flatKey?.name ?? tag.name}`,
    ...(tag.name === 'meta' ? ['name', 'property'].map(under => `${under}=${keywordOf(tag, under)}`) : []),
  ]
  return (under, word) => (found ??= new Set(tags().flatMap(keysOf))).has(`${under}=${word}`)
}
