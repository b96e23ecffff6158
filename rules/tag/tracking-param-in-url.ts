import type { Tag } from '../../src/model/types/tag.ts'
import { unsafeFix } from '../../src/model/types/fix.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { attributeOf, hasRel, metaKeyOf, payloadOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

// The name in `utm_source=mail` or `gclid=1`.
const TRACKER = /^(?:utm_\w+|gclid|fbclid)(?==|$)/i
// `/tea?page=2#top` gives `/tea`, `page=2` and `#top`.
const URL_PARTS = /^([^?#]*)\?([^#]*)(.*)$/s

function namesThePage(tag: Tag): boolean {
  const isTranslation = hasRel(tag, 'alternate') && attributeOf(tag, 'hreflang') !== undefined
  return isTranslation || hasRel(tag, 'canonical') || metaKeyOf(tag) === 'og:url'
}

export default defineRule({
  id: 'tracking-param-in-url',
  severity: 'warning',
  summary: 'A tracking parameter in a canonical, `og:url` or hreflang URL',
  reason:
    'These URLs name the page itself. With `utm_*`, `gclid` or `fbclid` in them, ' +
    'every visitor from search or a share is counted under one campaign.',
  fix: 'Removes the parameters. Unsafe: share counts follow the URL.',
  examples: {
    bad: [`useSeoMeta({ ogUrl: 'https://tea.example/?page=2&utm_source=mail' })`],
    good: [
      `useSeoMeta({ ogUrl: 'https://tea.example/?page=2', ogImage: 'https://tea.example/card.png?utm_source=og' })`,
    ],
  },
  *tag(tag) {
    if (!namesThePage(tag)) return
    for (const { text, value } of outlinesOf(payloadOf(tag))) {
      const [, base = '', query = '', hash = ''] = URL_PARTS.exec(text) ?? []
      const parameters = query.split('&')
      const trackers = parameters.flatMap(parameter => TRACKER.exec(parameter) ?? [])
      if (trackers.length === 0) continue
      const kept = parameters.filter(parameter => !TRACKER.test(parameter)).join('&')
      const to = base + (kept && `?${kept}`) + hash
      yield {
        span: value.span,
        message:
          `This URL names the page but carries the tracking parameter ${quote(trackers.join(', '))}, ` +
          'which skews analytics and splits shares. Remove it.',
        fixes:
          value.kind === 'known' ? [unsafeFix('Remove the tracking parameters', { op: 'set-value', value, to })] : [],
      }
    }
  },
})
