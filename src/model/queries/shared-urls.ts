import type { PageSummary, Site, SiteProblem } from '../types/site.ts'
import { quote } from '../types/rule.ts'
import { groupBy } from '../utils/group.ts'
import { isAddressOf, pageAt, realPages } from './site.ts'
import { translationsCalledCopies } from './translations.ts'

/** One page that names another may well be a copy with a title of its own, such as a print view. */
const MIN_TITLES = 2

/** The `uji` of `/v2/uji/`, `/uji.html` or `/uji/index.html?print`. */
function lastSegmentOf(url: string): string {
  const path = new URL(url).pathname.replace(/(?:\/index)?(?:\.html?)?\/?$/, '')
  return path.slice(path.lastIndexOf('/') + 1)
}

/** `/v1/uji` and `/de/uji` are versions of `/uji`, and so is a variant of a product such as `/uji-100g`. */
function isVersionOf(page: PageSummary, url: string): boolean {
  return `${lastSegmentOf(page.url)}-`.startsWith(`${lastSegmentOf(url)}-`)
}

/** Whether the page is no copy of the one at the URL. */
function differsFrom(page: PageSummary, url: string, site: Site): boolean {
  if (!page.title || isAddressOf(page, url, site)) return false
  return page.title.text !== pageAt(site, url)?.title?.text && !isVersionOf(page, url)
}

/** The places where pages with different titles all give one URL as their own. */
export function* sharedUrls(site: Site): Generator<SiteProblem> {
  const translations = translationsCalledCopies(site)
  const pages = realPages(site).filter(page => !page.noindex && !translations.has(page))
  for (const [field, key] of [
    ['canonical', 'canonical URL'],
    ['ogUrl', 'og:url'],
  ] as const) {
    for (const [url, claiming] of groupBy(pages, page => page[field]?.text)) {
      if (url === undefined || claiming.length < MIN_TITLES) continue
      const strays = claiming.filter(page => differsFrom(page, url, site))
      if (new Set(strays.map(page => page.title?.text)).size < MIN_TITLES) continue
      const message =
        `${quote(url)} is the ${key} of pages with different titles, which calls them copies of one page. ` +
        "Build it from each page's path."
      for (const at of strays.flatMap(page => page[field] ?? [])) yield { at, message }
    }
  }
}
