import type { Placed } from '../model/types/span.ts'
import type { Call } from './call.ts'
import type { Cell } from './heap.ts'
import type { Machine } from './machine.ts'
import type { Method, Opaque, Pending, Term } from './term.ts'
import { argumentOf, callUnread, invoke, unknownResult } from './call.ts'
import { anyOf, opaqueFrom, reasonsIn } from './choice.ts'
import { unsettleChanges } from './escape.ts'
import { forEachAtom } from './fork.ts'
import { iterated } from './members.ts'
import { newList, newObject } from './objects.ts'
import { attempt } from './statements.ts'
import { NOTHING, opaque, opaqueFor, traitOf, withVia } from './term.ts'

const hasNoResult = (term: Term): boolean => term.kind === 'one-of' && term.options.length === 0

export function promiseOf(machine: Machine | undefined, result: Term, at: Placed): Term {
  return newObject(machine, at, { kind: 'promise', result, reads: new Map() })
}

/** A promise of which only the running app knows the result. */
export const unknownPromise = (result: Opaque): Opaque => ({ ...result, isPromise: true })

export function resultOf(machine: Machine, { result, reads }: Pending, at: Placed): Term {
  for (const [cell, content] of reads) if (machine.read(cell) !== content) return opaqueFrom([result], at)
  return result
}

/** Does `await term`. */
export function awaited(machine: Machine, term: Term, at: Placed): Term {
  if (machine.detached) machine.detached.reads ??= new Map()
  machine.forgetUnknowns()
  return opened(machine, term, at)
}

function opened(machine: Machine, term: Term, at: Placed): Term {
  return forEachAtom(machine, term, at, atom => {
    const promise = traitOf(atom, 'promise')
    if (promise?.error && hasNoResult(promise.result)) return machine.fail(at, promise.error)
    if (atom.kind === 'unknown' || promise?.error) machine.mayThrow(at)
    if (atom.kind === 'unknown') return atom.isPromise ? { ...atom, isPromise: false } : atom
    const isThenable = atom.kind === 'object' && machine.read(atom.target).properties.has('then')
    if (!promise) return isThenable ? callUnread({ machine, args: [], self: atom, at }, opaque(at)) : atom
    return withVia(resultOf(machine, promise, at), atom.via)
  })
}

/**
 * Runs work that nobody waits for, and gives its promise. Its result is worked out at once. Since the work really ends
 * at some later time, what it writes to anything older is unknown from here on.
 */
export function detach(machine: Machine, at: Placed, work: () => Term): Term {
  const before = machine.save()
  const [outer, mark] = [machine.detached, machine.exits.length]
  const own: NonNullable<Machine['detached']> = {}
  machine.detached = own
  machine.catchers++
  const returned = work()
  const result = machine.isOver ? NOTHING : opened(machine, returned, at)
  machine.catchers--
  machine.detached = outer
  const throws = machine.takeExits(mark, ({ kind }) => kind === 'throw')
  const thrown = throws.map(({ state }) => state)
  const finished = machine.isOver ? undefined : machine.save()
  machine.resume({ ...(finished ?? before), facts: before.facts })
  const ends = finished ? [finished, ...thrown] : thrown
  const because = reasonsIn([result])
  if (own.reads || thrown.length > 0)
    unsettleChanges(machine, before, ends, because.length > 0 ? opaqueFor(because, at) : opaque(at))
  const reads = new Map<Cell, unknown>()
  for (const [cell, content] of own.reads ?? []) {
    if (cell.madeAt < before.time) reads.set(cell, content)
    outer?.reads?.set(cell, content)
  }
  machine.save()
  const error =
    throws.length > 0
      ? anyOf(
          throws.map(({ term }) => term),
          at,
        )
      : undefined
  return newObject(machine, at, {
    kind: 'promise',
    result: finished ? result : NOTHING,
    error,
    reads,
  })
}

function chain(call: Call, onResult: Term | undefined, onError: Term | undefined): Term {
  const { machine, at, self = opaque(at) } = call
  const isGiven = (callback: Term | undefined): callback is Term => callback !== undefined && callback.kind !== 'known'
  const fulfil = (): Term => {
    const result = awaited(machine, self, at)
    return isGiven(onResult) ? invoke(machine, onResult, [result], at) : result
  }
  const handle = (error: Term): Term => {
    // Beside `onResult`, the handler does not get what that one throws.
    if (isGiven(onResult)) machine.mayThrow(at)
    return isGiven(onError) ? invoke(machine, onError, [error], at) : NOTHING
  }
  return detach(machine, at, () => (isGiven(onError) ? attempt(machine, at, fulfil, handle) : fulfil()))
}

export const PROMISE_METHODS: Record<string, Method> = {
  then: call => chain(call, argumentOf(call, 0), argumentOf(call, 1)),
  catch: call => chain(call, undefined, argumentOf(call, 0)),
  finally(call) {
    const { machine, at, self = opaque(at) } = call
    return detach(machine, at, () => {
      awaited(machine, NOTHING, at)
      if (argumentOf(call, 0).kind !== 'known') invoke(machine, argumentOf(call, 0), [], at)
      return self
    })
  },
}

export const PROMISE_FUNCTIONS: Record<string, Method> = {
  resolve: call => detach(call.machine, call.at, () => argumentOf(call, 0)),
  reject: call => detach(call.machine, call.at, () => call.machine.leave('throw', argumentOf(call, 0))),
  all(call) {
    const { machine, at } = call
    const members = iterated(machine, argumentOf(call, 0), at)
    const resultOfMember = (term: Term): Term => opened(machine, term, at)
    return detach(machine, at, () => {
      const results = members.map(member => ({ ...member, term: resultOfMember(member.term) }))
      return newList(machine, results, at)
    })
  },
  race: call => unknownPromise(unknownResult(call)),
  any: call => unknownPromise(unknownResult(call)),
  allSettled: call => unknownPromise(unknownResult(call)),
}
