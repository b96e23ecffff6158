import type { ConfigChoice } from '../../../engine/config/config.ts'
import type { FetchOptions } from '../../../files/fetch.ts'
import type { Failure } from '../../../model/types/failure.ts'
import type { PageResult } from '../check.ts'
import type { OnProgress } from '../pool.ts'
import { loadSettings } from '../../../engine/config/load.ts'
import { requireWebUrl } from '../../../files/address.ts'
import { resolveRoot } from '../../../files/paths.ts'
import { withSiteFindings } from '../across.ts'
import { mapPooled } from '../pool.ts'
import { Resources } from './resources.ts'
import { Server } from './server.ts'
import { SitemapSearch } from './sitemaps.ts'
import { oncePerPage, Visitor } from './visitor.ts'

interface CrawlOptions {
  cwd?: string
  config?: ConfigChoice
  /** The site, or its sitemap. */
  url: string
  /** The public address of a site of which `url` is a copy. */
  siteUrl?: string
  maxPages: number
  fetch: FetchOptions
  onProgress?: OnProgress
}

/** What was not fetched, and so is neither broken nor clean. */
export interface Unfetched {
  pages: number
  sitemaps: number
  /** Canonical URLs, translations, images and icons that the fetched pages name. */
  links: number
  /** Pages and sitemaps that are listed on another origin. */
  elsewhere: number
  /** The server's rate limit stopped the crawl, not `maxPages`. */
  isRateLimited: boolean
}

export interface Crawl {
  results: PageResult[]
  unfetched: Unfetched
  /** For the end, once the rest has been reported. */
  failure?: Failure
}

/** Checks the pages that a server's sitemap lists, one by one and as a site. */
export async function crawlSite(options: CrawlOptions): Promise<Crawl> {
  const { maxPages, onProgress } = options
  const start = requireWebUrl(options.url)
  const settings = loadSettings(resolveRoot(options.cwd), options.config)
  const server = new Server(start, options.siteUrl ?? settings.siteUrl, options.fetch)
  const resources = new Resources(server)
  const search = new SitemapSearch(server, resources, maxPages)
  await search.run(start.pathname)

  let asked = 0
  /** Works on the first `limit` URLs, or until the server's rate limit ends the crawl. */
  async function visitAll<Result>(urls: string[], limit: number, visit: (url: string) => Promise<Result>) {
    const before = asked
    const work = async (url: string): Promise<Result[]> => (server.pace.hasGivenUp ? [] : [await visit(url)])
    const done = await mapPooled(urls.slice(0, limit), work, (count, total) =>
      onProgress?.(before + count, before + total),
    )
    asked += done.length
    return done.flat()
  }

  const visitor = new Visitor(server, resources, settings)
  const visits = oncePerPage(await visitAll([...search.pages], maxPages, url => visitor.page(url)))
  const pages = visits.flatMap(({ summary }) => summary ?? [])
  // Of two copies of a page, the rules must find the one that they are given.
  for (const page of pages) resources.addPage(page.url, [], page)
  // What the pages point at is fetched for the rules' sake, and is not reported on itself.
  const linkedPages = pages.flatMap(page => [page.canonical ?? [], page.alternates].flat())
  const linkedFiles = pages.flatMap(page => [...page.images, ...page.icons])
  await visitAll(resources.unasked(linkedPages), maxPages - visits.length, url => visitor.page(url))
  await visitAll(resources.unasked(linkedFiles), maxPages, url => visitor.file(url))

  const { robots, sitemaps } = search
  const listed = [robots?.sitemaps ?? [], ...sitemaps.flatMap(each => [each.pages, each.sitemaps])].flat()
  const site = { pages, robots, sitemaps, at: (url: string) => resources.at(url) }
  const results = visits.map(({ result }) => result)
  return {
    results: withSiteFindings(results, site, settings),
    failure: search.failures[0],
    unfetched: {
      pages: search.pages.size - visits.length,
      sitemaps: search.unread,
      links: resources.unasked([...linkedPages, ...linkedFiles]).length,
      elsewhere: listed.filter(({ text }) => URL.canParse(text) && !server.own(text)).length,
      isRateLimited: server.pace.hasGivenUp,
    },
  }
}
