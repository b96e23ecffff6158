import { metaKeysOf } from '../../src/model/queries/head.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'meta-beyond-1mb',
  severity: 'warning',
  summary: 'A meta tag past the first megabyte of the page',
  reason: 'Facebook stops reading there. The usual cause is a large inline style or script above the tags.',
  // unhead's default, which is the figure quoted for Facebook's crawler.
  options: { maxBytes: 1024 * 1024 },
  examples: {
    bad: [
      `<!-- options: { "maxBytes": 100 } -->\n` +
        `<style>body { margin: 0; font-family: Georgia, serif }</style>\n` +
        `<meta property="og:title" content="Tea">`,
    ],
    good: [`<meta property="og:title" content="Tea">`],
  },
  *document({ tags, layout }, { options }) {
    if (!layout) return
    const { maxBytes = Infinity } = options
    const end = layout.offsetAtByte(maxBytes)
    for (const tag of tags) {
      const key = tag.span.end > end && metaKeysOf(tag)[0]
      if (key)
        yield {
          span: tag.span,
          message:
            `The ${quote(key)} meta tag lies past byte ${maxBytes}, where crawlers stop reading. ` +
            'Move it above large inline styles and scripts.',
        }
    }
  },
})
