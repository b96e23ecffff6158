import { isSettled } from '../../src/model/queries/doubts.ts'
import { textIn, titleTag } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'empty-title',
  severity: 'warning',
  summary: 'A title with no text',
  reason: 'It is treated as no title at all.',
  examples: {
    bad: [`<title> </title>`],
    good: [`<title>Tea</title>`],
  },
  *document(document) {
    const title = titleTag(document)
    if (isSettled(document, 'title') && title && textIn(title) === '')
      yield { span: title.span, message: 'The title is empty, so tabs and search results show the URL. Give it text.' }
  },
})
