import { inlineExceeds } from '../../src/model/queries/resources.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'inline-style-size',
  severity: 'info',
  summary: 'An inline style over 14 KB',
  reason:
    'About 14 KB fits in the first round trip of a connection. ' +
    'More than that delays the first paint, and is never cached.',
  // unhead's default.
  options: { maxKB: 14 },
  examples: {
    bad: [`<!-- options: { "maxKB": 0 } -->\n<style>body { margin: 0; font-family: Georgia, serif }</style>`],
    good: [`<style>body { margin: 0 }</style>`],
  },
  *document({ tags }, { options }) {
    const { maxKB = Infinity } = options
    for (const tag of tags) {
      if (tag.name === 'style' && tag.certain && inlineExceeds(tag, maxKB))
        yield {
          span: tag.span,
          message:
            `This inline style is over ${maxKB} KB, which delays the first paint. ` +
            'Keep what the first screen needs and move the rest to a file.',
        }
    }
  },
})
