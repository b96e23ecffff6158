import type { Mention, Site, SiteProblem } from '../../src/model/types/site.ts'
import { absenceAt, objectionTo } from '../../src/model/queries/site.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

const SITEMAP = '<urlset><url><loc>https://example.com/cart</loc></url></urlset>'

function faultOf(url: string, site: Site): string | undefined {
  if (!/^https?:\/\//.test(url)) return 'is not an absolute URL'
  return absenceAt(site, url) ?? objectionTo(site, url)
}

function* missingSitemaps(named: readonly Mention[], site: Site): Generator<SiteProblem> {
  for (const at of named) {
    const absence = absenceAt(site, at.text)
    if (absence) yield { at, message: `The sitemap ${quote(at.text)} ${absence}. Correct the URL or remove it.` }
  }
}

export default defineRule({
  id: 'sitemap-mismatch',
  severity: 'warning',
  summary: 'A sitemap that cannot be read, or lists a URL that is missing, redirects, is `noindex` or is not canonical',
  reason:
    'A sitemap asks for its URLs to be indexed, and Search Console reports each one that cannot be. ' +
    'Indexes are followed. A page need not be listed, nor have a canonical URL. Other hosts are left alone.',
  examples: {
    bad: [
      {
        siteUrl: 'https://example.com',
        files: { 'sitemap.xml': SITEMAP, 'cart.html': '<meta name="robots" content="noindex">' },
      },
    ],
    good: [{ siteUrl: 'https://example.com', files: { 'sitemap.xml': SITEMAP, 'cart.html': '<title>Cart</title>' } }],
  },
  *site(site) {
    yield* missingSitemaps(site.robots?.sitemaps ?? [], site)
    for (const { fault, pages, sitemaps } of site.sitemaps) {
      if (fault) yield { at: fault, message: `The sitemap cannot be read from here on, because ${fault.text}.` }
      yield* missingSitemaps(sitemaps, site)
      for (const at of pages) {
        const cause = faultOf(at.text, site)
        if (!cause) continue
        const advice = 'List only the full, final addresses of pages that may be indexed.'
        yield { at, message: `The sitemap lists ${quote(at.text)}, which ${cause}. ${advice}` }
      }
    }
  },
})
