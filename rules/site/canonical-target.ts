import { canonicalElsewhere, objectionTo, realPages } from '../../src/model/queries/site.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

const CANONICAL = '<link rel="canonical" href="https://example.com/teas">'

export default defineRule({
  id: 'canonical-target',
  severity: 'warning',
  summary: 'A canonical URL that redirects, is `noindex`, or names another canonical URL',
  reason:
    'The two pages contradict each other, so a search engine may pick its own URL or list neither. ' +
    'A page that names itself, and a URL on another host, are left alone.',
  examples: {
    bad: [
      {
        siteUrl: 'https://example.com',
        files: { 'print.html': CANONICAL, 'teas.html': '<meta name="robots" content="noindex">' },
      },
    ],
    good: [{ siteUrl: 'https://example.com', files: { 'print.html': CANONICAL, 'teas.html': CANONICAL } }],
  },
  *site(site) {
    for (const page of realPages(site)) {
      const url = canonicalElsewhere(page, site)
      const objection = url && objectionTo(site, url)
      if (!page.canonical || !objection) continue
      yield {
        at: page.canonical,
        message:
          `The canonical URL ${quote(url)} ${objection}, so search engines may list neither page. ` +
          'Name the final address of a page that may be indexed.',
      }
    }
  },
})
