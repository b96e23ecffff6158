import { setTimeout as sleep } from 'node:timers/promises'
import { FetchFailure } from '../../../files/fetch.ts'

export const TOO_MANY_REQUESTS = 429
const UNAVAILABLE = 503
// Our own bounds: rate limits commonly count by the minute, and a CI job should not idle for long.
const MAX_WAIT = 60_000
const MAX_TOTAL_WAIT = 300_000
const MAX_RETRIES = 3
const UNSTATED_WAIT = 1000
/** The pause before a reset connection is tried again. It doubles each time. */
const RESET_WAIT = 100
/** More than are asked for at once, so that one bad moment of a server does not end a crawl. */
const MAX_UNANSWERED = 10

const isUnanswered = ({ code }: FetchFailure): boolean => code === 'timeout' || code === 'unreachable-url'

/** The milliseconds that a reply asks us to wait. `Retry-After` holds seconds or a date. */
function waitAskedBy({ status, retryAfter = '' }: FetchFailure): number | undefined {
  if (status !== TOO_MANY_REQUESTS && status !== UNAVAILABLE) return undefined
  const wait = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()
  if (!Number.isNaN(wait)) return Math.max(0, wait)
  return status === TOO_MANY_REQUESTS ? UNSTATED_WAIT : undefined
}

/** Tries requests again, holds them all back while the server has asked for a pause, and knows when to give up. */
export class Pace {
  /** Why nothing more is to be asked of the server: its rate limit is too long to wait for, or it fell silent. */
  stoppedBy?: 'rate-limit' | 'silence'
  /** The requests that got no answer since the last one that did. */
  unanswered: FetchFailure[] = []
  private resumeAt = 0
  private waited = 0

  async run<Result>(request: () => Promise<Result>): Promise<Result> {
    try {
      const result = await this.withRetries(request)
      this.note(undefined)
      return result
    } catch (error) {
      if (error instanceof FetchFailure) this.note(error)
      throw error
    }
  }

  private async withRetries<Result>(request: () => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries++) {
      // Another reply may lengthen the pause meanwhile.
      while (Date.now() < this.resumeAt) await sleep(this.resumeAt - Date.now())
      try {
        return await request()
      } catch (error) {
        if (!(error instanceof FetchFailure) || retries === MAX_RETRIES) throw error
        if (error.isReset) await sleep(RESET_WAIT * 2 ** retries)
        else if (!this.pauseFor(error)) throw error
      }
    }
  }

  private note(failure: FetchFailure | undefined): void {
    if (failure && isUnanswered(failure)) this.unanswered.push(failure)
    else if (!this.stoppedBy) this.unanswered = []
    if (this.unanswered.length >= MAX_UNANSWERED) this.stoppedBy ??= 'silence'
  }

  /** Whether the request is to be tried again. */
  private pauseFor(failure: FetchFailure): boolean {
    const wait = waitAskedBy(failure)
    if (wait === undefined) return false
    const now = Date.now()
    const added = Math.max(0, now + wait - Math.max(now, this.resumeAt))
    if (wait > MAX_WAIT || this.waited + added > MAX_TOTAL_WAIT) {
      // A 503 may be about one page, but a 429 is about us.
      if (failure.status === TOO_MANY_REQUESTS) this.stoppedBy ??= 'rate-limit'
      return false
    }
    this.waited += added
    this.resumeAt = Math.max(this.resumeAt, now + wait)
    return true
  }
}
