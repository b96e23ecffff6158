import { defineRule } from '../../src/model/types/rule.ts'
import { hasRel, lacks } from '../../src/model/types/tag.ts'

export default defineRule({
  id: 'preload-missing-as',
  severity: 'error',
  summary: 'A preload link without `as`',
  reason: 'Browsers need `as` to know what they are fetching, and ignore the preload without it.',
  examples: {
    bad: [`useHead({ link: [{ rel: 'preload', href: '/main.css' }] })`],
    good: [
      `useHead({ link: [{ rel: 'preload', href: '/main.css', as: 'style' }] })`,
      `useHead({ link: [{ rel: 'modulepreload', href: '/main.js' }] })`,
    ],
  },
  *tag(tag) {
    if (hasRel(tag, 'preload') && lacks(tag, 'as'))
      yield {
        span: tag.span,
        message:
          'Browsers ignore a preload that has no "as". ' +
          'Add the kind of resource: "style", "script", "font", "image" or "fetch".',
      }
  },
})
