import type { Placed } from '../../model/types/span.ts'
import type { Scalar } from '../../model/types/value.ts'
import type { Call } from '../call.ts'
import type { Machine } from '../machine.ts'
import type { Atom, Term } from '../term.ts'
import { termsIn, unknownResult } from '../call.ts'
import { atomsIn } from '../choice.ts'
import { forEachAtom } from '../fork.ts'
import { isSteady } from '../join.ts'
import { MAX_OPTIONS, MAX_TEXT } from '../limits.ts'
import { asMembers, newList, objectWith } from '../objects.ts'
import { givenUp, knownAt, opaque, traitOf } from '../term.ts'
import { toText } from '../text.ts'

/** Plain data, such as a built-in or `JSON.parse` gives, as a term. */
export function fromData(machine: Machine, data: unknown, at: Placed): Term {
  machine.task.steps++
  if (typeof data === 'string' && data.length > MAX_TEXT) return givenUp(at, `${MAX_TEXT} characters`)
  if (Array.isArray(data)) return newList(machine, asMembers(data.map(item => fromData(machine, item, at))), at)
  if (typeof data !== 'object' || data === null) return knownAt(data as Scalar, at)
  const members = Object.entries(data).map(([key, value]) => [key, fromData(machine, value, at)] as const)
  return objectWith(machine, Object.fromEntries(members), at)
}

/** Does the work for each way in which the terms can be chosen together. */
export function forEachChoice(call: Call, terms: readonly Term[], work: (atoms: Atom[]) => Term): Term {
  const { machine, at } = call
  const ways = terms.reduce((count, term) => count * atomsIn(machine.narrowed(term)).length, 1)
  if (ways > MAX_OPTIONS || !isSteady(call.args)) return unknownResult(call)
  const choose = (atoms: Atom[]): Term => {
    const next = terms[atoms.length]
    return next ? forEachAtom(machine, next, at, atom => choose([...atoms, atom])) : work(atoms)
  }
  return choose([])
}

/** Runs one of Node's own functions, which has no effect, on known data. Its errors are those of the app. */
export function natively({ machine, at }: Call, compute: () => unknown): Term {
  let result: unknown
  try {
    result = compute()
  } catch {
    return machine.fail(at)
  }
  return typeof result === 'bigint' || typeof result === 'symbol' ? opaque(at) : fromData(machine, result, at)
}

/** The values of the atoms, if all are known. A URL counts as its text. */
export function scalarsOf({ machine, at }: Call, atoms: readonly Atom[]): Scalar[] | undefined {
  const terms = atoms.map(atom => (traitOf(atom, 'url') ? toText(machine, atom, at) : atom))
  const values = terms.flatMap(term => (term.kind === 'known' ? [term.value] : []))
  return values.length === atoms.length ? values : undefined
}

/** A model of a function from texts and numbers to plain data. */
export function onScalars(call: Call, compute: (...values: never[]) => unknown, outcomes?: number): Term {
  return forEachChoice(call, termsIn(call), atoms => {
    const values = scalarsOf(call, atoms)
    return values ? natively(call, () => compute(...(values as never[]))) : unknownResult(call, outcomes)
  })
}
