import type { PageSummary, Resource, Robots, Site, SiteFile, Sitemap } from '../../model/types/site.ts'
import type { Page } from './page.ts'
import { isFile, relativeTo } from '../../files/paths.ts'
import { filesFor, readSiteFile } from '../../files/site-folder.ts'
import { Failure } from '../../model/types/failure.ts'
import { textPool } from '../../model/utils/detached.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { resolveWebUrl } from '../../model/utils/web-url.ts'
import { readRobots } from '../../read/crawl/robots.ts'
import { MAX_SITEMAP_BYTES, readSitemap } from '../../read/crawl/sitemap.ts'
import { summarizePage } from './summary.ts'

/** What generators call a sitemap, for one that robots.txt does not name. */
const SITEMAP_NAMES = ['sitemap.xml', 'sitemap.xml.gz', 'sitemap_index.xml', 'sitemap-index.xml']
/** Paths that a host answers by itself, such as `/_vercel/image?url=…`. */
const HOST_SERVICE = /^(?:_vercel\/|\.netlify\/|cdn-cgi\/|_next\/image)/
const HTML_FILE = /\.html?$/i
/** The characters of a file name that a URL would give another meaning. */
const RESERVED = /[%?#\\]/g
/** A prerendered redirect, which a site with several sitemaps may leave at sitemap.xml. */
const REDIRECT_STUB = /^<!doctype html>[^]*http-equiv="refresh"/i
const STUB_BYTES = 512

const UNKNOWN: Resource = { kind: 'unknown' }
const MISSING: Resource = { kind: 'missing' }
const FILE: Resource = { kind: 'file' }

/** A folder as a static host would serve it. */
export class BuiltSite {
  /** Sitemaps and robots.txt that could not be read. */
  readonly failures: Failure[] = []
  /** By their path in the folder. */
  private readonly pages = new Map<string, PageSummary>()
  private readonly keep = textPool()
  private readonly folder: string
  private readonly url: string
  private readonly root: string

  /** `url` ends with a slash. Reports name files from `root`. */
  constructor(folder: string, url: string, root: string) {
    this.folder = folder
    this.url = url
    this.root = root
  }

  add(path: string, page: Page): void {
    const name = relativeTo(this.folder, path)
    const address = name.replace(/(?<=^|\/)index\.html?$/, '').replace(RESERVED, encodeURIComponent)
    const url = this.keep(resolveWebUrl(`./${address}`, this.url) ?? this.url)
    this.pages.set(name, summarizePage(page, url, this.keep))
  }

  /** Once every page has been added. */
  finish(): Site {
    const robots = this.readRobots()
    return {
      pages: [...this.pages.values()],
      robots,
      sitemaps: this.readSitemaps(robots),
      at: remembered((url: string) => this.resourceAt(url)),
    }
  }

  /** The path under the site's URL, without the query. Undefined for a URL outside it. */
  private pathOf(url: string): string | undefined {
    const [address = ''] = url.split('?')
    return `${address}/`.startsWith(this.url) ? address.slice(this.url.length) : undefined
  }

  private fileFor(path: string): string | undefined {
    const names = filesFor(path)
    return names.find(name => this.pages.has(name)) ?? names.find(name => isFile(`${this.folder}/${name}`))
  }

  private resourceAt(url: string): Resource {
    const path = this.pathOf(url)
    if (path === undefined || HOST_SERVICE.test(path)) return UNKNOWN
    const name = this.fileFor(path)
    if (name === undefined) return MISSING
    const page = this.pages.get(name)
    if (page) return { kind: 'page', page }
    // A page that this run leaves out.
    return HTML_FILE.test(name) ? UNKNOWN : FILE
  }

  private read(name: string): { file: SiteFile; bytes?: Buffer } | undefined {
    const path = `${this.folder}/${name}`
    const source = relativeTo(this.root, path)
    try {
      return isFile(path) ? { file: { source, path }, bytes: readSiteFile(path, source, MAX_SITEMAP_BYTES) } : undefined
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.failures.push(error)
      return undefined
    }
  }

  /** Crawlers look for it at the top of a host only, so under a base path it has no effect. */
  private readRobots(): Robots | undefined {
    const found = new URL(this.url).pathname === '/' ? this.read('robots.txt') : undefined
    return found?.bytes && readRobots(found.file, `${this.url}robots.txt`, found.bytes)
  }

  private readSitemaps(robots: Robots | undefined): Sitemap[] {
    const namesOf = ({ sitemaps }: Robots | Sitemap): string[] =>
      sitemaps.flatMap(({ text }) => {
        const path = this.pathOf(text)
        return (path && this.fileFor(path)) || []
      })
    const sitemaps = new Map<string, Sitemap>()
    // A set is walked to its growing end, and takes no name twice, so indexes that list each other do no harm.
    const names = new Set([...(robots ? namesOf(robots) : []), ...SITEMAP_NAMES])
    for (const name of names) {
      const isCopy = name.endsWith('.gz') && sitemaps.has(name.replace(/\.gz$/, ''))
      const found = isCopy || HTML_FILE.test(name) ? undefined : this.read(name)
      if (!found || REDIRECT_STUB.test(found.bytes?.toString('latin1', 0, STUB_BYTES) ?? '')) continue
      const sitemap = readSitemap(found.file, found.bytes)
      sitemaps.set(name, sitemap)
      for (const listed of namesOf(sitemap)) names.add(listed)
    }
    return [...sitemaps.values()]
  }
}
