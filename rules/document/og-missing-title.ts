import { lacksMeta, openGraphTag } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'og-missing-title',
  severity: 'warning',
  summary: 'Open Graph tags without `og:title`',
  reason: "Some link previews fall back to the page's own title, and others show none.",
  examples: {
    bad: [`<meta property="og:type" content="website">`],
    good: [`<meta property="og:type" content="website">\n<meta property="og:title" content="Tea">`],
  },
  *document(document) {
    const first = openGraphTag(document)
    if (first && lacksMeta(document, 'og:title'))
      yield {
        span: first.span,
        message: 'There are Open Graph tags but no og:title, so link previews may show no title. Add it.',
      }
  },
})
