import type { RouteState } from './state.ts'
import type { Difference } from './tags.ts'
import type { Change, ChangeKind, Origin, RoutesDiff } from './types.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { inCommit, inWorkTree } from './cause.ts'
import { headDifferences, pageOf } from './tags.ts'

interface Located extends Difference {
  state: RouteState
}

const idOf = (app: string, route: string): string => `${app}\0${route}`
const placeKey = (place: Origin | undefined): string => JSON.stringify(place ?? null)

/** Two pages may claim one path. The router serves the first. */
function byId(states: RouteState[]): Map<string, RouteState | undefined> {
  const groups = groupBy(states, ({ report }) => idOf(report.app, report.route))
  return new Map([...groups].map(([id, [first]]) => [id, first]))
}

function ofRoute(kind: ChangeKind, state: RouteState, side: typeof inCommit, bond?: string): Located[] {
  return [{ kind, tag: null, harm: null, place: side(pageOf(state)), before: null, after: null, bond, state }]
}

function differences(before: RouteState[], after: RouteState[]): { found: Located[]; total: number } {
  const [olds, news] = [byId(before), byId(after)]
  // A language that comes or goes is one edit, however many pages it has.
  const language = ({ report, translationOf }: RouteState): string | undefined => {
    const original = translationOf && idOf(report.app, translationOf)
    return original && olds.has(original) && news.has(original) ? 'translations' : undefined
  }
  const ids = [...new Set([...news.keys(), ...olds.keys()])]
  const found = ids.flatMap(id => {
    const [old, now] = [olds.get(id), news.get(id)]
    if (!now) return old ? ofRoute('route-removed', old, inCommit, language(old)) : []
    if (!old) return ofRoute('route-added', now, inWorkTree, language(now))
    if (old.report.redirect !== now.report.redirect)
      return ofRoute(now.report.redirect ? 'redirect-added' : 'redirect-removed', now, inWorkTree)
    return now.report.redirect ? [] : headDifferences(old, now).map(each => ({ ...each, state: now }))
  })
  return { found, total: ids.length }
}

function editKey({ kind, tag, harm, state, bond, place }: Located): string {
  return JSON.stringify([kind, tag, harm, state.report.app, bond ?? placeKey(place)])
}

function changeOf(group: Located[]): Change[] {
  const [first] = group
  if (!first) return []
  const { kind, tag, harm, place, through, because, state } = first
  const isOneCall = group.every(each => placeKey(each.through) === placeKey(through))
  const routes = group.map(({ state: { report, locale, translationOf }, before, after }) => ({
    route: report.route,
    locale,
    translationOf,
    before,
    after,
  }))
  return [{ kind, tag, harm, app: state.report.app, place, through: isOneCall ? through : undefined, because, routes }]
}

/** What does harm comes first, then whole routes, then the rest by file. */
function compareChanges(a: Change, b: Change): number {
  const rank = ({ harm, tag }: Change): number => (harm ? 0 : 1 + Number(tag !== null))
  const byFile = Number(a.place.file > b.place.file) - Number(a.place.file < b.place.file)
  return rank(a) - rank(b) || byFile || a.place.line - b.place.line
}

export function compareRoutes(before: RouteState[], after: RouteState[]): Pick<RoutesDiff, 'changes' | 'summary'> {
  const { found, total } = differences(before, after)
  const routesIn = (some: Located[]): number => new Set(some.map(({ state }) => state)).size
  return {
    changes: [...groupBy(found, editKey).values()].flatMap(changeOf).sort(compareChanges),
    summary: { routes: total, changed: routesIn(found), harmed: routesIn(found.filter(({ harm }) => harm)) },
  }
}
