import type { Tag } from '../../src/model/types/tag.ts'
import { HTML } from '../../src/model/types/dialect.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { attributeOf, keywordOf, metaKeyOf, valueOf } from '../../src/model/types/tag.ts'
import { textOf } from '../../src/model/types/value.ts'

// Next.js and Turbo read the presence of these tags, not their content.
const MARKERS = new Set(['next-size-adjust', 'csp-nonce'])

/** `data-hid` and the like, which a head library puts on the tags that it owns. */
const OWNER_MARK = /^data-(?:hid|vmid|n-head|vue-meta|rh|react-helmet|next-head)$/
/** Keys that crawlers and browsers read the `content` of. */
const READ_KEY =
  /^(?:(?:og|twitter|fb|article):|(?:description|keywords|author|robots|googlebot|viewport|theme-color)$)/

/** `<meta name="settings" data-currency="EUR">` is there for a script. */
function carriesData({ attributes }: Tag, key: string): boolean {
  return !READ_KEY.test(key) && attributes.some(({ name }) => name.startsWith('data-') && !OWNER_MARK.test(name))
}

export default defineRule({
  id: 'empty-meta-content',
  severity: 'warning',
  summary: 'A meta tag whose content is empty',
  reason:
    'An empty tag tells crawlers nothing, and it replaces a useful one that was set earlier. ' +
    "A fallback such as `text ?? ''` is left alone, and so is a tag that only carries `data-` attributes.",
  examples: {
    bad: [`useSeoMeta({ description: '' })`],
    good: [`useSeoMeta({ description: post.summary ?? '' })`, `useSeoMeta({ description: null })`],
  },
  *tag(tag, { dialect }) {
    const key = metaKeyOf(tag) ?? (tag.name === 'meta' ? keywordOf(tag, 'http-equiv') : undefined)
    if (!key || MARKERS.has(key) || carriesData(tag, key)) return
    const content = valueOf(tag, 'content')
    const isEmpty = content ? textOf(content)?.trim() === '' : dialect === HTML && !attributeOf(tag, 'charset')
    if (isEmpty)
      yield {
        span: (content ?? tag).span,
        message: `The ${quote(key)} meta tag is empty, so it tells crawlers nothing. Give it content or remove it.`,
      }
  },
})
