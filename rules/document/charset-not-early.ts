import { charsetOf, isInHead } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'charset-not-early',
  severity: 'warning',
  summary: 'A charset that is declared late',
  reason:
    'Browsers look for it in the first 1,024 bytes. When they meet it later they may have to parse the page again.',
  // The position is unhead's default; the bytes are the HTML standard's limit.
  options: { maxPosition: 3, maxBytes: 1024 },
  examples: {
    bad: [
      `<title>Tea</title>\n` +
        `<link rel="icon" href="/icon.png">\n` +
        `<link rel="stylesheet" href="/main.css">\n` +
        `<meta charset="utf-8">`,
    ],
    good: [`<meta charset="utf-8">\n<title>Tea</title>`],
  },
  *document({ tags, layout }, { options }) {
    const { maxPosition = Infinity, maxBytes = Infinity } = options
    const charset = tags.find(tag => charsetOf(tag) !== undefined)
    if (!layout || !charset || !isInHead(charset)) return
    const { span } = charset
    const index = tags.slice(0, tags.indexOf(charset)).filter(isInHead).length
    const isPastBytes = span.end > layout.offsetAtByte(maxBytes)
    const place = isPastBytes ? `the first ${maxBytes} bytes` : `the first ${maxPosition} tags`
    if (isPastBytes || index >= maxPosition)
      yield {
        span,
        message:
          `The charset is not within ${place}, so a browser may guess the encoding and parse the page twice. ` +
          'Make it the first tag in <head>.',
      }
  },
})
