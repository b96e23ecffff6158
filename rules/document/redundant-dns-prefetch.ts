import { hintsOf, originOf } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { hasRel } from '../../src/model/types/tag.ts'

export default defineRule({
  id: 'redundant-dns-prefetch',
  severity: 'info',
  summary: '`dns-prefetch` for a host that has a `preconnect`',
  reason: 'A preconnect includes the DNS look-up, and every current browser supports it.',
  examples: {
    bad: [`<link rel="preconnect" href="https://cdn.example">\n<link rel="dns-prefetch" href="//cdn.example">`],
    good: [`<link rel="preconnect" href="https://cdn.example">\n<link rel="dns-prefetch" href="//stats.example">`],
  },
  *document(document) {
    const connected = new Set(hintsOf(document, 'preconnect').map(({ url }) => originOf(url) ?? url))
    for (const { tag, url } of hintsOf(document, 'dns-prefetch')) {
      if (connected.has(originOf(url) ?? url) && !hasRel(tag, 'preconnect'))
        yield {
          span: tag.span,
          message: `The preconnect to ${quote(url)} already looks up its address. Remove the dns-prefetch.`,
        }
    }
  },
})
