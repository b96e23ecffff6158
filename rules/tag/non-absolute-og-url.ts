import { holdsUrl } from '../../src/model/facts/meta-names.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { metaKeyOf } from '../../src/model/types/tag.ts'
import { relativeUrlsOf } from '../../src/model/queries/url.ts'

export default defineRule({
  id: 'non-absolute-og-url',
  severity: 'warning',
  summary: 'A relative URL in an Open Graph or Twitter tag',
  reason:
    'Link-preview crawlers do not all resolve relative URLs, so the card may lose its image. ' +
    "A route's `path` and `fullPath` are relative too. " +
    'Quiet in the same cases as `non-absolute-canonical`, and for an image in an app with Nuxt SEO or og-image.',
  examples: {
    bad: [
      `useSeoMeta({ ogImage: '/card.png' })`,
      `useSeoMeta({ ogImage: { url: post.image ?? '/card.png' } })`,
      `useSeoMeta({ ogUrl: useRoute().fullPath })`,
    ],
    good: [`useSeoMeta({ ogImage: 'https://tea.example/card.png' })`, `useSeoMeta({ ogImage: '%siteUrl/card.png' })`],
  },
  *tag(tag, { stack, dialect }) {
    const key = metaKeyOf(tag)
    if (!key || !holdsUrl(key)) return
    for (const { text, value } of relativeUrlsOf(tag, stack))
      yield {
        span: value.span,
        message:
          `${key} is the relative URL ${quote(text)}, which link previews may not load. ` +
          (dialect.urlAdvice ?? 'Start it with https:// and your host.'),
      }
  },
})
