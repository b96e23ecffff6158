import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Machine } from './machine.ts'
import type { Atom, Closure, Constructor, HeapObject, Member, Opaque, Reference, Term } from './term.ts'
import { opaqueFrom, verdictOn } from './choice.ts'
import { construct } from './classes.ts'
import { handOver, releaseFunctions } from './escape.ts'
import { evaluate } from './expressions.ts'
import { forEachAtom, joinWith } from './fork.ts'
import { memberAt } from './members.ts'
import { asMembers, newList, newObject } from './objects.ts'
import { bindPattern } from './patterns.ts'
import { detach } from './promises.ts'
import { Scope } from './scope.ts'
import { execute } from './statements.ts'
import { nested } from './steps.ts'
import { derivedFrom, knownAt, NOTHING, opaque, withVia } from './term.ts'
import { declare } from './variables.ts'

/** One call, as the function that is called sees it. */
export interface Call {
  machine: Machine
  args: readonly Member[]
  /** Absent where it is not known who calls. */
  self?: Term
  at: Placed
  /** The call as it is written, with the scope around it. Absent for a call that a built-in or a framework makes. */
  written?: { node: Node; scope: Scope }
  isNew?: boolean
  /** Its result is awaited at once, so nothing else runs in between. */
  isAwaited?: boolean
}

// Calls of one function within each other, each under a test that was not decided. The next would only fork again.
const MAX_UNDECIDED_RECURSION = 3

export const argumentOf = ({ args, at }: Call, index: number): Term => memberAt(args, index, at)

export const termsIn = ({ args }: Call): Term[] => args.map(({ term }) => term)

export function invoke(machine: Machine, callee: Term, args: readonly Term[], at: Placed, self?: Term): Term {
  return perform(callee, { machine, args: asMembers(args), at, self: self ?? knownAt(undefined, at) })
}

export function perform(callee: Term, call: Call): Term {
  if (call.machine.isOver) return NOTHING
  return forEachAtom(call.machine, callee, call.at, atom => callAtom(atom, call))
}

function callAtom(callee: Atom, call: Call): Term {
  const { machine, at, self } = call
  const method = callee.kind === 'native' ? callee.call : undefined
  if (method)
    return withVia(
      nested(at, () => method(call)),
      self?.kind === 'object' ? self.via : undefined,
    )
  if (callee.kind === 'unknown') return callUnknown(callee, call)
  const trait = callee.kind === 'object' ? callee.target.trait : undefined
  if (callee.kind !== 'object' || (trait?.kind !== 'function' && trait?.kind !== 'class'))
    return callee.kind === 'known' ? machine.fail(at) : callUnread(call, opaque(at))
  if (machine.isSpent) return callUnread(call, machine.givenUp(at), callee)
  const isGenerator = trait.kind === 'function' && trait.node.generator
  if (isGenerator || recursesUndecided(machine, trait.node)) return callUnread(call, opaque(at), callee)
  const isBlind = isBlindCall(call, trait)
  const learnt = isBlind ? futileCalls.get(callee.target) : undefined
  if (learnt) return callUnread(call, { ...opaque(at), reason: learnt.reason })
  machine.calls.push({ node: trait.node, rivals: machine.rivals })
  const run = (): Term => {
    const term = trait.kind === 'class' ? construct(trait, call) : callClosure(callee, trait, call)
    if (!isBlind || !machine.isLost) return term
    futileCalls.set(callee.target, machine.givenUp(at))
    return machine.isOver ? term : machine.givenUp(at)
  }
  const result = isSubject(machine, trait) ? run() : machine.withShare(run)
  machine.calls.pop()
  return withVia(result, callee.via)
}

/**
 * The functions that were lost in undecided branches although they were told nothing, such as a `useAuth()` that every
 * page calls. Another such call would be lost in the same way, so it is not made.
 */
const futileCalls = new WeakMap<HeapObject, Opaque>()

function isBlindCall({ machine, args }: Call, callee: Closure | Constructor): boolean {
  const isHelper = callee.scope.module !== machine.home && !isSubject(machine, callee)
  return !machine.hasShare && isHelper && args.every(({ term }) => term.kind === 'unknown')
}

/** Code that somebody asks about takes no share of the budget, so that each helper that it calls gets its own. */
function isSubject({ home, task }: Machine, { scope: { module } }: Closure | Constructor): boolean {
  return home === undefined || (module !== home && task.host.isWatched(module.path))
}

function recursesUndecided({ calls, rivals }: Machine, node: Node): boolean {
  const earlier = calls.filter(call => call.node === node)
  if (earlier.length < MAX_UNDECIDED_RECURSION) return false
  const counts = new Set([...earlier.map(call => call.rivals), rivals].map(({ server, browser }) => server + browser))
  return counts.size > MAX_UNDECIDED_RECURSION
}

function callClosure(callee: Reference, closure: Closure, call: Call): Term {
  const { machine, at } = call
  if (call.isNew) {
    const self = newObject(machine, at)
    // What its `prototype` was given is not followed.
    self.target.initial.gaps = [opaque(at)]
    const result = runFunction(closure, { ...call, self })
    return forEachAtom(machine, result, at, atom => (atom.kind === 'known' || atom.kind === 'partial' ? self : atom))
  }
  const run = (): Term => runFunction(closure, call, scopeOfCall(closure, call, callee))
  return closure.node.async && !call.isAwaited ? detach(machine, at, run) : run()
}

/** The scope of a function, with the arguments of the call in its parameters. */
export function scopeOfCall({ node, scope: outer }: Closure, call: Call, callee?: Term): Scope {
  const { machine, args, at } = call
  const scope = new Scope(outer, { node, call })
  if (callee && node.type === 'FunctionExpression' && node.id) declare(machine, scope, node.id, callee)
  node.params.forEach((parameter, index) => {
    if (parameter.type !== 'RestElement')
      return bindPattern(machine, scope, parameter, argumentOf(call, index), declare)
    const firstUnsteady = args.findIndex(({ when }) => when)
    const rest = args.slice(firstUnsteady < 0 ? index : Math.min(index, firstUnsteady))
    bindPattern(machine, scope, parameter.argument, newList(machine, rest, at), declare)
  })
  return scope
}

export function runFunction(closure: Closure, call: Call, scope = scopeOfCall(closure, call)): Term {
  const { machine, at } = call
  const { body } = closure.node
  if (!body) return opaque(at)
  if (body.type !== 'BlockStatement') return evaluate(machine, scope, body)
  const mark = machine.exits.length
  execute(machine, scope, body)
  const returns = machine.takeExits(mark, ({ kind }) => kind === 'return')
  return joinWith(machine, returns, knownAt(undefined, at), at)
}

/** A call of code that is not read. It may throw, and may do anything to what it is given. */
export function callUnread(call: Call, result: Opaque, callee?: Term): Term {
  const { machine, at, self, written } = call
  const given = [...termsIn(call), ...(self ? [self] : []), ...(callee ? [callee] : [])]
  handOver(machine, given, { ...opaque(at), limit: result.limit }, written?.node)
  machine.forgetUnknowns()
  machine.mayThrow(at)
  return verdictOn(termsIn(call), result)
}

/** A call that changes nothing that it is given. It may still call the functions among that, at any time. */
export function callHarmless(call: Call, result: Opaque): Opaque {
  const { machine, at } = call
  releaseFunctions(machine, termsIn(call), at)
  machine.mayThrow(at)
  return result
}

function callUnknown(callee: Opaque, call: Call): Term {
  const result = derivedFrom(callee, call.at)
  // A function that was not read stands in the report at its call.
  const because = callee.because.map(reason =>
    reason.cause === 'unread' && !reason.isProp ? { ...reason, span: call.at.span } : reason,
  )
  const placed = { ...result, because, identity: { ...result.identity, because } }
  if (!callee.identity.leavesArguments) return callUnread(call, placed)
  call.machine.forgetUnknowns()
  return verdictOn(termsIn(call), callHarmless(call, placed))
}

/** The result of a built-in that was given something unknown. It changes nothing, and may throw. */
export function unknownResult(call: Call, outcomes?: number): Opaque {
  const { machine, at, self } = call
  const terms = self ? [self, ...termsIn(call)] : termsIn(call)
  machine.mayThrow(at)
  return verdictOn(terms, opaqueFrom(terms, at, outcomes))
}
