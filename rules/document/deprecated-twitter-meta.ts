import { metaKeysOf } from '../../src/model/queries/head.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'deprecated-twitter-meta',
  severity: 'off',
  summary: 'A `twitter:*` tag',
  reason:
    'For sites that want Open Graph alone. It is off because X and Discord still read `twitter:card`. ' +
    'The label and data tags, which Slack shows, are left alone.',
  examples: {
    bad: [`<meta name="twitter:title" content="Tea">`],
    good: [`<meta property="og:title" content="Tea">\n<meta name="twitter:label1" content="Price">`],
  },
  *document({ tags }) {
    for (const tag of tags) {
      const key = metaKeysOf(tag).find(key => /^twitter:(?!label|data)/.test(key))
      if (key)
        yield {
          span: tag.span,
          message:
            `${quote(key)} is specific to X, which falls back to Open Graph for the title, description and image. ` +
            'Prefer og:* tags.',
        }
    }
  },
})
