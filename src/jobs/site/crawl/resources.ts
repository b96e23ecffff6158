import type { FetchFailure, Redirect } from '../../../files/fetch.ts'
import type { PageSummary, Resource } from '../../../model/types/site.ts'
import type { Server } from './server.ts'
import { TOO_MANY_REQUESTS } from './pace.ts'

const UNKNOWN: Resource = { kind: 'unknown' }

function resourceFor({ code, status, reason }: FetchFailure): Resource {
  if (code === 'wrong-type') return { kind: 'file' }
  // These say nothing against the address.
  if (code === 'too-large' || code === 'left-origin' || status === TOO_MANY_REQUESTS) return UNKNOWN
  return code === 'http-error' ? { kind: 'missing', status } : { kind: 'missing', reason }
}

/** What the server answered for each address that was asked for. */
export class Resources {
  private readonly known = new Map<string, Resource>()
  private readonly server: Server

  constructor(server: Server) {
    this.server = server
  }

  at(url: string): Resource {
    return this.known.get(this.server.own(url) ?? '') ?? UNKNOWN
  }

  /** Those of the URLs that are the server's own and have not been asked for, each once. */
  unasked(urls: readonly { text: string }[]): string[] {
    const own = urls.flatMap(({ text }) => this.server.own(text) ?? [])
    return [...new Set(own)].filter(url => !this.known.has(url))
  }

  addPage(url: string, redirects: readonly Redirect[], page: PageSummary): void {
    this.add(url, redirects, { kind: 'page', page })
  }

  addFailure(url: string, failure: FetchFailure): void {
    const found = resourceFor(failure)
    // That a redirect ends nowhere matters more than that it is one.
    this.add(url, found.kind === 'missing' ? [] : failure.redirects, found)
  }

  /** Makes an address unknown again, as if it had never been asked for. */
  forget(url: string): void {
    this.known.delete(this.server.own(url) ?? url)
  }

  private add(url: string, redirects: readonly Redirect[], found: Resource): void {
    const last = redirects.at(-1)?.to ?? url
    const end = this.server.own(last) ?? last
    if (end !== url) this.known.set(url, { kind: 'redirect', to: end })
    if (end === url || !this.known.has(end)) this.known.set(end, found)
  }
}
