import { robotsDirectives } from '../../src/model/facts/robots.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { metaKeyOf, valueOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

const OPPOSITES = [
  ['index', 'noindex'],
  ['follow', 'nofollow'],
  ['all', 'none'],
  ['all', 'noindex'],
  ['all', 'nofollow'],
  ['none', 'index'],
  ['none', 'follow'],
] as const

// "all, nofollow" and "none, follow" narrow a shorthand, and leave no doubt whether the page is to be listed.
const isAboutLinksOnly = (pair: readonly string[]): boolean => ['all,nofollow', 'none,follow'].includes(pair.join())

export default defineRule({
  id: 'robots-conflict',
  severity: 'error',
  summary: 'Robots directives that contradict each other',
  reason: 'Search engines take the stricter directive, so a page that was meant to be found may drop out of the index.',
  examples: {
    bad: [`useSeoMeta({ robots: 'index, noindex' })`, `useSeoMeta({ robots: { all: true, nofollow: true } })`],
    good: [`useSeoMeta({ robots: 'noindex, follow' })`, `useSeoMeta({ robots: 'index, max-image-preview: none' })`],
  },
  *tag(tag) {
    if (!['robots', 'googlebot', 'bingbot'].includes(metaKeyOf(tag) ?? '')) return
    for (const { text, value } of outlinesOf(valueOf(tag, 'content'))) {
      const directives = robotsDirectives(text)
      const clashes = OPPOSITES.filter(pair => pair.every(directive => directives.has(directive)))
      if (clashes.length === 0) continue
      const pairs = clashes.map(([a, b]) => `"${a}" and "${b}"`).join(', and both ')
      yield {
        span: value.span,
        severity: clashes.every(isAboutLinksOnly) ? 'warning' : undefined,
        message: `The robots tag says both ${pairs}. Crawlers obey the stricter one; keep the one that you mean.`,
      }
    }
  },
})
