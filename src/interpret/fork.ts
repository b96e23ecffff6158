import type { Placed } from '../model/types/span.ts'
import type { Reason } from '../model/types/value.ts'
import type { Guard } from './guard.ts'
import type { Cell } from './heap.ts'
import type { Machine, Outcome, State } from './machine.ts'
import type { Atom, Option, Term } from './term.ts'
import { oneOfAll, optionsIn, outcomesOf, reasonsIn } from './choice.ts'
import { beyond, both, canBothHold, common, guardOn, latest, twoWays } from './guard.ts'
import { contentIn, now, sharedLink, writtenSince } from './heap.ts'
import { joinContents, joinStored } from './join.ts'
import { HeapObject, knownAt, NOTHING, Slot, TRUTHY } from './term.ts'

interface Arm {
  when: Guard
  run: () => Term
}

function existsIn({ time, absence }: State, cell: Cell, machine: Machine): boolean {
  if (cell.birth?.owner !== machine) return true
  for (let gone: State['absence'] | undefined = absence; gone; gone = gone.parent)
    if (gone.from <= cell.madeAt && cell.madeAt < gone.to) return false
  return cell.madeAt < time
}

/** Goes on from all of these paths at once, with a heap and a value that cover each. */
export function joinPaths(machine: Machine, outcomes: readonly Outcome[], at: Placed): Term {
  const [first] = outcomes
  if (!first) {
    machine.isOver = true
    return NOTHING
  }
  if (outcomes.length === 1) {
    machine.resume(first.state)
    return first.term
  }
  const states = outcomes.map(({ state }) => state)
  const layers = states.map(({ layer }) => layer)
  const facts = states.map(state => state.facts).reduce(common)
  const base = layers.reduce(sharedLink)
  const paths = outcomes.map(outcome => ({ ...outcome, when: beyond(outcome.state.facts, facts) }))
  machine.resume({ layer: base, facts, time: now(), absence: states.map(({ absence }) => absence).reduce(sharedLink) })
  const versionsOf = <Content>(cell: Cell<Content>): { content: Content; when: Guard }[] =>
    paths.flatMap(({ state, when }) =>
      existsIn(state, cell, machine) ? { content: contentIn(state.layer, cell), when } : [],
    )
  const cells = writtenSince(base, layers)
  machine.task.steps += (cells.size * paths.length) >> 2
  for (const cell of cells) {
    if (cell instanceof Slot) machine.write(cell, joinStored(versionsOf(cell), at))
    else if (cell instanceof HeapObject) machine.write(cell, joinContents(versionsOf(cell), at))
  }
  // The joined contents may be those of one path, which must not be changed in place.
  if (cells.size > 0) machine.save()
  return oneOfAll(paths, at)
}

/** Joins the present path, unless it is over, with others that have come to the same place. */
export function joinWith(machine: Machine, others: readonly Outcome[], term: Term, at: Placed): Term {
  if (others.length === 0) return term
  return joinPaths(machine, machine.isOver ? others : [...others, { state: machine.save(), term }], at)
}

/** Runs each arm from the present moment, and joins those that come back. */
export function fork(machine: Machine, arms: readonly Arm[], at: Placed): Term {
  if (machine.isOver) return NOTHING
  const start = machine.save()
  const outcomes: Outcome[] = []
  // While an arm runs, each of the others is its rival.
  const countArms = (change: number): void => arms.forEach(({ when }) => machine.countRival(when, change))
  countArms(1)
  for (const arm of arms) {
    const facts = latest(both(start.facts, arm.when))
    machine.countArm()
    machine.resume({ ...start, facts })
    machine.countRival(arm.when, -1)
    const term = arm.run()
    machine.countRival(arm.when, 1)
    if (!machine.isOver) outcomes.push({ state: machine.save(), term })
  }
  countArms(-1)
  return joinPaths(machine, outcomes, at)
}

/** Runs the work once for each thing that the term may be. */
export function forEachAtom(machine: Machine, given: Term, at: Placed, work: (atom: Atom) => Term): Term {
  const term = given.kind === 'one-of' ? machine.narrowed(given) : given
  if (term.kind !== 'one-of') return work(term)
  if (term.options.length === 0) return NOTHING
  const arms = term.options.map(({ term: atom, when }) => ({ when, run: () => work(atom) }))
  return fork(machine, arms, at)
}

/** Runs either of two pieces of work, for reasons that no value stands for. */
export function eitherWay(machine: Machine, because: readonly Reason[], at: Placed, ways: (() => Term)[]): Term {
  const guards = twoWays(because)
  const arms = ways.map((run, index) => ({ when: guards[index] ?? [], run }))
  return fork(machine, arms, at)
}

/** Runs the work in the runs where the guard holds, and not in others. */
export function sometimes(machine: Machine, when: Guard, at: Placed, work: () => unknown): void {
  if (!canBothHold(machine.facts, when)) return
  const [runs, rests] = twoWays([])
  const run = (): Term => (work(), NOTHING)
  const arms = [
    { when: both(when, runs), run },
    { when: rests, run: () => NOTHING },
  ]
  fork(machine, arms, at)
}

/** What the term may be where it has one of the outcomes, each with the runs in which it has. */
export function optionsWith(machine: Machine, term: Term, outcomes: number): Option[] {
  return optionsIn(machine.narrowed(term)).flatMap(({ term: atom, when }) => {
    if ((outcomesOf(atom, both(machine.facts, when)) & outcomes) === 0) return []
    const isTold = atom.kind === 'unknown' && (atom.identity.outcomes & ~outcomes) !== 0
    return { term: atom, when: isTold ? both(when, guardOn(atom.identity, outcomes & atom.identity.outcomes)) : when }
  })
}

/** The runs in which the term has one of the outcomes. Undefined when there are none. */
export function runsWhere(machine: Machine, term: Term, outcomes: number): Guard | undefined {
  const guards = optionsWith(machine, term, outcomes).map(({ when }) => when)
  return guards.length > 0 ? guards.reduce(common) : undefined
}

/** Guards that overlap get a decision of their own, or the values of two arms could not be told apart later. */
function toldApart(passing: Guard, failing: Guard, test: Term): [Guard, Guard] {
  if (!canBothHold(passing, failing)) return [passing, failing]
  const [first, second] = twoWays(reasonsIn([test]))
  return [both(passing, first), both(failing, second)]
}

/** Runs `yes` where the term has one of the outcomes, and `no` where it has another. */
export function branch(
  machine: Machine,
  term: Term,
  outcomes: number,
  at: Placed,
  yes: () => Term,
  no: () => Term,
): Term {
  if (machine.isOver) return NOTHING
  if (term.kind !== 'one-of' && term.kind !== 'unknown')
    return outcomesOf(term, machine.facts) & outcomes ? yes() : no()
  const [passing, failing] = [runsWhere(machine, term, outcomes), runsWhere(machine, term, ~outcomes)]
  if (!passing || !failing) return passing ? yes() : no()
  const [first, second] = toldApart(passing, failing, term)
  const arms = [
    { when: first, run: yes },
    { when: second, run: no },
  ]
  return fork(machine, arms, at)
}

/** Whether the term has one of the outcomes, as a boolean that stays tied to it. */
export function isAmong(machine: Machine, term: Term, outcomes: number, at: Placed): Term {
  if (term.kind !== 'one-of' && term.kind !== 'unknown')
    return knownAt((outcomesOf(term, machine.facts) & outcomes) !== 0, at)
  const [passing, failing] = [runsWhere(machine, term, outcomes), runsWhere(machine, term, ~outcomes)]
  if (!passing || !failing) return knownAt(passing !== undefined, at)
  const [first, second] = toldApart(passing, failing, term)
  const options = [
    { term: knownAt(true, at), when: first },
    { term: knownAt(false, at), when: second },
  ]
  return { kind: 'one-of', options, span: at.span }
}

/** Undefined when runs differ. */
export function truthIn(machine: Machine, term: Term): boolean | undefined {
  const mayPass = runsWhere(machine, term, TRUTHY) !== undefined
  return mayPass && runsWhere(machine, term, ~TRUTHY) ? undefined : mayPass
}
