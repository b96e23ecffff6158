import type { Placed } from '../../model/types/span.ts'
import type { Call } from '../call.ts'
import type { Machine } from '../machine.ts'
import type { Atom, Member, Method, Reference, Term } from '../term.ts'
import type { EntryPart } from './objects.ts'
import { argumentOf, invoke, unknownResult } from '../call.ts'
import { doubted, opaqueFrom } from '../choice.ts'
import { release } from '../escape.ts'
import { branch, forEachAtom } from '../fork.ts'
import { ALWAYS } from '../guard.ts'
import { anyMembers, isSteady, shuffled } from '../join.ts'
import { getMember, iterated, unsteady } from '../members.ts'
import { asMembers, define, inForce, newList, newObject, open, ownValue, propertyWith, valueOf } from '../objects.ts'
import { forEachMember } from '../repeat.ts'
import { isNullish, knownAt, NOTHING, TRUTHY } from '../term.ts'
import { entryOf } from './objects.ts'

/*
 * A map or a set keeps each entry as a property, whose value is the pair of key and value. So paths are joined over
 * entries as they are over any other properties.
 */

function nameOf(key: Atom): string | undefined {
  if (key.kind === 'known') return `${typeof key.value} ${key.value}`
  return key.kind === 'object' ? `object ${key.target.madeAt}` : undefined
}

function put({ machine, at }: Call, collection: Reference, key: Term, value: Term): Term {
  return forEachAtom(machine, key, at, atom => {
    const name = nameOf(atom)
    const pair = newList(machine, asMembers([atom, value]), at)
    if (name !== undefined) define(machine, collection, name, propertyWith(pair, at), at)
    else {
      open(machine.edit(collection.target), opaqueFrom([atom], at))
      release(machine, value, at)
    }
    return collection
  })
}

export function entriesIn(machine: Machine, collection: Reference, part: EntryPart, at: Placed): Member[] {
  const { properties, gaps, later, isShuffled } = machine.read(collection.target)
  const gap = later ?? gaps[0]
  const members = [...properties.values()].flatMap((property): Member[] => {
    const { definitions, absent } = inForce(machine, property)
    return definitions.map(definition => {
      const pair = valueOf(machine, collection, definition, at)
      const doubt = gap ?? property.later
      const stored = getMember(machine, pair, '1', at)
      const value = (): Term => (doubt ? doubted(stored, doubt) : stored)
      const isSure = !absent && !doubt && definitions.length === 1
      return {
        term: entryOf(machine, part, getMember(machine, pair, '0', at), value, at),
        when: isSure ? undefined : ALWAYS,
        repeats: gap !== undefined,
      }
    })
  })
  if (gap) return [...members, anyMembers(gap)]
  return isShuffled ? shuffled(members) : members
}

export function sizeOf(machine: Machine, collection: Reference, at: Placed): Term {
  const members = entriesIn(machine, collection, 'keys', at)
  return isSteady(members) ? knownAt(members.length, at) : unsteady(members, at)
}

function method(work: (call: Call, collection: Reference) => Term): Method {
  return call => (call.self?.kind === 'object' ? work(call, call.self) : unknownResult(call))
}

/** Looks the first argument up, and gives the work its pair or `undefined`. */
function withPair(work: (call: Call, pair: Term) => Term): Method {
  return method((call, collection) => {
    const { machine, at } = call
    return forEachAtom(machine, argumentOf(call, 0), at, key => {
      const name = nameOf(key)
      if (name === undefined) return unknownResult(call)
      return forEachAtom(
        machine,
        ownValue(machine, collection, name, at, () => knownAt(undefined, at)),
        at,
        pair => work(call, pair),
      )
    })
  })
}

const listing = (part: EntryPart): Method =>
  method(({ machine, at }, collection) => newList(machine, entriesIn(machine, collection, part, at), at))

const has = withPair(({ machine, at }, pair) =>
  branch(
    machine,
    pair,
    TRUTHY,
    at,
    () => knownAt(true, at),
    () => knownAt(false, at),
  ),
)

export const COLLECTION_METHODS: Record<string, Method> = {
  has,
  get: withPair(({ machine, at }, pair) => (isNullish(pair) ? pair : getMember(machine, pair, '1', at))),
  set: method((call, collection) => put(call, collection, argumentOf(call, 0), argumentOf(call, 1))),
  add: method((call, collection) => put(call, collection, argumentOf(call, 0), argumentOf(call, 0))),
  delete: method((call, collection) => {
    const { machine, at } = call
    const had = has(call)
    forEachAtom(machine, argumentOf(call, 0), at, key => {
      const [name, contents] = [nameOf(key), machine.edit(collection.target)]
      if (name !== undefined) contents.properties.delete(name)
      else
        for (const [each, property] of contents.properties)
          contents.properties.set(each, { ...property, absent: ALWAYS })
      return NOTHING
    })
    return had
  }),
  clear: method(({ machine, at }, { target }) => {
    machine.write(target, { properties: new Map(), gaps: [], later: machine.read(target).later })
    return knownAt(undefined, at)
  }),
  keys: listing('keys'),
  values: listing('values'),
  entries: listing('entries'),
  forEach: method((call, collection) => {
    const { machine, at } = call
    const members = entriesIn(machine, collection, 'entries', at)
    forEachMember(
      machine,
      index => members[index],
      at,
      pair => {
        const [key, value] = [getMember(machine, pair, '0', at), getMember(machine, pair, '1', at)]
        invoke(machine, argumentOf(call, 0), [value, key, collection], at)
      },
    )
    return knownAt(undefined, at)
  }),
}

/** Does `new Map(entries)` or `new Set(values)`. */
export function newCollection(call: Call, kind: 'map' | 'set'): Term {
  const { machine, at } = call
  const collection = newObject(machine, at, { kind })
  const members = isNullish(argumentOf(call, 0)) ? [] : iterated(machine, argumentOf(call, 0), at)
  forEachMember(
    machine,
    index => members[index],
    at,
    term =>
      kind === 'set'
        ? put(call, collection, term, term)
        : put(call, collection, getMember(machine, term, '0', at), getMember(machine, term, '1', at)),
  )
  return collection
}
