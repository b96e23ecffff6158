import { defineRule } from '../../src/model/types/rule.ts'
import { keywordOf } from '../../src/model/types/tag.ts'

export default defineRule({
  id: 'too-many-fetchpriority-high',
  severity: 'warning',
  summary: 'More than 2 tags with `fetchpriority="high"`',
  reason: 'Priority is relative: each one that is raised delays the others.',
  // unhead's default.
  options: { max: 2 },
  examples: {
    bad: [
      `<link rel="preload" as="image" href="/1.png" fetchpriority="high">\n` +
        `<link rel="preload" as="image" href="/2.png" fetchpriority="high">\n` +
        `<link rel="preload" as="image" href="/3.png" fetchpriority="high">`,
    ],
    good: [`<link rel="preload" as="image" href="/hero.png" fetchpriority="high">`],
  },
  *document({ tags }, { options }) {
    const { max = Infinity } = options
    const excess = tags.filter(tag => tag.certain && keywordOf(tag, 'fetchpriority') === 'high')[max]
    if (excess)
      yield {
        span: excess.span,
        message:
          `More than ${max} tags have fetchpriority="high", so they delay each other. ` +
          'Keep it for the largest image or the like.',
      }
  },
})
