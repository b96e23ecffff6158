import type { FetchOptions, Reply, Wanted } from '../../../files/fetch.ts'
import type { HtmlPage } from '../page.ts'
import { accessTo } from '../../../files/access.ts'
import { webUrl } from '../../../files/address.ts'
import { FetchFailure, fetchUrl } from '../../../files/fetch.ts'
import { withUpperEscapes } from '../../../model/utils/web-url.ts'
import { fetchPage } from '../urls.ts'
import { Pace } from './pace.ts'

/** The one origin that a crawl talks to. It may be a copy of a site whose pages name another, public origin. */
export class Server {
  readonly origin: string
  readonly publicOrigin: string
  readonly pace = new Pace()
  private readonly options: FetchOptions
  private readonly bounds: Pick<Wanted, 'access' | 'reroute'>

  constructor(start: URL, siteUrl: string | undefined, options: FetchOptions) {
    this.origin = start.origin
    this.publicOrigin = new URL(siteUrl ?? start).origin
    this.options = options
    this.bounds = { access: accessTo(start, options.headers), reroute: (to, from) => this.reroute(to, from) }
  }

  /** The public form of a URL on either origin. Undefined for any other, which is never fetched. */
  own(url: string): string | undefined {
    const parsed = webUrl(url)
    const isOwn = parsed?.origin === this.origin || parsed?.origin === this.publicOrigin
    return isOwn ? this.publicOrigin + withUpperEscapes(parsed.pathname + parsed.search) : undefined
  }

  /** Where this server has one of its own URLs. */
  served(url: string): string {
    const { pathname, search } = new URL(url)
    return this.origin + pathname + search
  }

  page(url: string): Promise<{ page: HtmlPage; reply: Reply } | FetchFailure> {
    return this.attempt(() => fetchPage(this.served(url), this.options, this.bounds))
  }

  file(url: string, wanted: Pick<Wanted, 'maxBytes' | 'refuse'>): Promise<Reply | FetchFailure> {
    const target = new URL(this.served(url))
    return this.attempt(() => fetchUrl(target, { accept: '*/*', ...wanted, ...this.bounds }, this.options))
  }

  private reroute(to: URL, from: URL): URL | undefined {
    if (to.origin === this.origin) return to
    const mapped = this.own(to.href) && this.served(to.href)
    // A copy that sends its visitors to the same page of the public site has no such page itself.
    return mapped && mapped !== this.served(from.href) ? new URL(mapped) : undefined
  }

  private async attempt<Result>(request: () => Promise<Result>): Promise<Result | FetchFailure> {
    try {
      return await this.pace.run(request)
    } catch (error) {
      if (error instanceof FetchFailure) return error
      throw error
    }
  }
}
