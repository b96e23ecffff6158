import type { Tag } from '../../src/model/types/tag.ts'
import { isSettled } from '../../src/model/queries/doubts.ts'
import { mayHold, textIn } from '../../src/model/queries/head.ts'
import { hintsOf, originOf, withUrls } from '../../src/model/queries/resources.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { hasRel, lacks, valueOf } from '../../src/model/types/tag.ts'
import { isAbsent } from '../../src/model/types/value.ts'

function isAnonymous(tag: Tag): boolean {
  const value = valueOf(tag, 'crossorigin')
  return value?.kind === 'known' && !isAbsent(value) && value.value !== 'use-credentials'
}

export default defineRule({
  id: 'preconnect-missing-crossorigin',
  severity: 'warning',
  summary: 'A preconnect without `crossorigin` to a host that is used with it',
  reason:
    'Anonymous CORS requests, such as those for fonts, use a connection of their own, so the early one goes to waste.',
  examples: {
    bad: [
      `<link rel="preconnect" href="https://cdn.example">\n` +
        `<link rel="preload" as="font" href="https://cdn.example/serif.woff2" crossorigin>`,
    ],
    good: [
      `<link rel="preconnect" href="https://cdn.example" crossorigin>\n` +
        `<link rel="preload" as="font" href="https://cdn.example/serif.woff2" crossorigin>`,
    ],
  },
  *document(document) {
    const preconnects = hintsOf(document, 'preconnect')
    if (!isSettled(document, 'preconnect') || preconnects.length === 0) return
    const links = document.tags.filter(tag => tag.name === 'link' && (tag.open || !lacks(tag, 'crossorigin')))
    const served = links.filter(tag => mayHold(tag, 'rel', rel => rel.includes('preconnect'))).map(textIn)
    // A preconnect whose URL is not known may be the one that is wanted.
    if (served.includes(undefined)) return
    const anonymous = withUrls(links.filter(tag => tag.certain && isAnonymous(tag) && !hasRel(tag, 'dns-prefetch')))
    const origins = new Set(anonymous.map(({ url }) => originOf(url)))
    for (const url of served) origins.delete(originOf(url ?? ''))
    for (const { tag, url } of preconnects) {
      const origin = originOf(url)
      if (!origin || !origins.has(origin)) continue
      yield {
        span: tag.span,
        message:
          `Requests to ${quote(origin)} use "crossorigin", so they cannot share this connection. ` +
          'Add crossorigin to the preconnect.',
      }
    }
  },
})
