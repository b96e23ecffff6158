import type { Mention, PageSummary, Site } from '../types/site.ts'
import { canonicalElsewhere, pageAt, realPages } from './site.ts'

/** The `de` of `de-at`, and nothing of `x-default`. */
const LANGUAGE = /^[a-z]{2,3}(?![a-z])/

interface CalledCopy {
  canonical: Mention
  /** Both without script or region, as `de`. */
  language: string
  canonicalLanguage: string
}

/** The languages for which `hreflang` links offer each page, or each URL where no page is known. */
function offeredLanguages(site: Site): Map<PageSummary | string, Set<string>> {
  const offered = new Map<PageSummary | string, Set<string>>()
  for (const { alternates } of realPages(site)) {
    for (const { text, language: code } of alternates) {
      const language = LANGUAGE.exec(code.toLowerCase())?.[0]
      if (!language) continue
      const target = pageAt(site, text) ?? text
      offered.set(target, (offered.get(target) ?? new Set<string>()).add(language))
    }
  }
  return offered
}

/** The pages that are offered in one language, and whose canonical URL is offered in others only. */
export function translationsCalledCopies(site: Site): Map<PageSummary, CalledCopy> {
  const found = new Map<PageSummary, CalledCopy>()
  const copies = realPages(site).filter(page => !page.noindex && canonicalElsewhere(page, site))
  if (copies.length === 0) return found
  const offered = offeredLanguages(site)
  for (const page of copies) {
    const { canonical } = page
    const theirs = canonical && offered.get(pageAt(site, canonical.text) ?? canonical.text)
    const own = [...(offered.get(page) ?? [])]
    const [language] = own
    const [canonicalLanguage] = theirs ?? []
    if (canonical && language && canonicalLanguage && !own.some(each => theirs?.has(each)))
      found.set(page, { canonical, language, canonicalLanguage })
  }
  return found
}
