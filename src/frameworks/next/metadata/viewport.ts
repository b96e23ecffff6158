import type { Tag } from '../../../model/types/tag.ts'
import { metaKeyOf, payloadOf } from '../../../model/types/tag.ts'
import { concatenate } from '../../../model/types/value.ts'
import { metaOf } from './group.ts'

const ABOUT_ZOOM = /^(?:user-scalable|maximum-scale)/

function partsOf(tag: Tag): (string | null)[] {
  const content = payloadOf(tag)
  if (content?.kind === 'partial') return content.parts
  return [content?.kind === 'known' && tag.certain ? String(content.value) : null]
}

/** Makes one tag of the settings of the viewport. It is placed at the one that a finding may be about. */
export function withOneViewport(tags: Tag[]): Tag[] {
  const settings = tags.filter(tag => metaKeyOf(tag) === 'viewport')
  const at = settings.findLast(tag => ABOUT_ZOOM.test(partsOf(tag)[0] ?? '')) ?? settings.at(-1)
  if (!at) return tags
  const parts = settings.flatMap((tag, index) => (index > 0 ? [', ', ...partsOf(tag)] : partsOf(tag)))
  return [metaOf('viewport', concatenate(parts, at.span), at), ...tags.filter(tag => !settings.includes(tag))]
}
