import type { RouteOutcome } from './changes.ts'
import type { RouteState } from './state.ts'
import type { Diff } from './types.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { diffOf, routeDifference } from './changes.ts'
import { isPartlyUnread, slotPairs } from './slots.ts'
import { slotDifferences } from './tags.ts'

const idOf = (app: string, route: string): string => `${app}\0${route}`

/** Two pages may claim one path. The router serves the first. */
function byId(states: RouteState[]): Map<string, RouteState | undefined> {
  const groups = groupBy(states, ({ app, route }) => idOf(app, route))
  return new Map([...groups].map(([id, [first]]) => [id, first]))
}

/** Compares the routes of a commit with those of the work tree. */
export function compareRoutes(before: RouteState[], after: RouteState[]): Diff {
  const [olds, news] = [byId(before), byId(after)]
  const isOnBothSides = (id: string): boolean => olds.has(id) && news.has(id)

  function outcomeOf(id: string): RouteOutcome | [] {
    const [old, now] = [olds.get(id), news.get(id)]
    const state = now ?? old
    if (!state) return []
    const { route, app, locale, translationOf } = state
    const outcome = { route, app, locale, translationOf, differences: [], isUncompared: false }
    const whole = routeDifference(old, now)
    // A language that comes or goes is one edit, however many pages it has.
    const isOfLanguage = !isOnBothSides(id) && translationOf !== undefined && isOnBothSides(idOf(app, translationOf))
    if (whole) return { ...outcome, differences: [isOfLanguage ? { ...whole, bonds: ['translations'] } : whole] }
    if (!old || !now || now.redirect) return outcome
    return {
      ...outcome,
      differences: slotPairs(old, now).flatMap(pair => slotDifferences(...pair)),
      isUncompared: isPartlyUnread(old) || isPartlyUnread(now),
    }
  }

  return diffOf([...new Set([...news.keys(), ...olds.keys()])].flatMap(outcomeOf))
}
