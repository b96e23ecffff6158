import type { RouteState } from './state.ts'
import type { TagChange, ChangeKind, Diff, ChangeOrigin } from './types.ts'
import { groupBy } from '../../../model/utils/group.ts'

/** A change on one route. */
export interface Difference extends Omit<TagChange, 'routes' | 'app'> {
  before: string | null
  after: string | null
  /** What it may share with other differences of the same cause. Without these, it shares its place. */
  bonds?: string[]
}

/** What the comparison of one route found. */
export interface RouteOutcome extends Pick<RouteState, 'route' | 'app' | 'locale' | 'translationOf'> {
  differences: Difference[]
  isUncompared: boolean
}

interface LocatedDifference {
  difference: Difference
  outcome: RouteOutcome
  /** A key for each cause that it may have. */
  causes: string[]
}

const placeKey = (place: ChangeOrigin | undefined): string => JSON.stringify(place ?? null)

/** A route that came or went, or that began or ceased to redirect. Undefined if neither is so. */
export function routeDifference(old: RouteState | undefined, now: RouteState | undefined): Difference | undefined {
  const state = now ?? old
  if (!state || old?.redirect === now?.redirect) return undefined
  let kind: ChangeKind = now?.redirect ? 'redirect-added' : 'redirect-removed'
  if (!old) kind = 'route-added'
  if (!now) kind = 'route-removed'
  const targets = { before: old?.redirectsTo ?? null, after: now?.redirectsTo ?? null }
  return { kind, tag: null, harm: null, place: state.page, ...targets }
}

function locatedIn(outcome: RouteOutcome): LocatedDifference[] {
  return outcome.differences.map(difference => {
    const { kind, tag, harm, place, bonds = [placeKey(place)] } = difference
    return { difference, outcome, causes: bonds.map(bond => JSON.stringify([kind, tag, harm, outcome.app, bond])) }
  })
}

/** Puts each difference under that one of its causes which explains the most. */
function byCause(all: LocatedDifference[]): LocatedDifference[][] {
  const counts = new Map<string, number>()
  for (const { causes } of all) for (const cause of causes) counts.set(cause, (counts.get(cause) ?? 0) + 1)
  const likelier = (one: string, other: string): string =>
    (counts.get(other) ?? 0) > (counts.get(one) ?? 0) ? other : one
  return [...groupBy(all, ({ causes }) => causes.reduce(likelier)).values()]
}

function changeOf(group: LocatedDifference[]): TagChange[] {
  const [first] = group
  if (!first) return []
  const { kind, tag, harm, place, through, because } = first.difference
  const { app } = first.outcome
  const isOneCall = group.every(({ difference }) => placeKey(difference.through) === placeKey(through))
  const routes = group.map(({ outcome: { route, locale, translationOf }, difference: { before, after } }) => ({
    route,
    locale,
    translationOf,
    before,
    after,
  }))
  return [{ kind, tag, harm, app, place, through: isOneCall ? through : undefined, because, routes }]
}

/** What does harm comes first, then whole routes, then the rest by file. */
function compareChanges(a: TagChange, b: TagChange): number {
  const rank = ({ harm, tag }: TagChange): number => (harm ? 0 : 1 + Number(tag !== null))
  const byFile = Number(a.place.file > b.place.file) - Number(a.place.file < b.place.file)
  return rank(a) - rank(b) || byFile || a.place.line - b.place.line
}

/** Folds the differences of all routes into one change a cause. */
export function diffOf(outcomes: RouteOutcome[]): Diff {
  const count = (test: (outcome: RouteOutcome) => boolean): number => outcomes.filter(test).length
  return {
    changes: byCause(outcomes.flatMap(locatedIn)).flatMap(changeOf).sort(compareChanges),
    summary: {
      routes: outcomes.length,
      changed: count(({ differences }) => differences.length > 0),
      harmed: count(({ differences }) => differences.some(({ harm }) => harm)),
      uncompared: count(({ isUncompared }) => isUncompared),
    },
  }
}
