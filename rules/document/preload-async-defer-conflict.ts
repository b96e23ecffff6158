import type { Tag } from '../../src/model/types/tag.ts'
import { mayHold } from '../../src/model/queries/head.ts'
import { externalScripts, hintsOf } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { keywordOf, lacks, valueOf } from '../../src/model/types/tag.ts'

export default defineRule({
  id: 'preload-async-defer-conflict',
  severity: 'info',
  summary: 'A preload for an `async` or `defer` script',
  reason: 'The preload raises the priority that `async` or `defer` lowered. With `fetchpriority="low"` it does not.',
  examples: {
    bad: [`<link rel="preload" as="script" href="/app.js">\n<script src="/app.js" async></script>`],
    good: [
      `<link rel="preload" as="script" href="/app.js" fetchpriority="low">\n<script src="/app.js" async></script>`,
    ],
  },
  *document(document) {
    const isSet = (tag: Tag, name: string): boolean => valueOf(tag, name)?.kind === 'known' && !lacks(tag, name)
    const unhurried = new Set(
      externalScripts(document)
        .filter(({ tag }) => isSet(tag, 'async') || isSet(tag, 'defer'))
        .map(({ url }) => url),
    )
    for (const { tag, url } of hintsOf(document, 'preload')) {
      if (keywordOf(tag, 'as') !== 'script' || !unhurried.has(url)) continue
      const mayBeLow = mayHold(tag, 'fetchpriority', priority => priority === 'low')
      if (!mayBeLow)
        yield {
          span: tag.span,
          message:
            `${quote(url)} is async or deferred, yet this preload makes it urgent. ` +
            'Remove the preload, or add fetchpriority="low".',
        }
    }
  },
})
