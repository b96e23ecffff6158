import { externalScripts, hintsOf } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { keywordOf } from '../../src/model/types/tag.ts'

export default defineRule({
  id: 'preload-not-modulepreload',
  severity: 'warning',
  summary: 'A module script under a plain `preload`',
  reason: '`modulepreload` fetches in the mode that modules use, and compiles ahead of time.',
  examples: {
    bad: [`<link rel="preload" as="script" href="/app.js">\n<script type="module" src="/app.js"></script>`],
    good: [`<link rel="modulepreload" href="/app.js">\n<script type="module" src="/app.js"></script>`],
  },
  *document(document) {
    const modules = new Set(
      externalScripts(document)
        .filter(({ tag }) => keywordOf(tag, 'type') === 'module')
        .map(({ url }) => url),
    )
    for (const { tag, url } of hintsOf(document, 'preload')) {
      if (keywordOf(tag, 'as') === 'script' && modules.has(url))
        yield {
          span: tag.span,
          message:
            `${quote(url)} is a module, which a plain preload does not compile and may fetch twice. ` +
            'Write rel="modulepreload".',
        }
    }
  },
})
