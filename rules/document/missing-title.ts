import { isSettled } from '../../src/model/queries/doubts.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'missing-title',
  severity: 'warning',
  summary: 'A page with no title',
  reason: 'Tabs, bookmarks and search results then show the URL. The title of an SVG image does not count.',
  examples: {
    bad: [`<head></head><body><svg><title>Cup</title></svg></body>`],
    good: [`<title>Tea</title>`],
  },
  *document(document) {
    const { tags, span } = document
    if (isSettled(document, 'title') && !tags.some(tag => tag.name === 'title'))
      yield { span, message: 'There is no title, so tabs and search results show the URL. Add one.' }
  },
})
