import type { Mention, PageSummary, Site, SiteProblem } from '../types/site.ts'
import { quote } from '../types/rule.ts'
import { groupBy } from '../utils/group.ts'

export function pageAt(site: Site, url: string): PageSummary | undefined {
  const found = site.at(url)
  return found.kind === 'page' ? found.page : undefined
}

export function isAddressOf(page: PageSummary, url: string, site: Site): boolean {
  return url === page.url || pageAt(site, url) === page
}

/** The canonical URL of a page, if that is not an address of the page itself. */
export function canonicalElsewhere(page: PageSummary, site: Site): string | undefined {
  const url = page.canonical?.text
  return url === undefined || isAddressOf(page, url, site) ? undefined : url
}

/** Without redirect stubs and fallback pages. */
export function realPages({ pages }: Site): PageSummary[] {
  return pages.filter(page => page.role === 'page')
}

/** The pages that ask to be in search results under their own address. */
export function indexablePages(site: Site): PageSummary[] {
  return realPages(site).filter(page => !page.noindex && !canonicalElsewhere(page, site))
}

/** Why nothing is at the URL, to follow it in a sentence. */
export function absenceAt(site: Site, url: string): string | undefined {
  const found = site.at(url)
  if (found.kind !== 'missing') return undefined
  if (found.reason) return `cannot be fetched (${found.reason})`
  return found.status === undefined ? 'was not built' : `answers with status ${found.status}`
}

/** Why the URL is not one for search results, to follow it in a sentence. */
export function objectionTo(site: Site, url: string): string | undefined {
  const found = site.at(url)
  if (found.kind === 'redirect') return `redirects to ${quote(found.to)}`
  if (found.kind !== 'page') return undefined
  const { page } = found
  if (page.redirect) return `redirects to ${quote(page.redirect)}`
  if (page.noindex) return 'is marked noindex'
  const canonical = canonicalElsewhere(page, site)
  return canonical && `names ${quote(canonical)} as its canonical URL`
}

/** One page of each set that `hreflang` links join. Regional versions may well say the same. */
function withoutTranslations(pages: PageSummary[], site: Site): PageSummary[] {
  const kept = new Set<PageSummary>()
  const translations = new Set<PageSummary>()
  for (const page of pages) {
    const linked = page.alternates.flatMap(({ text }) => pageAt(site, text) ?? [])
    if (translations.has(page) || linked.some(other => kept.has(other))) continue
    kept.add(page)
    for (const other of linked) translations.add(other)
  }
  return [...kept]
}

/** The places of a text that several pages share. They get one message, so that a report can fold them. */
export function* sharedTexts(site: Site, field: 'title' | 'description'): Generator<SiteProblem> {
  for (const [text, alike] of groupBy(indexablePages(site), page => page[field]?.text)) {
    if (text === undefined || alike.length === 1) continue
    const places = withoutTranslations(alike, site).flatMap((page): Mention | [] => page[field] ?? [])
    if (places.length === 1) continue
    const named = places.slice(0, 2).map(({ file }) => quote(file.source))
    const pages = places.length > 2 ? `${places.length} pages, such as ${named.join(' and ')}` : named.join(' and ')
    const message = `${quote(text)} is the ${field} of ${pages}, so they look alike in search. Give each page its own.`
    for (const at of places) yield { at, message, subject: text }
  }
}
