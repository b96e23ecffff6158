import type { PageSummary, Site } from '../../src/model/types/site.ts'
import { indexablePages, isAddressOf, pageAt } from '../../src/model/queries/site.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

const ENGLISH = '<link rel="alternate" hreflang="en" href="https://example.com/">'
const GERMAN = '<link rel="alternate" hreflang="de" href="https://example.com/de">'

function leadsTo(page: PageSummary, url: string, site: Site): boolean {
  const found = site.at(url)
  if (found.kind === 'redirect') return isAddressOf(page, found.to, site)
  // A crawl that has not asked for this spelling cannot tell that it is another page.
  return isAddressOf(page, url, site) || `${url}/` === page.url || url === `${page.url}/`
}

export default defineRule({
  id: 'hreflang-return-link',
  severity: 'warning',
  summary: 'A translation that does not link back',
  reason:
    'Google ignores an `hreflang` link unless the other page returns it, in its HTML, a `Link` header or a sitemap. ' +
    'Pages on other hosts are left alone, ' +
    'and so are links from a page that is `noindex` or names another canonical URL.',
  examples: {
    bad: [{ siteUrl: 'https://example.com', files: { 'index.html': `${ENGLISH}\n${GERMAN}`, 'de.html': GERMAN } }],
    good: [
      {
        siteUrl: 'https://example.com',
        files: { 'index.html': `${ENGLISH}\n${GERMAN}`, 'de.html': `${ENGLISH}\n${GERMAN}` },
      },
    ],
  },
  *site(site) {
    for (const page of indexablePages(site)) {
      // `x-default` repeats the URL of a language.
      const judged = new Set([page])
      for (const at of page.alternates) {
        const other = pageAt(site, at.text)
        if (other?.role !== 'page' || !other.complete || judged.has(other)) continue
        judged.add(other)
        if (other.alternates.some(({ text }) => leadsTo(page, text, site))) continue
        const name = at.file.source === page.source ? 'this page' : quote(page.url)
        yield {
          at,
          message:
            `${quote(at.text)} has no hreflang link back to ${name}, so Google ignores the pair. ` +
            'Give both pages the same set of links.',
        }
      }
    }
  },
})
