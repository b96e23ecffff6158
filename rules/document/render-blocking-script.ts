import type { Tag } from '../../src/model/types/tag.ts'
import { isInHead } from '../../src/model/queries/head.ts'
import { externalScripts, isClassicScript } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { keywordOf, lacks } from '../../src/model/types/tag.ts'

function blocksRendering(tag: Tag): boolean {
  return isInHead(tag) && isClassicScript(tag) && ['async', 'defer', 'nomodule'].every(name => lacks(tag, name))
}

export default defineRule({
  id: 'render-blocking-script',
  severity: 'warning',
  summary: 'A script in the head that blocks rendering',
  reason:
    'The browser draws nothing until it has downloaded and run the script. ' +
    'Modules, data and `nomodule` scripts do not block.',
  examples: {
    bad: [`<script src="/app.js"></script>`],
    good: [`<script src="/app.js" defer></script>\n<script src="/main.js" type="module"></script>`],
  },
  *document(document) {
    if (document.origin === 'route') return
    for (const { tag, url } of externalScripts(document)) {
      const isOnPurpose = keywordOf(tag, 'blocking') === 'render'
      if (blocksRendering(tag) && !isOnPurpose)
        yield {
          span: tag.span,
          message: `Nothing is drawn until the script ${quote(url)} has loaded and run. Add "defer" or "async".`,
        }
    }
  },
})
