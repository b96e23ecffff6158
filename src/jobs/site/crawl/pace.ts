import { setTimeout as sleep } from 'node:timers/promises'
import { FetchFailure } from '../../../files/fetch.ts'

export const TOO_MANY_REQUESTS = 429
const UNAVAILABLE = 503
// Our own bounds: rate limits commonly count by the minute, and a CI job should not idle for long.
const MAX_WAIT = 60_000
const MAX_TOTAL_WAIT = 300_000
const MAX_RETRIES = 3
const UNSTATED_WAIT = 1000

/** The milliseconds that a reply asks us to wait. `Retry-After` holds seconds or a date. */
function waitAskedBy({ status, retryAfter = '' }: FetchFailure): number | undefined {
  if (status !== TOO_MANY_REQUESTS && status !== UNAVAILABLE) return undefined
  const wait = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()
  if (!Number.isNaN(wait)) return Math.max(0, wait)
  return status === TOO_MANY_REQUESTS ? UNSTATED_WAIT : undefined
}

/** Holds every request back while the server has asked for a pause. */
export class Pace {
  /** The server limits our rate for longer than we wait, so nothing more is to be asked of it. */
  hasGivenUp = false
  private resumeAt = 0
  private waited = 0

  async run<Result>(request: () => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries++) {
      // Another reply may lengthen the pause meanwhile.
      while (Date.now() < this.resumeAt) await sleep(this.resumeAt - Date.now())
      try {
        return await request()
      } catch (error) {
        if (!(error instanceof FetchFailure) || retries === MAX_RETRIES || !this.pauseFor(error)) throw error
      }
    }
  }

  /** Whether the request is to be tried again. */
  private pauseFor(failure: FetchFailure): boolean {
    const wait = waitAskedBy(failure)
    if (wait === undefined) return false
    const now = Date.now()
    const added = Math.max(0, now + wait - Math.max(now, this.resumeAt))
    if (wait > MAX_WAIT || this.waited + added > MAX_TOTAL_WAIT) {
      // A 503 may be about one page, but a 429 is about us.
      this.hasGivenUp ||= failure.status === TOO_MANY_REQUESTS
      return false
    }
    this.waited += added
    this.resumeAt = Math.max(this.resumeAt, now + wait)
    return true
  }
}
