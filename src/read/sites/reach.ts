import type { Node } from 'oxc-parser'
import type { Reason } from '../../model/types/value.ts'
import type { Context } from '../seen/context.ts'
import type { Leg } from '../seen/locate.ts'
import type { OneSide } from './side-tests.ts'
import { beyond, reasonsFor, sideUnder } from '../../interpret/guard.ts'
import { contains } from '../../model/types/span.ts'
import { locate } from '../seen/locate.ts'
import { runsAtOnce, sideOfHook } from './side.ts'

export type Reach = 'always' | 'sometimes' | 'never'

/** One run of a node. */
export interface Occurrence {
  /** In it, the parts of the node have the values of that run. */
  context: Context
  /** The one side that the tests on the way keep it to. */
  side?: OneSide
  /** What decides those tests. */
  because: readonly Reason[]
  /** Whether it runs when the container does. What only the other side runs is not `never`, since it does run. */
  reachOn: (side: OneSide) => Reach
}

/** The legs from the node out to the container, each with whether the way goes on through its function. */
function legsWithin(legs: Leg[], container: Node | undefined): { leg: Leg; isCrossed: boolean }[] {
  const isInside = ({ fn }: Leg): boolean =>
    fn !== undefined && fn !== container && (!container || contains(container, fn))
  const last = legs.findIndex(leg => !isInside(leg))
  return legs.slice(0, last < 0 ? undefined : last + 1).map(leg => ({ leg, isCrossed: isInside(leg) }))
}

/** Each run of the node. No container means the top level, and no node a place that always runs. */
export function occurrencesOf(node: Node | undefined, container: Node | undefined, context: Context): Occurrence[] {
  const found = node ? locate(node, context.stretch(), context.run) : []
  if (found.length === 0) return [{ context, because: [], reachOn: () => (node ? 'sometimes' : 'always') }]
  return found.map(({ stretch, legs }) => {
    const { module } = context
    const way = legsWithin(legs, container)
    // A side that the whole context is kept to is for its caller to apply.
    const side = sideUnder(beyond(stretch.facts, context.stretch().facts))
    const isEntered = ({ fn, isCalled }: Leg, on: OneSide): boolean =>
      isCalled === true || (fn !== undefined && (runsAtOnce(fn, module) || sideOfHook(fn, module) === on))
    const reachOn = (on: OneSide): Reach => {
      if (way.some(({ leg }) => leg.isDormant)) return 'never'
      const isCertain = way.every(({ leg, isCrossed }) => leg.certain[on] && (!isCrossed || isEntered(leg, on)))
      return isCertain && (side ?? on) === on ? 'always' : 'sometimes'
    }
    return { context: { ...context, stretch: () => stretch }, side, because: reasonsFor(stretch.facts), reachOn }
  })
}

/** Whether a server runs the node when it runs the container. */
export function reachOf(node: Node, container: Node | undefined, context: Context): Reach {
  const reaches = occurrencesOf(node, container, context).map(({ reachOn }) => reachOn('server'))
  if (reaches.includes('always')) return 'always'
  return reaches.includes('sometimes') ? 'sometimes' : 'never'
}
