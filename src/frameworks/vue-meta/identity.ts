import type { Tag } from '../../model/types/tag.ts'
import { LIST_KEYS } from '../../model/types/entry.ts'
import { attributesNamed, metaKeyOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'

/**
 * vue-meta tells the tags of a list apart by `vmid` alone, which Nuxt 2 calls `hid`. A tag without one is always kept.
 * https://github.com/nuxt/vue-meta/blob/v2.4.0/src/shared/merge.js
 */
export function identityOf(tag: Tag): string | undefined {
  if (!LIST_KEYS.includes(tag.name)) return tag.name
  const [id] = attributesNamed(tag, 'vmid', 'hid')
  if (!id && !tag.open) return undefined
  // A tag whose content is undefined leaves that of the parent standing, where `null` removes it.
  if (attributesNamed(tag, 'content').some(({ value }) => value.kind === 'known' && value.value === undefined))
    return undefined
  // An id that could not be read is taken to be the customary one, which is the name of the meta tag.
  const text = textOf(id?.value) ?? metaKeyOf(tag)
  return text ? `vue-meta:${tag.name}:${text}` : undefined
}
