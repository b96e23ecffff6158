import type { ComposedHead, ComposedTag } from '../types/app.ts'
import type { Tag } from '../types/tag.ts'

/** The tags that people get and crawlers do not. */
function addedInBrowser({ tags, served }: ComposedHead): ComposedTag[] {
  return served ? tags.filter(({ entry }) => entry.side === 'browser') : []
}

/**
 * What the document rules judge. A page that no server renders is judged as people get it: that crawlers get none of it
 * is said once, and not for each tag. Elsewhere what the browser adds is not missing, and cannot be relied on either.
 */
export function judgedTags(head: ComposedHead): Tag[] {
  const { tags } = head.browserOnlyBecause ? head : (head.served ?? head)
  const added = head.browserOnlyBecause ? [] : addedInBrowser(head)
  return [...tags.map(({ tag }) => tag), ...added.map(({ tag }) => ({ ...tag, certain: false }))]
}
