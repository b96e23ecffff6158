import { lacksMeta, openGraphTag } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'og-missing-description',
  severity: 'warning',
  summary: 'Open Graph tags without `og:description`',
  reason: "Some link previews fall back to the page's own description, and others show none.",
  examples: {
    bad: [`<meta property="og:type" content="website">`],
    good: [`<meta property="og:type" content="website">\n<meta property="og:description" content="All our teas">`],
  },
  *document(document) {
    const first = openGraphTag(document)
    if (first && lacksMeta(document, 'og:description'))
      yield {
        span: first.span,
        message: 'There are Open Graph tags but no og:description, so link previews may show no description. Add it.',
      }
  },
})
