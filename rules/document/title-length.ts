import { isSettled } from '../../src/model/queries/doubts.ts'
import { mayBeNoindex, textIn, titleTag } from '../../src/model/queries/head.ts'
import { lengthFault } from '../../src/model/queries/text-length.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'title-length',
  severity: 'info',
  summary: 'A title under 10 or over 60 characters',
  reason: 'Search results cut a long title off, and tend to replace a very short one. Quiet on a `noindex` page.',
  // Google cuts by width and states no limit; these are the customary counts.
  options: { min: 10, max: 60 },
  examples: {
    bad: [`<title>Tea</title>`],
    good: [`<title>Loose leaf tea from small farms in Assam</title>`],
  },
  *document(document, { options }) {
    const tag = titleTag(document)
    const fault = tag && isSettled(document, 'title') && lengthFault(textIn(tag), options)
    if (!tag || !fault || mayBeNoindex(document)) return
    yield { span: tag.span, message: `The title ${fault}` }
  },
})
