import type { ComposedHead, ComposedTag, Gap } from '../../../model/types/app.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Value } from '../../../model/types/value.ts'
import type { Setting } from './module.ts'
import { mayAdd } from '../../../model/queries/doubts.ts'
import { contentOf, hasRel, implied, metaKeyOf, payloadOf } from '../../../model/types/tag.ts'
import { defaultEntry, TagMaker } from './tags.ts'

/** Each key, and the tag that it is copied from. */
const COPIES = new Map([
  ['og:title', 'title'],
  ['og:description', 'description'],
])

function withContent(tag: Tag, value: Value): Tag {
  const others = tag.attributes.filter(({ name }) => name !== 'content')
  return { ...tag, attributes: [...others, implied('content', value)] }
}

const find = ({ tags }: ComposedHead, key: string): ComposedTag | undefined =>
  tags.find(({ tag }) => (metaKeyOf(tag) ?? tag.name) === key)

/** The module's own `og:url` follows the canonical of a page. */
export function withFollowingUrl(head: ComposedHead): ComposedHead {
  const url = find(head, 'og:url')
  const canonical = head.tags.find(({ tag }) => hasRel(tag, 'canonical'))
  const href = canonical && payloadOf(canonical.tag)
  if (!url?.entry.isDefault || !href) return head
  return { ...head, tags: head.tags.with(head.tags.indexOf(url), { ...url, tag: withContent(url.tag, href) }) }
}

/** What may set a title may set its copy too. */
function withCopies(gap: Gap): Gap {
  const copies = [...COPIES].flatMap(([key, source]) => (mayAdd(gap.only, source) ? key : []))
  return gap.only ? { ...gap, only: [...gap.only, ...copies] } : gap
}

/** Adds the Open Graph and Twitter tags that nuxt-seo-utils makes from the others. */
export function withInferredTags(head: ComposedHead, module: Setting): ComposedHead {
  const make = new TagMaker(module.span)
  const copies = [...COPIES].flatMap(([key, from]) => {
    const source = find(head, from)
    const value = source && (contentOf(source.tag) ?? payloadOf(source.tag))
    return value ? { ...withContent(make.meta(key, null), value), certain: source.tag.certain } : []
  })
  const image = find(head, 'og:image') ?? find(head, 'twitter:image')
  const isUndecided = image ? !image.tag.certain : head.gaps.some(gap => mayAdd(gap.only, 'og:image'))
  const card = make.meta('twitter:card', isUndecided ? null : `summary${image ? '_large_image' : ''}`)
  const cards = module.option('automaticTwitterTags') === false ? [] : [card]
  const added = [...copies, ...cards].filter(tag => !find(head, metaKeyOf(tag) ?? ''))
  const entry = defaultEntry(module, added)
  const tags = [...head.tags, ...added.map(tag => ({ tag, entry, overrides: [] }))]
  return { ...head, tags, gaps: head.gaps.map(withCopies) }
}
