import type { PageConfigOptions } from '../../engine/config/for-pages.ts'
import type { Failure } from '../../model/types/failure.ts'
import type { OnProgress } from '../site/pool.ts'
import type { SectionMove } from './moves.ts'
import type { PageOutcome } from './outcome.ts'
import type { Pair } from './pairs.ts'
import type { CrawlLimits } from './sides/site.ts'
import type { Cells, Comparison, ComparedSide } from './types.ts'
import { loadPageSettings } from '../../engine/config/for-pages.ts'
import { resolveRoot } from '../../files/paths.ts'
import { groupBy } from '../../model/utils/group.ts'
import { diffOf } from '../routes/diff/changes.ts'
import { mapPooled } from '../site/pool.ts'
import { requireUsed } from './moves.ts'
import { outcomeOf, uncompared } from './outcome.ts'
import { answersFor, pairsOf } from './pairs.ts'
import { kindOf, openSide } from './sides/open.ts'

export interface CompareOptions extends PageConfigOptions, CrawlLimits {
  cwd?: string
  /** Each is a URL, a built folder or a project's folder. */
  before: string
  after: string
  /** With its closing slash. */
  siteUrl?: string
  moves: readonly SectionMove[]
  onProgress?: OnProgress
}

const NO_INSTANCE = 'No page of the other side fits the route, and source does not tell its addresses.'

/** The routes with parameters that stood for no page. */
function unusedPatterns(sides: ComparedSide[], outcomes: PageOutcome[]): PageOutcome[] {
  if (sides.every(({ kind }) => kind === 'source')) return []
  const used = new Set(outcomes.map(({ pattern }) => pattern))
  const unused = sides.flatMap(({ patterns }) => patterns).filter(pattern => !used.has(pattern))
  return unused.map(pattern => uncompared(pattern, NO_INSTANCE))
}

function comparisonOf(before: ComparedSide, after: ComparedSide, outcomes: PageOutcome[]): Comparison {
  const { changes, summary } = diffOf(outcomes)
  const count = (test: (outcome: PageOutcome) => boolean): number => outcomes.filter(test).length
  const cells: Cells = { same: 0, different: 0, untold: 0 }
  for (const { verdicts } of outcomes) for (const verdict of verdicts) cells[verdict]++
  const described = ({ kind, name, unreadSitemaps }: ComparedSide): Comparison['before'] => ({
    kind,
    name,
    unreadSitemaps,
  })
  return {
    before: described(before),
    after: described(after),
    changes,
    uncompared: [...groupBy(outcomes, ({ reason }) => reason)].flatMap(([reason, pages]) =>
      reason === undefined ? [] : { reason, routes: pages.map(({ route }) => route) },
    ),
    summary: {
      ...summary,
      cells,
      onlyBefore: count(({ onlyOn }) => onlyOn === 'before'),
      onlyAfter: count(({ onlyOn }) => onlyOn === 'after'),
      byPattern: count(({ pattern, route }) => pattern !== undefined && pattern !== route),
      unredirected: count(({ isUnredirected = false }) => isUnredirected),
    },
  }
}

/** Compares the heads of two sites, page by page. `failure` is for after the report. */
export async function runCompare(options: CompareOptions): Promise<{ comparison: Comparison; failure?: Failure }> {
  const { moves, maxPages, onProgress } = options
  const root = resolveRoot(options.cwd)
  const kinds = { before: kindOf(options.before, root), after: kindOf(options.after, root) }
  const shared = { ...options, root, siteUrl: options.siteUrl ?? loadPageSettings(root, [], options).siteUrl }
  const before = await openSide({ ...shared, side: 'before', name: options.before, otherKind: kinds.after })
  const after = await openSide({ ...shared, side: 'after', name: options.after, otherKind: kinds.before })

  // A route with parameters may stand for a page of any section.
  if (before.patterns.length === 0 && !before.unreadSitemaps) requireUsed(moves, before.addresses, before.name)
  const pairs = pairsOf(before, after, moves)
  const limit = Object.values(kinds).includes('site') ? maxPages : Infinity
  const terms = {
    moves,
    base: shared.siteUrl ? new URL(shared.siteUrl).pathname : '/',
    isSourceAgainstPages: (kinds.before === 'source') !== (kinds.after === 'source'),
  }
  let failure = before.failure ?? after.failure
  const compare = async (pair: Pair): Promise<PageOutcome | []> => {
    const answers = await answersFor(pair, { before, after })
    for (const answer of [answers.before, answers.after]) if (answer.kind === 'untold') failure ??= answer.failure
    return outcomeOf(answers, terms) ?? []
  }
  const compared = (await mapPooled(pairs.slice(0, limit), compare, onProgress)).flat()
  const unasked = pairs.slice(limit).map(pair => uncompared(pair.after, `The crawl stopped at --max-pages ${limit}.`))
  const outcomes = [...compared, ...unasked, ...unusedPatterns([before, after], compared)]
  return { comparison: comparisonOf(before, after, outcomes), failure }
}
