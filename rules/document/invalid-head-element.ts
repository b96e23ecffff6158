import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'invalid-head-element',
  severity: 'warning',
  summary: 'An element or text that ends `<head>` early',
  reason:
    'The parser closes the head at the first thing that does not belong in it. ' +
    'Every later tag lands in the body, where Google ignores it.',
  examples: {
    bad: [`<head>\n<img src="/pixel.gif">\n<title>Tea</title>\n</head>`],
    good: [`<head>\n<noscript><img src="/pixel.gif"></noscript>\n<title>Tea</title>\n</head>`],
  },
  *document({ layout }) {
    if (!layout?.intruder) return
    const { tag = 'Text', span } = layout.intruder
    yield {
      span,
      message:
        `${tag} ends <head> here, so the tags after it land in the body, where Google ignores them. ` +
        'Move it into <body> or remove it.',
    }
  },
})
