import { safeFix } from '../../src/model/types/fix.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { metaKeyOf, valueOf } from '../../src/model/types/tag.ts'
import { textsOf } from '../../src/model/types/value.ts'

// `tea_shop`.
const HANDLE = /^\w+$/
// Nothing, `@teashop`, `%handle`, `783214` or `x.com/teashop`.
const EMPTY_ID_URL_OR_PARAM = /^\s*(?:$|@|%|\d+\s*$)|[./]/

export default defineRule({
  id: 'twitter-handle-missing-at',
  severity: 'warning',
  summary: 'A Twitter handle without `@`',
  reason:
    'X expects `@name` in `twitter:site` and `twitter:creator`. Empty values, numeric ids and URLs are left alone.',
  fix: 'Adds the `@`.',
  examples: {
    bad: [`useSeoMeta({ twitterSite: 'teashop' })`],
    good: [`useSeoMeta({ twitterSite: '@teashop', twitterCreator: '783214' })`],
  },
  *tag(tag) {
    const key = metaKeyOf(tag)
    if (key !== 'twitter:site' && key !== 'twitter:creator') return
    for (const value of textsOf(valueOf(tag, 'content'))) {
      if (EMPTY_ID_URL_OR_PARAM.test(value.value)) continue
      const isHandle = HANDLE.test(value.value)
      const to = `@${value.value}`
      const advice = isHandle ? `Write ${quote(to)}.` : `${quote(value.value)} is not one.`
      yield {
        span: value.span,
        message: `${key} needs a handle that starts with "@" to credit the account. ${advice}`,
        fixes: isHandle ? [safeFix('Add @', { op: 'set-value', value, to })] : [],
      }
    }
  },
})
