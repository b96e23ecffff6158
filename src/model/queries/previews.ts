import type { Entry } from '../types/entry.ts'
import type { Tag } from '../types/tag.ts'
import { metaKeyOf, payloadOf } from '../types/tag.ts'
import { isAbsent } from '../types/value.ts'

// `og:title`, `twitter:card` or `description`.
const PREVIEW_KEY = /^(?:og:|twitter:|description$)/

/** The key of a tag that link previews are made from, unless the tag only removes another. */
export function previewKeyOf(tag: Tag): string | undefined {
  const key = metaKeyOf(tag)
  return key !== undefined && PREVIEW_KEY.test(key) && !isAbsent(payloadOf(tag)) ? key : undefined
}

/** Whether the entry puts its tags into the head of the built app. */
export function isLive({ form, ignored, isForDevelopment }: Entry): boolean {
  return form !== 'helper' && !ignored && !isForDevelopment
}

/** The tags that the entries set in every run. */
export function certainTags(entries: readonly Entry[]): Tag[] {
  return entries.filter(entry => entry.certain && isLive(entry)).flatMap(({ tags }) => tags.filter(tag => tag.certain))
}

/** The last part of a path, for a message. */
export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)
