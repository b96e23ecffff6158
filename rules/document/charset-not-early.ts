import { charsetOf, isInHead } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'charset-not-early',
  severity: 'warning',
  summary: 'A charset that is declared late',
  reason:
    'Browsers look for it in the first 1,024 bytes. When they meet it later they may have to parse the page again. ' +
    'In HTML it is only a notice if it is within those bytes, or if a header or a byte-order mark names the encoding.',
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
  *document({ origin, tags, layout, delivery }, { options }) {
    const { maxPosition = Infinity, maxBytes = Infinity } = options
    const charset = tags.find(tag => charsetOf(tag) !== undefined)
    if (!layout || !charset || !isInHead(charset)) return
    const { span } = charset
    const index = tags.slice(0, tags.indexOf(charset)).filter(isInHead).length
    const isPastBytes = span.end > layout.offsetAtByte(maxBytes)
    const place = isPastBytes ? `the first ${maxBytes} bytes` : `the first ${maxPosition} tags`
    if (!isPastBytes && index < maxPosition) return
    // The runtime plugin does not know what the server puts before these tags.
    const isHarmless = origin === 'html' && (!isPastBytes || delivery?.namesEncoding)
    const cost = isHarmless
      ? 'which does no harm as this page is served, but may once it changes'
      : 'so a browser may guess the encoding and parse the page twice'
    yield {
      span,
      severity: isHarmless ? 'info' : undefined,
      message: `The charset is not within ${place}, ${cost}. Make it the first tag in <head>.`,
    }
  },
})
