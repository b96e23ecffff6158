import type { Unfetched } from '../jobs/site/crawl/run.ts'
import { plural } from './terminal.ts'

const CAUSES = { 'rate-limit': "the server's rate limit", silence: 'a server that does not answer' }

/** A sentence for each reason that a crawl left something out. */
export function unfetchedNotes(unfetched: Unfetched, maxPages: number): string[] {
  const { pages, sitemaps, links, elsewhere, stoppedBy } = unfetched
  const counts = Object.entries({ 'listed page': pages, sitemap: sitemaps, 'linked URL': links })
  const left = counts.flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : [])).join(', ')
  const cause = stoppedBy ? CAUSES[stoppedBy] : `--max-pages ${maxPages}`
  return [
    ...(left ? [`Stopped at ${cause}. Not checked: ${left}.`] : []),
    ...(elsewhere > 0 ? [`Not checked: ${plural(elsewhere, 'URL')} listed on another origin.`] : []),
  ]
}
