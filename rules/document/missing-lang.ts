import { isSettled } from '../../src/model/queries/doubts.ts'
import { mayHold } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'missing-lang',
  severity: 'info',
  summary: 'A page that does not name its language',
  reason:
    'Screen readers choose their voice by `<html lang>` (WCAG 3.1.1). ' +
    'Checked in HTML and in Nuxt routes: elsewhere the HTML template may set it.',
  examples: {
    bad: [`<html><title>Tea</title></html>`],
    good: [`<html lang="en"><title>Tea</title></html>`],
  },
  *document(document, { stack }) {
    const { origin, tags, span } = document
    const seesAll = origin === 'html' || stack?.showsAllOfLang
    const roots = tags.filter(tag => tag.name === 'htmlAttrs')
    if (seesAll && isSettled(document, 'lang') && !roots.some(tag => mayHold(tag, 'lang', lang => lang !== '')))
      yield {
        span: (origin === 'html' && roots[0]?.span) || span,
        message: '<html> has no "lang", so screen readers may use the wrong voice. Set it, such as lang="en".',
      }
  },
})
