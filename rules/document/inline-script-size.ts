import type { Tag } from '../../src/model/types/tag.ts'
import { inlineExceeds, isClassicScript } from '../../src/model/queries/resources.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { keywordOf, lacks } from '../../src/model/types/tag.ts'

function isInlineCode(tag: Tag): boolean {
  if (tag.name !== 'script' || !lacks(tag, 'src')) return false
  return isClassicScript(tag) || keywordOf(tag, 'type') === 'module'
}

export default defineRule({
  id: 'inline-script-size',
  severity: 'info',
  summary: 'An inline script over 2 KB',
  reason:
    'It is sent again with every page, where a file would be cached. JSON and other data scripts are not counted.',
  // unhead's default.
  options: { maxKB: 2 },
  examples: {
    bad: [`<!-- options: { "maxKB": 0 } -->\n<script>startChat()</script>`],
    good: [`<script>document.documentElement.className = 'js'</script>`],
  },
  *document({ tags }, { options }) {
    const { maxKB = Infinity } = options
    for (const tag of tags) {
      if (tag.certain && isInlineCode(tag) && inlineExceeds(tag, maxKB))
        yield {
          span: tag.span,
          message:
            `This inline script is over ${maxKB} KB and is sent with every page. ` +
            'Move it to a file that can be cached.',
        }
    }
  },
})
