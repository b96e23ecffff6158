import { linkTags, mayHold, textIn } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { keywordOf } from '../../src/model/types/tag.ts'

// Nuxt preloads its app manifest in this way on every page: `/_nuxt/builds/meta/<build id>.json`.
const NUXT_MANIFEST = /\/builds\/meta\/[^/]+\.json(?:\?|$)/

export default defineRule({
  id: 'preload-fetchpriority-conflict',
  severity: 'info',
  summary: 'A preload with `fetchpriority="low"`',
  reason:
    'One asks for the file early and the other late. Scripts are left alone: `useScript` warms them up in this way. ' +
    'So is the manifest that Nuxt preloads by itself.',
  examples: {
    bad: [`<link rel="preload" as="image" href="/hero.png" fetchpriority="low">`],
    good: [`<link rel="preload" as="script" href="/app.js" fetchpriority="low">`],
  },
  *document(document) {
    for (const tag of linkTags(document, 'preload')) {
      const isIntended = mayHold(tag, 'as', kind => kind === 'script') || NUXT_MANIFEST.test(textIn(tag) ?? '')
      if (keywordOf(tag, 'fetchpriority') === 'low' && !isIntended)
        yield {
          span: tag.span,
          message:
            'This preload asks for the file early, and fetchpriority="low" holds it back. ' +
            'Remove the one that you do not mean.',
        }
    }
  },
})
