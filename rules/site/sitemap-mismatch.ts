import type { Mention, Site, Sitemap, SiteProblem } from '../../src/model/types/site.ts'
import { privateHostOf } from '../../src/model/facts/hosts.ts'
import { absenceAt, objectionTo, pageAt } from '../../src/model/queries/site.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { withUpperEscapes } from '../../src/model/utils/web-url.ts'

const SITEMAP = '<urlset><url><loc>https://example.com/cart</loc></url></urlset>'

const isAbsolute = (url: string): boolean => /^https?:\/\//.test(url) && URL.canParse(url)

/** A host serves `/a`, `/a/` and `/a/index.html` from one file, but to a search engine they are three URLs. */
function otherSpellingOf(url: string, site: Site): string | undefined {
  const canonical = pageAt(site, url)?.canonical?.text
  const differs = canonical !== undefined && withUpperEscapes(canonical) !== withUpperEscapes(url)
  // A crawl takes the origin of a staging copy for the public one.
  const isOnSameOrigin = differs && new URL(canonical).origin === new URL(url).origin
  return isOnSameOrigin ? `names ${quote(canonical)} as its canonical URL` : undefined
}

function faultOf(url: string, site: Site): string | undefined {
  if (!isAbsolute(url)) return 'is not an absolute URL'
  return absenceAt(site, url) ?? objectionTo(site, url) ?? otherSpellingOf(url, site)
}

function* missingSitemaps(named: readonly Mention[], site: Site): Generator<SiteProblem> {
  for (const at of named) {
    const absence = absenceAt(site, at.text)
    if (absence) yield { at, message: `The sitemap ${quote(at.text)} ${absence}. Correct the URL or remove it.` }
  }
}

const entriesOf = ({ pages, sitemaps }: Sitemap): Mention[] => [...pages, ...sitemaps]

/** A site with a domain for each language may list the others too, as long as it lists its own. */
function* otherOrigins(site: Site): Generator<SiteProblem> {
  const listsOwn = site.sitemaps.some(({ pages }) => pages.some(({ text }) => site.isOwn(text)))
  for (const entries of site.sitemaps.map(entriesOf)) {
    const foreign = entries.filter(({ text }) => isAbsolute(text) && !site.isOwn(text))
    const isAllForeign = !listsOwn && foreign.length === entries.length
    const at = isAllForeign ? foreign[0] : foreign.find(({ text }) => privateHostOf(text))
    if (!at) continue
    const [listed, own] = [at.text, site.url].map(url => quote(new URL(url).origin))
    const cost = 'so search engines ignore them. Build it with the public address.'
    yield { at, message: `The sitemap lists URLs of ${listed}, but the site is ${own}, ${cost}` }
  }
}

export default defineRule({
  id: 'sitemap-mismatch',
  severity: 'warning',
  summary: 'A sitemap that cannot be read, or lists a URL that is missing, redirects, is `noindex` or is not canonical',
  reason:
    'A sitemap asks for its URLs to be indexed, and Search Console reports each one that cannot be. ' +
    'Indexes are followed. A page need not be listed, nor have a canonical URL. ' +
    'Other origins are left alone, unless no page of the site itself is listed, or one is a host such as localhost.',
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
    yield* otherOrigins(site)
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
