import { headOnlyName, isInHead } from '../../src/model/queries/head.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'tag-outside-head',
  severity: 'warning',
  summary: 'A head tag in the body',
  reason:
    'Crawlers look in `<head>` for the title, canonical, hreflang, description and preview tags. ' +
    'Robots tags, microdata, stylesheets, scripts and JSON-LD may stand anywhere.',
  examples: {
    bad: [`<body><link rel="canonical" href="https://tea.example/"></body>`],
    good: [`<body><meta itemprop="price" content="4"><svg><title>Cup</title></svg></body>`],
  },
  *document({ origin, tags }) {
    if (origin === 'route') return
    for (const tag of tags) {
      const name = isInHead(tag) ? undefined : headOnlyName(tag)
      // Google obeys a robots tag wherever it stands.
      if (name && name !== 'robots' && name !== 'googlebot')
        yield {
          span: tag.span,
          message: `The ${quote(name)} tag is in the body, where crawlers may not look for it. Move it into <head>.`,
        }
    }
  },
})
