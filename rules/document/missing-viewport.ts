import { lacksMeta } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'missing-viewport',
  severity: 'info',
  summary: 'A page with no viewport tag',
  reason:
    'Phones lay it out at desktop width and shrink it. ' +
    'Checked in HTML only: elsewhere the HTML template may hold the tag.',
  examples: {
    bad: [`<title>Tea</title>`],
    good: [`<meta name="viewport" content="width=device-width, initial-scale=1">`],
  },
  *document(document) {
    if (document.origin === 'html' && lacksMeta(document, 'viewport'))
      yield {
        span: document.span,
        message:
          'There is no viewport tag, so phones show the page at desktop width. ' +
          'Add one with "width=device-width, initial-scale=1".',
      }
  },
})
