import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'head-beyond-crawler-limit',
  severity: 'info',
  summary: 'A head that ends past the first 300 KB of the page',
  reason: 'WhatsApp shows a preview only when `<head>` lies within the first 300 KB.',
  // developers.facebook.com/documentation/business-messaging/whatsapp/link-previews
  options: { maxBytes: 300 * 1024 },
  examples: {
    bad: [
      `<!-- options: { "maxBytes": 100 } -->\n` +
        `<style>body { margin: 0; font-family: Georgia, serif }</style>\n` +
        `<title>Tea</title>`,
    ],
    good: [`<title>Tea</title>`],
  },
  *document({ tags, layout, span }, { options }) {
    if (!layout) return
    const { maxBytes = Infinity } = options
    const end = layout.offsetAtByte(maxBytes)
    if (layout.headEnd <= end) return
    yield {
      span: tags.find(tag => tag.span.start <= end && end < tag.span.end)?.span ?? span,
      message:
        `<head> runs past byte ${maxBytes}, so WhatsApp may show no preview. ` +
        'Move large inline styles and scripts into files.',
    }
  },
})
