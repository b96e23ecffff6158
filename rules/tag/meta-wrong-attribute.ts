import { belongsUnderName, belongsUnderProperty } from '../../src/model/facts/meta-names.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { isSteering } from '../../src/model/facts/steering.ts'
import { attributeOf, keywordOf, lacks } from '../../src/model/types/tag.ts'

const MOVES = [
  ['name', 'property', belongsUnderProperty],
  ['property', 'name', belongsUnderName],
] as const

export default defineRule({
  id: 'meta-wrong-attribute',
  severity: 'warning',
  summary: 'Open Graph under `name`, or a standard name under `property`',
  reason:
    'Open Graph is defined on `property`, while search engines read `robots` and `description` from `name`. ' +
    '`twitter:*` works under either, and a tag that has both attributes is fine.',
  fix: 'Moves it to the other attribute. Unsafe where it is set there too, or would wake a tag such as `robots`.',
  examples: {
    bad: [
      `useHead({ meta: [{ name: 'og:title', content: 'Tea' }] })`,
      `useHead({ meta: [{ property: 'robots', content: 'noindex' }] })`,
    ],
    good: [
      `useHead({ meta: [{ name: 'og:title', property: 'og:title', content: 'Tea' }, ` +
        `{ property: 'twitter:card', content: 'summary' }] })`,
    ],
  },
  *tag(tag, { isSet, dialect }) {
    if (tag.name !== 'meta' || tag.syntax === 'flat') return
    for (const [from, to, belongsElsewhere] of MOVES) {
      const attribute = attributeOf(tag, from)
      const key = keywordOf(tag, from)
      if (!attribute || !key || !belongsElsewhere(key) || !lacks(tag, to)) continue
      // With a twin under the right attribute, a move would only make the two compete.
      const hasTwin = isSet(to, key)
      const safe = !hasTwin && !isSteering(key)
      const ownWay = to === 'property' ? dialect.propertyAdvice?.(key) : undefined
      const advice = hasTwin ? 'It is also set there, so this tag can go.' : (ownWay ?? `Write ${to}=${quote(key)}.`)
      yield {
        span: attribute.span,
        message: `Crawlers look for ${quote(key)} under "${to}", not "${from}". ${advice}`,
        fixes: attributeOf(tag, to)
          ? []
          : [{ title: `Move to ${to}`, safe, changes: [{ op: 'rename-attribute', attribute, to }] }],
      }
    }
  },
})
