import { linkTags } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'too-many-preconnects',
  severity: 'warning',
  summary: 'More than 4 preconnect links',
  reason: 'Each one costs a connection and a TLS handshake, whether or not it is used.',
  // unhead's default.
  options: { max: 4 },
  examples: {
    bad: [
      `<link rel="preconnect" href="https://cdn1.example">\n` +
        `<link rel="preconnect" href="https://cdn2.example">\n` +
        `<link rel="preconnect" href="https://cdn3.example">\n` +
        `<link rel="preconnect" href="https://cdn4.example">\n` +
        `<link rel="preconnect" href="https://cdn5.example">`,
    ],
    good: [`<link rel="preconnect" href="https://cdn1.example">`],
  },
  *document(document, { options }) {
    const { max = Infinity } = options
    const excess = linkTags(document, 'preconnect')[max]
    if (excess)
      yield {
        span: excess.span,
        message:
          `There are more than ${max} preconnect links, and each costs a handshake. ` +
          'Use dns-prefetch for the less urgent hosts.',
      }
  },
})
