import type { Tag } from '../../src/model/types/tag.ts'
import { hintsOf, originOf } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { keywordOf, lacks } from '../../src/model/types/tag.ts'

/** What makes two hints for one URL different requests. Undefined when it is not known. */
function variantOf(tag: Tag): string | undefined {
  const values = ['crossorigin', 'as', 'media', 'imagesrcset'].map(name =>
    lacks(tag, name) ? '-' : keywordOf(tag, name)?.replace(/^anonymous$/, ''),
  )
  return values.includes(undefined) ? undefined : values.join(' ')
}

export default defineRule({
  id: 'duplicate-resource-hint',
  severity: 'warning',
  summary: 'The same preload, prefetch or preconnect twice',
  reason:
    'The second does nothing. Hints that differ in `crossorigin`, `as`, `media` or `imagesrcset` are different hints.',
  examples: {
    bad: [`<link rel="preload" as="style" href="/a.css">\n<link rel="preload" as="style" href="/a.css">`],
    good: [
      `<link rel="preconnect" href="https://cdn.example">\n` +
        `<link rel="preconnect" href="https://cdn.example" crossorigin>`,
    ],
  },
  *document(document) {
    for (const rel of ['preload', 'prefetch', 'preconnect']) {
      const seen = new Set<string>()
      for (const { tag, url } of hintsOf(document, rel)) {
        const variant = variantOf(tag)
        if (variant === undefined) continue
        const origin = rel === 'preconnect' ? originOf(url) : undefined
        const key = `${origin ?? url} ${variant}`
        if (seen.has(key))
          yield {
            span: tag.span,
            message: `There is already a ${rel} link for ${quote(url)}, so this one does nothing. Remove it.`,
          }
        seen.add(key)
      }
    }
  },
})
