import type { SourceFile } from '../types/source.ts'
import type { Member } from './tag-ids.ts'
import type { Tag } from '../types/tag.ts'
import { keywordOf } from '../types/tag.ts'
import { groupBy } from '../utils/group.ts'
import { once } from '../utils/remembered.ts'
import { rivalryOf } from './tag-ids.ts'

/** Whether a tag of the same file or document has this meta `name`, meta `property`, or `useSeoMeta` or input `key`. */
export type IsSet = (under: 'name' | 'property' | 'key', word: string) => boolean

/** Few tags ever ask, so the others are gone through only when one does. */
export function setAmong(tags: () => readonly Tag[]): IsSet {
  const keysOf = (tag: Tag): string[] => [
    `key=${tag.flatKey?.name ?? tag.name}`,
    ...(tag.name === 'meta' ? ['name', 'property'].map(under => `${under}=${keywordOf(tag, under)}`) : []),
  ]
  const keys = once(() => new Set(tags().flatMap(keysOf)))
  return (under, word) => keys().has(`${under}=${word}`)
}

export interface Neighbourhood {
  members: readonly Member[]
  /** The tags of this one's rivalry, itself included. */
  competingWith: (tag: Tag) => readonly Member[]
  /** False in an editor, which sees one file. */
  isWholeApp: boolean
  /** Some input could not be read, and may hold more tags. */
  hasUnread: boolean
}

export function neighbourhoodOf(files: readonly SourceFile[], isWholeApp: boolean): Neighbourhood {
  const entries = files.flatMap(file => file.entries)
  const members = entries.flatMap(entry => entry.tags.map(tag => ({ tag, entry })))
  const byRivalry = groupBy(members, ({ tag }) => rivalryOf(tag))
  return {
    members,
    competingWith: tag => byRivalry.get(rivalryOf(tag)) ?? [],
    isWholeApp,
    hasUnread:
      files.some(file => file.parseErrors.length > 0) ||
      // The input of a wrapper is read where the wrapper is called, and that of a helper where it is used.
      entries.some(entry => entry.form !== 'helper' && entry.unread.some(gap => entry.through || !gap.parameter)),
  }
}
