import { safeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { attributeOf, hasRel, keywordOf, lacks } from '../../src/model/types/tag.ts'

export default defineRule({
  id: 'preload-font-crossorigin',
  severity: 'error',
  summary: 'A font preload without `crossorigin`',
  reason:
    'Fonts are always fetched in CORS mode, from the same origin too. ' +
    'A preload in another mode is not reused, so the font downloads twice.',
  fix: `Adds \`crossorigin: 'anonymous'\`.`,
  examples: {
    bad: [`useHead({ link: [{ rel: 'preload', as: 'font', href: '/serif.woff2' }] })`],
    good: [`useHead({ link: [{ rel: 'preload', as: 'font', href: '/serif.woff2', crossorigin: '' }] })`],
  },
  *tag(tag) {
    if (!hasRel(tag, 'preload') || keywordOf(tag, 'as') !== 'font' || !lacks(tag, 'crossorigin')) return
    yield {
      span: tag.span,
      message: 'A font that is preloaded without "crossorigin" downloads twice. Add crossorigin="anonymous".',
      fixes: attributeOf(tag, 'crossorigin')
        ? []
        : [safeFix('Add crossorigin', { op: 'add-attribute', tag, name: 'crossorigin', value: 'anonymous' })],
    }
  },
})
