import { lacksMeta, mayBeNoindex } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'missing-description',
  severity: 'warning',
  summary: 'An indexable page with no description',
  reason:
    'Search engines then pick text from the page for the snippet. ' +
    'Quiet when a robots tag or the `X-Robots-Tag` header says `noindex`.',
  examples: {
    bad: [`<title>Tea</title>`],
    good: [`<meta name="description" content="All our teas">`, `<meta name="robots" content="noindex">`],
  },
  *document(document) {
    if (lacksMeta(document, 'description') && !mayBeNoindex(document))
      yield {
        span: document.span,
        message: 'There is no description, so search engines pick their own snippet. Add a "description" meta tag.',
      }
  },
})
