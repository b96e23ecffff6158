import type { Placed } from '../../model/types/span.ts'
import type { Call } from '../call.ts'
import type { Machine } from '../machine.ts'
import type { Method, Term } from '../term.ts'
import { GAP } from '../../model/types/value.ts'
import { argumentOf, callHarmless, unknownResult } from '../call.ts'
import { opaqueFrom } from '../choice.ts'
import { forEachAtom } from '../fork.ts'
import { getMember } from '../members.ts'
import { define, inForce, isList, keysOf, membersOf, newList, newObject, spread } from '../objects.ts'
import { isNullish, traitOf } from '../term.ts'
import { hrefOf } from './urls.ts'
import { natively, onScalars } from './scalars.ts'

// Data that is deeper than this most likely holds itself.
const MAX_DATA_DEPTH = 24

/** Turns a term into plain data, with `GAP` for an unknown value, and as a key for any further ones. */
class Outline {
  /** The terms that were not known. */
  readonly unknowns: Term[] = []
  private readonly machine: Machine
  private readonly at: Placed

  constructor(machine: Machine, at: Placed) {
    this.machine = machine
    this.at = at
  }

  private gap(term: Term): string {
    this.unknowns.push(term)
    return GAP
  }

  of(given: Term, depth = 0): unknown {
    const { machine, at } = this
    const term = machine.narrowed(given)
    machine.task.steps++
    if (term.kind === 'known') return term.value
    if (term.kind !== 'object' || depth > MAX_DATA_DEPTH || machine.isSpent) return this.gap(term)
    if (traitOf(term, 'function')) return undefined
    const url = traitOf(term, 'url')
    if (url && !url.isQuery) return this.of(hrefOf(machine, term, at))
    if (term.target.trait || term.target.prototype) return this.gap(term)
    if (isList(term))
      return membersOf(machine, term).map(member =>
        member.when ? this.gap(member.term) : this.of(member.term, depth + 1),
      )
    const contents = machine.read(term.target)
    if (contents.properties.has('toJSON') || contents.isShuffled) return this.gap(term)
    const entries = keysOf(contents).flatMap(key => {
      const property = contents.properties.get(key)
      const isGone = property === undefined || inForce(machine, property).definitions.length === 0
      return isGone ? [] : [[key, this.of(getMember(machine, term, key, at), depth + 1)] as const]
    })
    const gap = contents.later ?? contents.gaps[0]
    return Object.fromEntries(gap ? [...entries, [GAP, this.gap(gap)]] : entries)
  }
}

export const JSON_FUNCTIONS: Record<string, Method> = {
  parse: call => (call.args.length > 1 ? callHarmless(call, unknownResult(call)) : onScalars(call, JSON.parse)),
  stringify(call) {
    const { machine, at } = call
    const [replacer, space] = [argumentOf(call, 1), argumentOf(call, 2)]
    if (!isNullish(replacer) || space.kind !== 'known') return callHarmless(call, unknownResult(call))
    return forEachAtom(machine, argumentOf(call, 0), at, atom => {
      const outline = new Outline(machine, at)
      const json = outline.of(atom)
      if (outline.unknowns.length > 0) return (machine.mayThrow(at), { ...opaqueFrom(outline.unknowns, at), json })
      const text = natively(call, () => JSON.stringify(json, undefined, space.value as number))
      return text.kind === 'known' ? { ...text, json } : text
    })
  },
}

function copyOf(call: Call, term: Term, depth: number): Term {
  const { machine, at } = call
  return forEachAtom(machine, term, at, atom => {
    if (atom.kind !== 'object') return atom
    if (atom.target.trait || depth > MAX_DATA_DEPTH || machine.isSpent) return unknownResult(call)
    if (isList(atom))
      return newList(
        machine,
        membersOf(machine, atom).map(member => ({ ...member, term: copyOf(call, member.term, depth + 1) })),
        atom,
      )
    const copy = newObject(machine, atom)
    spread(machine, copy, atom, at)
    for (const [key, property] of machine.read(copy.target).properties) {
      const definitions = property.definitions.map(each =>
        each.value.kind === 'accessor' ? each : { ...each, value: copyOf(call, each.value, depth + 1) },
      )
      define(machine, copy, key, { ...property, definitions }, at)
    }
    return copy
  })
}

/** Does `structuredClone(value)`. */
export const cloneOf: Method = call => copyOf(call, argumentOf(call, 0), 0)
