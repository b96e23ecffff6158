import { lacksMeta, metaTags } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'og-image-missing-dimensions',
  severity: 'warning',
  summary: '`og:image` without its width and height',
  reason: 'Facebook has to download the image to learn its size, so the first share of a page may have no picture.',
  examples: {
    bad: [`<meta property="og:image" content="https://tea.example/card.png">`],
    good: [
      `<meta property="og:image" content="https://tea.example/card.png">\n` +
        `<meta property="og:image:width" content="1200">\n` +
        `<meta property="og:image:height" content="630">`,
    ],
  },
  *document(document) {
    const [image] = metaTags(document, 'og:image', 'og:image:url')
    const missing = ['og:image:width', 'og:image:height'].filter(key => image && lacksMeta(document, key))
    if (image && missing.length > 0)
      yield {
        span: image.span,
        message:
          `og:image has no ${missing.join(' or ')}, so the first share may show no picture. ` +
          'State its size in pixels.',
      }
  },
})
