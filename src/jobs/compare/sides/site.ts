import type { FetchOptions } from '../../../files/fetch.ts'
import type { Whereabouts } from '../rendered.ts'
import type { Answer, ComparedSide, SideOptions } from '../types.ts'
import { requireWebUrl, shownAddress } from '../../../files/address.ts'
import { FetchFailure } from '../../../files/fetch.ts'
import { Resources } from '../../site/crawl/resources.ts'
import { Server } from '../../site/crawl/server.ts'
import { SitemapSearch } from '../../site/crawl/sitemaps.ts'
import { isErrorPage, isUnder, pageAddress, urlsOf } from '../address.ts'
import { redirecting, renderedAnswer } from '../rendered.ts'
import { withRobotsRule } from '../robots-rule.ts'

export interface CrawlLimits {
  fetch: FetchOptions
  maxPages: number
}

const STOPS = {
  'rate-limit': "The server's rate limit stopped the crawl.",
  silence: 'The crawl stopped, because the server no longer answers.',
}
const GONE_STATUSES = [404, 410]

/** The path that the site is served under: that of its public URL, or else of the given one if all pages lie there. */
function baseOf(start: URL, siteUrl: string | undefined, listed: URL[]): string {
  const publicBase = siteUrl ? new URL(siteUrl).pathname : '/'
  const given = start.pathname.replace(/\/?$/, '/')
  return publicBase === '/' && listed.every(({ pathname }) => isUnder(given, pathname)) ? given : publicBase
}

/** The answer for a redirect of the server, which the request has already followed to its end. */
function followed(source: string, end: string, where: Whereabouts): Answer {
  const { page, leadsTo = '' } = redirecting(source, end, where)
  return isErrorPage(leadsTo) ? { kind: 'absent' } : { kind: 'page', page }
}

function failedAnswer(failure: FetchFailure, source: string, where: Whereabouts): Answer {
  const target = failure.redirects.at(-1)?.to
  if (failure.code === 'wrong-type' || failure.code === 'left-origin')
    return target ? followed(source, target, where) : { kind: 'absent', isFile: true }
  if (GONE_STATUSES.includes(failure.status ?? 0)) return { kind: 'absent' }
  return { kind: 'untold', reason: `The page could not be fetched: ${failure.reason}.`, failure }
}

/** The pages that a server's sitemap lists. It is also asked for those that only the other side lists. */
export async function siteSide(
  { name, side, siteUrl }: SideOptions,
  { fetch, maxPages }: CrawlLimits,
): Promise<ComparedSide> {
  const start = requireWebUrl(name)
  const server = new Server(start, siteUrl, fetch)
  const search = new SitemapSearch(server, new Resources(server), maxPages)
  await search.run(start.pathname, "name the site's build folder")
  const urls = [...search.pages].map(url => new URL(url))
  const base = baseOf(start, siteUrl, urls)
  const addressOf = ({ pathname, search: query }: URL): string => pageAddress(pathname + query, base)
  const listed = new Map(urls.map(url => [addressOf(url), url.href]))
  const asPublic = (text: string): string => text.replaceAll(server.origin, server.publicOrigin)

  async function answerAt(url: string, address: string): Promise<Answer> {
    const where = { address, side, url, base, asPublic }
    const source = server.served(url)
    const fetched = await server.page(url)
    if (fetched instanceof FetchFailure) return failedAnswer(fetched, source, where)
    const end = fetched.reply.url
    if (addressOf(end) !== address) return followed(source, server.own(end.href) ?? url, where)
    return withRobotsRule(renderedAnswer(fetched.page, where), url, search.robots)
  }

  async function at(address: string): Promise<Answer> {
    const listedUrl = listed.get(address)
    for (const url of listedUrl ? [listedUrl] : urlsOf(address, server.publicOrigin + base)) {
      const { stoppedBy } = server.pace
      if (stoppedBy) return { kind: 'untold', reason: STOPS[stoppedBy] }
      const answer = await answerAt(url, address)
      if (answer.kind !== 'absent' || answer.isFile) return answer
    }
    return { kind: 'absent' }
  }

  return {
    kind: 'site',
    name: shownAddress(name),
    addresses: [...listed.keys()],
    patterns: [],
    at,
    unreadSitemaps: search.unread || undefined,
    failure: search.failures[0],
  }
}
