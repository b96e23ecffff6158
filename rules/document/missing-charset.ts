import { charsetOf } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'missing-charset',
  severity: 'info',
  summary: 'A page that does not name its encoding',
  reason:
    'Browsers then guess, and may garble every character outside ASCII. ' +
    'A `Content-Type` header or a byte-order mark counts. Checked in HTML only.',
  examples: {
    bad: [`<title>Tea</title>`],
    good: [`<meta charset="utf-8">`],
  },
  *document({ origin, complete, delivery, tags, span }) {
    if (origin === 'html' && complete && !delivery?.namesEncoding && tags.every(tag => charsetOf(tag) === undefined))
      yield {
        span,
        message: 'No charset is declared, so browsers guess the encoding. Start <head> with <meta charset="utf-8">.',
      }
  },
})
