import { linkTags } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'too-many-prefetches',
  severity: 'info',
  summary: 'More than 50 prefetch links',
  reason: 'Visitors download all of them, and open few.',
  // unhead's default.
  options: { max: 50 },
  examples: {
    bad: [`<!-- options: { "max": 1 } -->\n<link rel="prefetch" href="/1.js">\n<link rel="prefetch" href="/2.js">`],
    good: [`<link rel="prefetch" href="/1.js">`],
  },
  *document(document, { options }) {
    const { max = Infinity } = options
    const excess = linkTags(document, 'prefetch')[max]
    if (excess)
      yield {
        span: excess.span,
        message:
          `There are more than ${max} prefetch links, and visitors download them all. ` +
          'Keep those for the likely next pages.',
      }
  },
})
