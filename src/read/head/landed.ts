import type { Entry } from '../../model/types/entry.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Landing } from '../sites/landing.ts'
import { kindOf } from '../../syntax/module.ts'
import { unknownAt } from '../seen/abstract.ts'
import { onSide } from './sides.ts'

/** Some readers take these from anywhere in a page. */
const isReadInBody = ({ name }: Tag): boolean => name === 'meta' || name === 'title'

/** What a route's head gets of entries that land in this place. */
export function asLanded({ place, certain }: Landing, entries: Entry[]): Entry[] {
  return entries.flatMap((entry): Entry[] => {
    // The head code of an island runs if the island is hydrated, wherever it stands.
    if (kindOf(entry.span.file) !== 'astro') return onSide('browser', [{ ...entry, certain: false }])
    if (place === 'nowhere') return []
    if (place === 'body') return [{ ...entry, certain: false, unread: [], tags: entry.tags.filter(isReadInBody) }]
    if (place === 'unknown') return [{ ...entry, tags: [], unread: [unknownAt(entry)], open: true }]
    return [{ ...entry, certain: entry.certain && certain }]
  })
}
