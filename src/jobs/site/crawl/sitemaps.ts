import type { Robots, SiteFile, Sitemap } from '../../../model/types/site.ts'
import type { Resources } from './resources.ts'
import type { Server } from './server.ts'
import { FetchFailure } from '../../../files/fetch.ts'
import { Failure } from '../../../model/types/failure.ts'
import { quote } from '../../../model/types/rule.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { failingRobots, readRobots } from '../../../read/crawl/robots.ts'
import { MAX_SITEMAP_BYTES, readSitemap, SITEMAP_NAMES } from '../../../read/crawl/sitemap.ts'

/** `maxPages` bounds the sitemaps too, which ends an endless chain of indexes. Our own floor, for a low limit. */
const MIN_SITEMAPS = 50
/** `/sitemap-news.xml`, `/sitemap.xml.gz` or `/urls.txt`, but not `/robots.txt` */
const NAMES_SITEMAP = /(?:\.xml|(?<!^\/robots)\.txt)(?:\.gz)?$/i
const SERVER_ERROR = 500
/** `<!DOCTYPE html>` or `<html>`: a single-page app answers every address with its shell. */
const STARTS_AS_HTML = /^\s*<(?:!doctype html|html)/i

const isHtml = (body: Buffer): boolean => STARTS_AS_HTML.test(body.toString('utf8', 0, 200))

/** Why a place that was tried gave no sitemap. */
interface Miss {
  path: string
  reason: string
}

/** An error is one line, so it names only so many places and reasons. */
const SHOWN_PATHS = 2
const SHOWN_REASONS = 4

function pathsOf(misses: readonly Miss[]): string {
  const paths = misses.slice(0, SHOWN_PATHS).map(({ path }) => path)
  return misses.length > SHOWN_PATHS ? `${misses.length} places, such as ${paths.join(' and ')}` : paths.join(' and ')
}

/** Finds and reads a server's robots.txt and sitemaps. */
export class SitemapSearch {
  robots?: Robots
  readonly sitemaps: Sitemap[] = []
  /** The server's own pages among those listed. */
  readonly pages = new Set<string>()
  /** Named sitemaps that could not be had, though nothing shows that they are missing. */
  readonly failures: FetchFailure[] = []
  /** How many sitemaps a limit left unread. */
  unread = 0
  private readonly misses: Miss[] = []
  private readonly tried = new Set<string>()
  private readonly server: Server
  private readonly resources: Resources
  private readonly maxPages: number

  constructor(server: Server, resources: Resources, maxPages: number) {
    this.server = server
    this.resources = resources
    this.maxPages = maxPages
  }

  /**
   * `path` is that of the URL that the user named. Throws unless it finds a page to check.
   * `otherwise` tells the user what the command offers for a site with no sitemap.
   */
  async run(path: string, otherwise: string): Promise<void> {
    const { publicOrigin } = this.server
    const isNamed = NAMES_SITEMAP.test(path)
    await this.readRobots(`${publicOrigin}/robots.txt`)
    await this.follow(isNamed ? [publicOrigin + path] : this.ownOf(this.robots))
    const folders = isNamed ? [] : [path.replace(/\/(?:robots\.txt)?$/, ''), '']
    const usualPaths = folders.flatMap(folder => SITEMAP_NAMES.map(name => `${folder}/${name}`))
    for (const usual of usualPaths) {
      // A server that left two requests unanswered would keep us waiting for each of the other names too.
      const isSilent = this.server.pace.unanswered.length > 1
      if (this.pages.size > 0 || isSilent) break
      await this.follow([publicOrigin + usual], true)
    }
    if (this.pages.size > 0) return
    const fault = this.robots?.fault
    throw new Failure('no-sitemap', this.whyNoPages(otherwise) + (fault ? ` Also, robots.txt ${fault.text}.` : ''))
  }

  private fileAt(url: string): SiteFile {
    const source = this.server.served(url)
    return { source, path: source }
  }

  private ownOf(list: Robots | Sitemap | undefined): string[] {
    return list?.sitemaps.flatMap(({ text }) => this.server.own(text) ?? []) ?? []
  }

  private async readRobots(url: string): Promise<void> {
    const reply = await this.server.file(url, { maxBytes: MAX_SITEMAP_BYTES })
    if (reply instanceof FetchFailure) {
      if (reply.code === 'unreachable-url' || this.server.pace.stoppedBy) throw reply
      const { status = 0 } = reply
      if (status >= SERVER_ERROR) this.robots = failingRobots(this.fileAt(url), status)
      this.misses.push({ path: '/robots.txt', reason: reply.reason })
      return
    }
    if (!isHtml(reply.body)) this.robots = readRobots(this.fileAt(url), url, reply.body)
    if (!this.robots?.sitemaps.length) this.misses.push({ path: '/robots.txt', reason: 'it names none' })
  }

  private async follow(urls: readonly string[], isGuess = false): Promise<void> {
    // A set is walked to its growing end, and takes no URL twice, so indexes that list each other do no harm.
    const queue = new Set(urls)
    for (const url of queue) {
      if (this.tried.has(url)) continue
      const hasEnough = this.pages.size >= this.maxPages || this.tried.size >= Math.max(MIN_SITEMAPS, this.maxPages)
      if (hasEnough || this.server.pace.stoppedBy) {
        this.unread++
        continue
      }
      this.tried.add(url)
      const sitemap = await this.read(url, isGuess && urls.includes(url))
      if (!sitemap) continue
      this.sitemaps.push(sitemap)
      for (const listed of this.ownOf(sitemap)) queue.add(listed)
      for (const page of sitemap.pages.flatMap(({ text }) => this.server.own(text) ?? [])) this.pages.add(page)
    }
  }

  private async read(url: string, isGuess: boolean): Promise<Sitemap | undefined> {
    const reply = await this.server.file(url, { maxBytes: MAX_SITEMAP_BYTES })
    const { pathname } = new URL(url)
    if (reply instanceof FetchFailure) {
      if (reply.code === 'too-large') return readSitemap(this.fileAt(url), undefined)
      this.resources.addFailure(url, reply)
      this.misses.push({ path: pathname, reason: reply.reason })
      if (!isGuess && this.resources.at(url).kind !== 'missing') this.failures.push(reply)
      return undefined
    }
    // `/sitemap.xml` often redirects to an index that robots.txt names too.
    const end = this.server.own(reply.url.href) ?? url
    if (end !== url && this.tried.has(end)) return undefined
    this.tried.add(end)
    if (!isGuess || !isHtml(reply.body)) return readSitemap(this.fileAt(url), reply.body)
    this.misses.push({ path: pathname, reason: 'it is an HTML page' })
    return undefined
  }

  private whyNoPages(otherwise: string): string {
    const { origin } = this.server
    const named = [...this.sitemaps.flatMap(each => [each.pages, each.sitemaps]), this.robots?.sitemaps ?? []].flat()
    const foreign = named.find(({ text }) => URL.canParse(text) && !this.server.own(text))
    if (foreign) {
      const advice = `If this is a copy of that site, add --site-url ${new URL(foreign.text).origin}.`
      return `No sitemap lists a page of ${origin}; ${foreign.file.source} names ${quote(foreign.text)}. ${advice}`
    }
    const fault = this.sitemaps.find(sitemap => sitemap.fault)?.fault
    if (fault) return `The sitemap ${fault.file.source} cannot be read, because ${fault.text}.`
    const byReason = groupBy(this.misses, ({ reason }) => reason)
    const misses = Array.from(byReason, ([reason, alike]) => `${pathsOf(alike)}: ${reason}`)
      .slice(0, SHOWN_REASONS)
      .join('; ')
    const [first] = this.sitemaps
    if (first) return `The sitemap ${first.source} leads to no absolute URL of a page.${misses && ` Tried ${misses}.`}`
    return `No sitemap was found on ${origin}. Tried ${misses}. Give the sitemap's URL, or ${otherwise}.`
  }
}
