import { isSettled } from '../../src/model/queries/doubts.ts'
import { textIn, titleTag } from '../../src/model/queries/head.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { textOf } from '../../src/model/types/value.ts'

const shop = (head: string) => ({
  dependencies: { nuxt: '^4.1.0' },
  files: {
    'nuxt.config.ts': `export default defineNuxtConfig({ app: { head: ${head} } })`,
    'pages/cart.vue': '<template><h1>Cart</h1></template>',
  },
})

// `| Shop` or `Shop -`.
const LOOSE_SEPARATOR = /^[-|–—·•:/»]|[-|–—·•:/»]$/

export default defineRule({
  id: 'title-template-without-title',
  severity: 'warning',
  summary: 'A string `titleTemplate` on a route that has no title',
  reason:
    'unhead fills `%s` with nothing, and the title is a bare "| Shop". Only `routes` reports it. ' +
    'Left alone: a default or unknown title, a function, Helmet, and `%separator` where params work.',
  examples: {
    bad: [shop(`{ titleTemplate: '%s | Shop' }`)],
    good: [shop(`{ title: 'Tea', titleTemplate: '%s | Shop' }`)],
  },
  *document(document) {
    const { unfilledTemplate: template } = document
    if (!template?.certain || !textOf(contentOf(template))?.includes('%s') || !isSettled(document, 'title')) return
    const title = textIn(titleTag(document)) ?? ''
    if (LOOSE_SEPARATOR.test(title))
      yield {
        span: template.span,
        message: `With no title to fill it, this template renders ${quote(title)}. Set a default title beside it.`,
      }
  },
})
