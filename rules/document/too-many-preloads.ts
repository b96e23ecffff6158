import { linkTags } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'too-many-preloads',
  severity: 'warning',
  summary: 'More than 6 preload links',
  reason:
    'Preloads compete for bandwidth with each other and with what the page needs first. ' +
    '`modulepreload` is not counted.',
  // unhead's default.
  options: { max: 6 },
  examples: {
    bad: [
      `<link rel="preload" as="image" href="/1.png">\n` +
        `<link rel="preload" as="image" href="/2.png">\n` +
        `<link rel="preload" as="image" href="/3.png">\n` +
        `<link rel="preload" as="image" href="/4.png">\n` +
        `<link rel="preload" as="image" href="/5.png">\n` +
        `<link rel="preload" as="image" href="/6.png">\n` +
        `<link rel="preload" as="image" href="/7.png">`,
    ],
    good: [`<link rel="preload" as="image" href="/1.png">`],
  },
  *document(document, { options }) {
    const { max = Infinity } = options
    const excess = linkTags(document, 'preload')[max]
    if (excess)
      yield {
        span: excess.span,
        message:
          `There are more than ${max} preload links, which compete for bandwidth. ` +
          'Keep those that the first screen needs.',
      }
  },
})
