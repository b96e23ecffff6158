import { isSettled } from '../../src/model/queries/doubts.ts'
import { linkTags, metaTags, textIn } from '../../src/model/queries/head.ts'
import { canonicalLinks } from '../../src/model/queries/links.ts'
import { parseUrl } from '../../src/model/queries/resources.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { PARAM } from '../../src/model/queries/title.ts'
import { withUpperEscapes } from '../../src/model/utils/web-url.ts'

/** A relative URL is reported by another rule; here it takes the host of its partner. */
function normalized(url: string, partner: string): string {
  const href = (parseUrl(url) ?? parseUrl(url, partner))?.href ?? url
  return withUpperEscapes(href)
}

export default defineRule({
  id: 'canonical-og-url-mismatch',
  severity: 'warning',
  summary: 'A canonical URL that differs from `og:url`',
  reason:
    'Search engines then credit one address and social networks another. Two spellings of the same URL are left alone.',
  examples: {
    bad: [
      `<link rel="canonical" href="https://tea.example/a">\n<meta property="og:url" content="https://tea.example/b">`,
    ],
    good: [
      `<link rel="canonical" href="https://tea.example">\n<meta property="og:url" content="https://tea.example/">`,
    ],
  },
  *document(document) {
    const [ogUrl] = metaTags(document, 'og:url')
    const canonical = textIn(canonicalLinks(document)[0] ?? linkTags(document, 'canonical')[0])
    const shared = textIn(ogUrl)
    if (!isSettled(document, 'canonical', 'og:url') || !ogUrl || !canonical || !shared || canonical === shared) return
    const awaitsParams = document.origin === 'route' && (canonical + shared).match(PARAM)
    if (awaitsParams) return
    if (normalized(canonical, shared) !== normalized(shared, canonical))
      yield {
        span: ogUrl.span,
        message:
          'og:url differs from the canonical URL, so shares and search results count for different addresses. ' +
          'Give both the same URL.',
      }
  },
})
