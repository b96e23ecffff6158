import { hintsOf } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'prefetch-preload-conflict',
  severity: 'warning',
  summary: 'A URL that is both preloaded and prefetched',
  reason: 'Preload is for this page and prefetch for a later one. With both, the file may download twice.',
  examples: {
    bad: [`<link rel="preload" as="style" href="/a.css">\n<link rel="prefetch" href="/a.css">`],
    good: [`<link rel="preload" as="style" href="/a.css">\n<link rel="prefetch" href="/b.css">`],
  },
  *document(document) {
    const preloaded = new Set(hintsOf(document, 'preload').map(({ url }) => url))
    for (const { tag, url } of hintsOf(document, 'prefetch')) {
      if (preloaded.has(url))
        yield {
          span: tag.span,
          message: `${quote(url)} is preloaded too, so it may download twice. Remove the prefetch.`,
        }
    }
  },
})
