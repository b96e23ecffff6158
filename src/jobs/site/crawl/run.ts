import type { ConfigChoice } from '../../../engine/config/config.ts'
import type { FetchFailure, FetchOptions } from '../../../files/fetch.ts'
import type { Site } from '../../../model/types/site.ts'
import type { PageResult } from '../check.ts'
import type { OnProgress } from '../pool.ts'
import type { Pace } from './pace.ts'
import { loadSettings } from '../../../engine/config/load.ts'
import { requireWebUrl } from '../../../files/address.ts'
import { resolveRoot } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { withSiteFindings } from '../across.ts'
import { mapPooled } from '../pool.ts'
import { addSitemapTranslations } from '../translations.ts'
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
  /** What stopped the crawl, unless it was `maxPages`. */
  stoppedBy: Pace['stoppedBy']
}

export interface Crawl {
  results: PageResult[]
  unfetched: Unfetched
  /** For the end, once the rest has been reported. */
  failure?: Failure
}

function silenceOf(unanswered: readonly FetchFailure[]): Failure | undefined {
  const last = unanswered.at(-1)
  if (!last || unanswered.length === 1) return last
  const advice = last.code === 'timeout' ? ' If the server is only slow, raise --timeout.' : ''
  return new Failure(last.code, `${unanswered.length} requests in a row got no answer. ${last.message}${advice}`)
}

/** Checks the pages that a server's sitemap lists, one by one and as a site. */
export async function crawlSite(options: CrawlOptions): Promise<Crawl> {
  const { maxPages, onProgress } = options
  const start = requireWebUrl(options.url)
  const settings = loadSettings(resolveRoot(options.cwd), options.config)
  const siteUrl = options.siteUrl ?? settings.siteUrl
  const server = new Server(start, siteUrl, options.fetch)
  const resources = new Resources(server)
  const search = new SitemapSearch(server, resources, maxPages)
  await search.run(start.pathname, 'leave out --sitemap')

  let asked = 0
  /** Works on the first `limit` URLs, or until the crawl gives up on the server. */
  async function visitAll<Result>(urls: string[], limit: number, visit: (url: string) => Promise<Result>) {
    const before = asked
    const work = async (url: string): Promise<Result[]> => (server.pace.stoppedBy ? [] : [await visit(url)])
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
  const { robots, sitemaps } = search
  const site: Site = {
    url: siteUrl ?? new URL(start.pathname.endsWith('/') ? '.' : '/', server.origin + start.pathname).href,
    isOwn: url => server.own(url) !== undefined,
    pages,
    robots,
    sitemaps,
    at: url => resources.at(url),
  }
  addSitemapTranslations(site, search.unread > 0)
  // What the pages point at is fetched for the rules' sake, and is not reported on itself.
  const linkedPages = pages.flatMap(page => [page.canonical ?? [], page.alternates].flat())
  const linkedFiles = pages.flatMap(page => [...page.images, ...page.icons])
  await visitAll(resources.unasked(linkedPages), maxPages - visits.length, url => visitor.page(url))
  await visitAll(resources.unasked(linkedFiles), maxPages, url => visitor.file(url))

  // A server that fell silent says nothing against the addresses that it left unanswered.
  const { stoppedBy, unanswered } = server.pace
  const answeredNoPage = pages.length === 0 && unanswered.length >= Math.max(1, visits.length)
  const isSilent = stoppedBy === 'silence' || answeredNoPage
  const unchecked = new Set<Failure | undefined>(isSilent ? unanswered : [])
  if (isSilent) for (const { url } of unanswered) resources.forget(url)

  const listed = [robots?.sitemaps ?? [], ...sitemaps.flatMap(each => [each.pages, each.sitemaps])].flat()
  const results = visits.map(({ result }) => result).filter(({ failure }) => !unchecked.has(failure))
  return {
    results: withSiteFindings(results, site, settings),
    failure: (isSilent ? silenceOf(unanswered) : undefined) ?? search.failures[0],
    unfetched: {
      pages: search.pages.size - results.length,
      sitemaps: search.unread,
      links: resources.unasked([...linkedPages, ...linkedFiles]).length,
      elsewhere: listed.filter(({ text }) => URL.canParse(text) && !server.own(text)).length,
      stoppedBy: isSilent ? 'silence' : stoppedBy,
    },
  }
}
