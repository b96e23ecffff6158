import type { Settings } from '../../../engine/settings.ts'
import type { PageSummary } from '../../../model/types/site.ts'
import type { PageResult } from '../check.ts'
import type { Resources } from './resources.ts'
import type { Server } from './server.ts'
import { withoutCredentials } from '../../../files/address.ts'
import { FetchFailure } from '../../../files/fetch.ts'
import { textPool } from '../../../model/utils/detached.ts'
import { checkPage } from '../check.ts'
import { summarizePage } from '../summary.ts'

export interface CrawlVisit {
  result: PageResult
  summary?: PageSummary
}

/** Fetches addresses of one server, and notes in `resources` what is at each. */
export class Visitor {
  private readonly keep = textPool()
  private readonly server: Server
  private readonly resources: Resources
  private readonly settings: Settings

  constructor(server: Server, resources: Resources, settings: Settings) {
    this.server = server
    this.resources = resources
    this.settings = settings
  }

  async page(url: string): Promise<CrawlVisit> {
    const source = this.server.served(url)
    const fetched = await this.server.page(url)
    if (fetched instanceof FetchFailure) {
      this.resources.addFailure(url, fetched)
      // A dead or moved page is for the site rules to report. One of which nothing is known fails the run.
      const { kind } = this.resources.at(url)
      const failure = kind === 'file' ? undefined : fetched
      return { result: { source, redirects: fetched.redirects, findings: [], failure, isNoPage: kind !== 'unknown' } }
    }
    const { page, reply } = fetched
    const { redirects } = reply
    const address = withoutCredentials(reply.url.href)
    const summary = summarizePage(page, this.server.own(address) ?? url, this.keep)
    this.resources.addPage(url, redirects, summary)
    const findings = checkPage(page, this.settings)
    // A message may hold a slice of its page, and so the whole of it.
    for (const finding of findings) finding.message = this.keep(finding.message)
    return { summary, result: { source, url: address, redirects, findings } }
  }

  /** Only the status matters, so the body is not downloaded. */
  async file(url: string): Promise<void> {
    const refused = await this.server.file(url, { maxBytes: 0, refuse: () => 'its body is not needed' })
    if (refused instanceof FetchFailure) this.resources.addFailure(url, refused)
  }
}

/** A page that several listed addresses lead to counts once: under its own address, or else under the first. */
export function oncePerPage(visits: readonly CrawlVisit[]): CrawlVisit[] {
  const chosen = new Map<string | undefined, CrawlVisit>()
  for (const visit of visits) {
    const url = visit.summary?.url
    if (!chosen.has(url) || visit.result.redirects?.length === 0) chosen.set(url, visit)
  }
  return visits.map(visit => {
    const isRepeat = visit.summary && chosen.get(visit.summary.url) !== visit
    return isRepeat ? { result: { ...visit.result, findings: [], isNoPage: true } } : visit
  })
}
