import { isSettled } from '../../src/model/queries/doubts.ts'
import { mayBeNoindex, metaTags, textIn } from '../../src/model/queries/head.ts'
import { lengthFault } from '../../src/model/queries/text-length.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'description-length',
  severity: 'info',
  summary: 'A description under 50 or over 160 characters',
  reason: 'Search results cut a long description off, and tend to replace a very short one. Quiet on a `noindex` page.',
  // Google cuts by width and states no limit; these are the customary counts.
  options: { min: 50, max: 160 },
  examples: {
    bad: [`<meta name="description" content="Tea">`],
    good: [`<meta name="description" content="Black, green and white teas, shipped within a week of picking.">`],
  },
  *document(document, { options }) {
    const tag = metaTags(document, 'description')[0]
    const fault = tag && isSettled(document, 'description') && lengthFault(textIn(tag), options)
    if (!tag || !fault || mayBeNoindex(document)) return
    yield { span: tag.span, message: `The description ${fault}` }
  },
})
