import type { RoutesDiff } from '../../jobs/routes/diff/types.ts'
import type { Caption, Quote } from './words.ts'
import { shortened } from '../inspect.ts'
import { plural } from '../terminal.ts'
import { changesText } from './words.ts'

const shortId = (commit: string): string => commit.slice(0, 7)

function summaryOf(diff: RoutesDiff, quote: Quote): string[] {
  const { ref, commit, summary } = diff
  const base = commit.startsWith(ref) ? shortId(commit) : `${quote(shortened(ref))} (${shortId(commit)})`
  const changes = `${changesText(diff, 'route')} since ${base}.`
  if (summary.uncompared === 0) return [changes]
  const uncompared = `${plural(summary.uncompared, 'route')} could not be compared in full`
  return [changes, `${uncompared}: code that was not read may set tags there. ${quote('unhead routes')} names it.`]
}

/** The caption of `routes --diff`. */
export function sinceCommit(diff: RoutesDiff): Caption {
  const { harmed } = diff.summary
  const harm = `${plural(harmed, 'route')} lost a title, description, canonical or image, or turned noindex.`
  return {
    oldSide: ` in ${shortId(diff.commit)}`,
    summary: quote => summaryOf(diff, quote),
    harm: harmed > 0 ? harm : undefined,
    command: 'unhead routes --diff',
  }
}
