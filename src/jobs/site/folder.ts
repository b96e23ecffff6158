import type { Host } from '../../files/hosts/host.ts'
import type { PageSummary, Resource, Robots, Site, SiteFile, Sitemap } from '../../model/types/site.ts'
import type { HtmlPage } from './page.ts'
import { isPageFile } from '../../files/pages.ts'
import { relativeTo } from '../../files/paths.ts'
import { readSiteFile } from '../../files/site-folder.ts'
import { Failure } from '../../model/types/failure.ts'
import { textPool } from '../../model/utils/detached.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { readRobots } from '../../read/crawl/robots.ts'
import { MAX_SITEMAP_BYTES, readSitemap, SITEMAP_NAMES } from '../../read/crawl/sitemap.ts'
import { summarizePage } from './summary.ts'
import { addSitemapTranslations } from './translations.ts'

/** A prerendered redirect, which a site with several sitemaps may leave at sitemap.xml. */
const REDIRECT_STUB = /^<!doctype html>[^]*http-equiv="refresh"/i
const STUB_BYTES = 512

const UNKNOWN: Resource = { kind: 'unknown' }
const FILE: Resource = { kind: 'file' }

/** The pages, sitemaps and robots.txt of a build. */
export class BuiltSite {
  /** Sitemaps and robots.txt that could not be read. */
  readonly failures: Failure[] = []
  /** By the path of their file. */
  private readonly pages = new Map<string, PageSummary>()
  private readonly keep = textPool()
  private readonly host: Host
  private readonly root: string

  /** Reports name files from `root`. */
  constructor(host: Host, root: string) {
    this.host = host
    this.root = root
  }

  /** A page with no placement is not served, and so is no part of the site. */
  add(path: string, page: HtmlPage): void {
    if (page.placement) this.pages.set(path, summarizePage(page, this.keep(page.placement.url), this.keep))
  }

  /** Once every page has been added. */
  finish(): Site {
    const robots = this.readRobots()
    const { url } = this.host
    const top = new URL('/', url).href
    const site: Site = {
      url,
      isOwn: address => address.startsWith(top),
      pages: [...this.pages.values()],
      robots,
      sitemaps: this.readSitemaps(robots),
      at: remembered((address: string) => this.resourceAt(address)),
    }
    addSitemapTranslations(site)
    return site
  }

  private resourceAt(url: string): Resource {
    const answer = this.host.answerAt(url)
    if (answer.kind !== 'file') return answer
    const page = this.pages.get(answer.path)
    if (page) return { kind: 'page', page }
    // A page that this run leaves out.
    return isPageFile(answer.path) ? UNKNOWN : FILE
  }

  /** The file at an address, after one redirect. An HTML file is no sitemap or robots.txt. */
  private fileAt(url: string): string | undefined {
    const first = this.host.answerAt(url)
    const answer = first.kind === 'redirect' ? this.host.answerAt(first.to) : first
    return answer.kind === 'file' && !isPageFile(answer.path) ? answer.path : undefined
  }

  private read(path: string): { file: SiteFile; bytes?: Buffer } | undefined {
    const source = relativeTo(this.root, path)
    try {
      return { file: { source, path }, bytes: readSiteFile(path, source, MAX_SITEMAP_BYTES) }
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.failures.push(error)
      return undefined
    }
  }

  /** Crawlers look for it at the top of a host only, so under a base path it has no effect. */
  readRobots(): Robots | undefined {
    const url = new URL('/robots.txt', this.host.url).href
    const path = this.fileAt(url)
    const found = path === undefined ? undefined : this.read(path)
    return found?.bytes && readRobots(found.file, url, found.bytes)
  }

  private readSitemaps(robots: Robots | undefined): Sitemap[] {
    const filesAt = (urls: string[]): string[] => urls.flatMap(url => this.fileAt(url) ?? [])
    const namedBy = (list?: Robots | Sitemap): string[] => filesAt(list?.sitemaps.map(({ text }) => text) ?? [])
    const sitemaps = new Map<string, Sitemap>()
    const named = new Set(namedBy(robots))
    // A set is walked to its growing end, and takes no path twice, so indexes that list each other do no harm.
    const paths = new Set([...named, ...filesAt(SITEMAP_NAMES.map(name => this.host.url + name))])
    for (const path of paths) {
      const isCopy = path.endsWith('.gz') && sitemaps.has(path.replace(/\.gz$/, ''))
      const found = isCopy ? undefined : this.read(path)
      if (!found || REDIRECT_STUB.test(found.bytes?.toString('latin1', 0, STUB_BYTES) ?? '')) continue
      const sitemap = readSitemap(found.file, found.bytes)
      // A sitemap.txt that nothing names, and that is no list of URLs, is written for people.
      const isProse = path.endsWith('.txt') && !named.has(path) && sitemap.fault && sitemap.pages.length === 0
      if (isProse) continue
      sitemaps.set(path, sitemap)
      for (const listed of namedBy(sitemap)) {
        named.add(listed)
        paths.add(listed)
      }
    }
    return [...sitemaps.values()]
  }
}
