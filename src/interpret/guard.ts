import type { Side } from '../model/types/entry.ts'
import type { Span } from '../model/types/span.ts'
import type { Reason } from '../model/types/value.ts'

/** Something that only the running app settles, such as a test or whether an unknown value is truthy. */
export interface Decision {
  /** One bit for each outcome that it can have. */
  outcomes: number
  because: readonly Reason[]
  /** The texts that unread code looked at to settle it. Whichever way it goes, they may not be the ones that pass. */
  inspected?: readonly Span[]
}

interface Constraint {
  decision: Decision
  outcomes: number
}

/** The runs in which some decisions have certain outcomes. To drop a constraint is safe: it only lets more runs in. */
export type Guard = readonly Constraint[]

export const ALWAYS: Guard = []

// The constraints that a value remembers. The latest ones are those that later tests ask about.
const MAX_CONSTRAINTS = 12
const MAX_FACTS = 24
const MAX_REASONS = 8

export const guardOn = (decision: Decision, outcomes: number): Guard => [{ decision, outcomes }]

/** The two ways of a new decision. */
export function twoWays(because: readonly Reason[]): [Guard, Guard] {
  const decision = { outcomes: 0b11, because }
  return [guardOn(decision, 0b01), guardOn(decision, 0b10)]
}

/** Whether a server or a browser runs the code is a decision like any other, and the same one in every run. */
export const [ON_SERVER, IN_BROWSER] = twoWays([])

export function outcomesUnder(guard: Guard, decision: Decision): number {
  for (const each of guard) if (each.decision === decision) return each.outcomes
  return decision.outcomes
}

export function canBothHold(first: Guard, second: Guard): boolean {
  return second.every(({ decision, outcomes }) => (outcomesUnder(first, decision) & outcomes) !== 0)
}

/** The runs in which both guards hold. */
export function both(first: Guard, second: Guard): Guard {
  if (second.length === 0 || first === second) return first
  if (first.length === 0) return second
  const others = first.filter(({ decision }) => !second.some(each => each.decision === decision))
  const narrowed = second.map(({ decision, outcomes }) => ({
    decision,
    outcomes: outcomes & outcomesUnder(first, decision),
  }))
  return [...others, ...narrowed]
}

/** A guard that holds wherever either of two does. */
export function common(first: Guard, second: Guard): Guard {
  if (first === second) return first
  return first.flatMap(constraint => {
    const { decision } = constraint
    const outcomes = constraint.outcomes | outcomesUnder(second, decision)
    if (outcomes === constraint.outcomes) return constraint
    return outcomes === decision.outcomes ? [] : { decision, outcomes }
  })
}

/** What the guard says that the facts do not. */
export function beyond(guard: Guard, facts: Guard): Guard {
  return guard.filter(({ decision, outcomes }) => outcomes !== outcomesUnder(facts, decision))
}

export const shortened = (guard: Guard): Guard =>
  guard.length > MAX_CONSTRAINTS ? guard.slice(-MAX_CONSTRAINTS) : guard

/** What a path remembers of the tests on its way: the latest ones, and its side. */
export function latest(facts: Guard): Guard {
  const isKept = ({ decision }: Constraint, index: number): boolean =>
    index >= facts.length - MAX_FACTS || decision === ON_SERVER[0]?.decision
  return facts.length > MAX_FACTS ? facts.filter(isKept) : facts
}

/** The one side that the guard keeps code to, if any. */
export function sideUnder(guard: Guard): Exclude<Side, 'both'> | undefined {
  if (!canBothHold(guard, ON_SERVER)) return 'browser'
  return canBothHold(guard, IN_BROWSER) ? undefined : 'server'
}

export function allReasons(lists: (readonly Reason[] | undefined)[]): readonly Reason[] {
  if (lists.length === 1) return lists[0] ?? []
  const reasons: Reason[] = []
  for (const list of lists) for (const reason of list ?? []) if (!reasons.includes(reason)) reasons.push(reason)
  // Whether props take part decides whether a component is followed, so they outlast the limit.
  return reasons.length > MAX_REASONS ? reasons.filter(({ isProp }, index) => isProp || index < MAX_REASONS) : reasons
}

export const reasonsFor = (guard: Guard): readonly Reason[] => allReasons(guard.map(({ decision }) => decision.because))
