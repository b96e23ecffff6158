import type { Alternate, Site } from '../../model/types/site.ts'
import { pageAt } from '../../model/queries/site.ts'

const areAlike = (a: Alternate, b: Alternate): boolean => a.text === b.text && a.language === b.language

/**
 * Gives each page the `hreflang` links that sitemaps state for it. To Google they equal those in its HTML.
 * With `hasUnreadSitemaps`, a page that got none may have some in a sitemap that was left unread.
 */
export function addSitemapTranslations(site: Site, hasUnreadSitemaps = false): void {
  const listed = site.sitemaps.flatMap(sitemap => sitemap.translations)
  if (listed.length === 0) return
  for (const { url, alternates } of listed) {
    const page = pageAt(site, url)
    if (!page) continue
    const added = alternates.filter(link => !page.alternates.some(own => areAlike(own, link)))
    if (added.length > 0) page.alternates = page.alternates.concat(added)
  }
  const mayLackSome = hasUnreadSitemaps || site.sitemaps.some(sitemap => sitemap.fault)
  if (mayLackSome) for (const page of site.pages) page.complete &&= page.alternates.length > 0
}
