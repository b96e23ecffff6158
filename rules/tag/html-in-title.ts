import { defineRule, quote } from '../../src/model/types/rule.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

// A lone `<head>` or `Array<T>` is meant literally; an element around text, or a line break, is not.
const MARKUP = /<([a-z][a-z\d]*)(?:\s[^<>]*)?>[^<]+<\/\1\s*>|<br\s*\/?>|<[a-z]+\s+[a-z-]+=["'][^<>]*>/i

export default defineRule({
  id: 'html-in-title',
  severity: 'warning',
  summary: 'Markup in a title',
  reason: 'A title is plain text: tabs and search results show the angle brackets.',
  examples: {
    bad: [`useHead({ title: '<em>New</em> teas' })`],
    good: [`useHead({ title: 'Home > Docs' })`, `useHead({ title: 'Manage your <head>' })`],
  },
  *tag(tag) {
    if (tag.name !== 'title' && tag.name !== 'titleTemplate') return
    for (const { text, value } of outlinesOf(contentOf(tag))) {
      const markup = MARKUP.exec(text)?.[0]
      if (markup)
        yield {
          span: value.span,
          message: `A title cannot hold markup: ${quote(markup)} is shown as it is written. Use plain text.`,
        }
    }
  },
})
