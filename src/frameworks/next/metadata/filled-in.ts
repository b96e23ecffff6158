import type { Tag } from '../../../model/types/tag.ts'
import type { Group } from './group.ts'
import { contentOf, metaKeyOf, payloadOf } from '../../../model/types/tag.ts'
import { emptyGroup, metaOf } from './group.ts'

const named = (tags: Tag[], key: string): Tag[] => tags.filter(tag => (metaKeyOf(tag) ?? tag.name) === key)

/** Copies of the sources under another key, for the visits on which the card has no such tag. */
function standIns(card: Group, key: string, sources: Tag[], keyOf: (source: Tag) => string = () => key): Tag[] {
  const own = named(card.tags, key)
  if (!card.isObject || own.some(tag => tag.certain)) return []
  const isSure = card.isObject === 'always' && own.length + card.unread.length === 0
  return sources.flatMap(source => {
    const content = contentOf(source) ?? payloadOf(source)
    return content ? metaOf(keyOf(source), content, source, isSure && source.certain) : []
  })
}

/** What Next.js adds by itself: Open Graph takes the title and description, and the Twitter card takes from that. */
export function filledIn(groups: ReadonlyMap<string, Group>): Tag[] {
  const groupOf = (key: string): Group => groups.get(key) ?? emptyGroup()
  const openGraph = groupOf('openGraph')
  const own = groupOf('twitter')
  const twitter = {
    ...own,
    isObject: openGraph.isObject === 'always' ? 'always' : (own.isObject ?? openGraph.isObject),
  }
  const texts = ['title', 'description'].flatMap(key => {
    const plain = groupOf(key).tags
    const forOpenGraph = standIns(openGraph, `og:${key}`, plain)
    const shared = [...named(openGraph.tags, `og:${key}`), ...forOpenGraph]
    return [...forOpenGraph, ...standIns(twitter, `twitter:${key}`, shared.length > 0 ? shared : plain)]
  })
  const ogImages = openGraph.tags.filter(tag => metaKeyOf(tag)?.startsWith('og:image'))
  const images = standIns(twitter, 'twitter:image', ogImages, tag => (metaKeyOf(tag) ?? '').replace('og:', 'twitter:'))

  // The kind of card is settled before a card of the app's own gets the image of Open Graph.
  const [image] = named(own.isObject ? own.tags : images, 'twitter:image')
  const at = image ?? own.tags[0] ?? openGraph.tags[0] ?? texts[0]
  const kind = at && metaOf('twitter:card', image ? 'summary_large_image' : 'summary', at, image?.certain ?? true)
  return [...texts, ...images, ...standIns(twitter, 'twitter:card', kind ? [kind] : [])]
}
