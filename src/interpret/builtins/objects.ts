import type { Placed } from '../../model/types/span.ts'
import type { Call } from '../call.ts'
import type { Machine } from '../machine.ts'
import type { Atom, HeapObject, Member, Method, Reference, Term } from '../term.ts'
import { argumentOf, perform, termsIn, unknownResult } from '../call.ts'
import { doubted, oneOfAll, opaqueFrom } from '../choice.ts'
import { release, releaseFunctions } from '../escape.ts'
import { forEachAtom } from '../fork.ts'
import { ALWAYS, both, common } from '../guard.ts'
import { anyMembers, isSteady, shuffled } from '../join.ts'
import { getMember, iterated, keyIn, setMember } from '../members.ts'
import { asMembers, inForce, isList, keysOf, membersOf, newList, newObject, spread } from '../objects.ts'
import { forEachMember } from '../repeat.ts'
import { derivedFrom, isNullish, isText, knownAt, native, NOTHING, opaque, PRIMITIVE } from '../term.ts'
import { forEachChoice } from './scalars.ts'

export type EntryPart = 'keys' | 'values' | 'entries'

/** A key, a value or the pair of both, as a member of the list that `Object.entries` and its like give. */
export function entryOf(machine: Machine, part: EntryPart, key: Term, value: () => Term, at: Placed): Term {
  if (part === 'keys') return key
  return part === 'values' ? value() : newList(machine, asMembers([key, value()]), at)
}

export function entriesOf(machine: Machine, object: Atom, part: EntryPart, at: Placed): Member[] {
  const unknownEntries = (source: Term): Member => {
    const gap = source.kind === 'unknown' ? derivedFrom(source, at) : opaqueFrom([source], at)
    return { ...anyMembers(gap), term: entryOf(machine, part, gap, () => doubted(gap, gap), at) }
  }
  if (object.kind === 'known' && !isText(object)) return []
  if (object.kind !== 'object' || (object.target.trait?.kind ?? 'module') !== 'module') return [unknownEntries(object)]
  if (isList(object)) {
    const members = membersOf(machine, object)
    const keyAt = (index: number): Term => (isSteady(members) ? knownAt(String(index), at) : opaque(at))
    return members.flatMap((member, index) =>
      member.isHole ? [] : { ...member, term: entryOf(machine, part, keyAt(index), () => member.term, at) },
    )
  }
  const contents = machine.read(object.target)
  const own = keysOf(contents).flatMap((key): Member[] => {
    const property = contents.properties.get(key)
    const {
      definitions: [first, ...others] = [],
      absent,
      later = contents.later,
    } = property ? inForce(machine, property) : {}
    if (!first) return []
    const when = absent && others.reduce((guard, each) => common(guard, each.when), first.when)
    const value = (): Term => presentValue(machine, object, key, when, at)
    return [
      {
        term: entryOf(machine, part, knownAt(key, { span: first.span }), value, { span: first.span }),
        when: later ? ALWAYS : when,
      },
    ]
  })
  const gap = contents.later ?? contents.gaps[0]
  // Keys that are not known may stand anywhere among the others.
  const ordered = gap || contents.isShuffled ? shuffled(own) : own
  return gap ? [...ordered, unknownEntries(gap)] : ordered
}

/** The value of a key in the runs that have it. */
function presentValue(machine: Machine, object: Atom, key: string, when: Member['when'], at: Placed): Term {
  const { facts } = machine
  machine.facts = both(facts, when ?? ALWAYS)
  const term = getMember(machine, object, key, at)
  machine.facts = facts
  return term
}

/** Does `key in object`, or with `inherits` off `Object.hasOwn(object, key)`. */
export function hasKey(machine: Machine, object: Atom, key: Atom, at: Placed, inherits: boolean): Term {
  const name = keyIn(machine, key, at)
  const unknown = opaqueFrom([object, key], at, PRIMITIVE)
  if (object.kind !== 'object' || name === undefined || object.target.trait || isList(object)) return unknown
  const from = (holder: HeapObject | undefined): Term => {
    if (!holder) return knownAt(inherits && name in Object.prototype, at)
    const { properties, gaps, later } = machine.read(holder)
    const stored = properties.get(name)
    const property = stored && inForce(machine, stored)
    if (later ?? property?.later) return unknown
    if (property && !property.absent) return knownAt(true, at)
    const otherwise = gaps.length > 0 ? unknown : from(inherits ? holder.prototype : undefined)
    const present = property?.definitions.map(({ when }) => ({ term: knownAt(true, at), when })) ?? []
    return oneOfAll([...present, { term: otherwise, when: property?.absent ?? ALWAYS }], at)
  }
  return from(object.target)
}

const hasOwn = (call: Call, object: Term, key: Term): Term =>
  forEachChoice(call, [object, key], ([holder, name]) =>
    holder && name ? hasKey(call.machine, holder, name, call.at, false) : NOTHING,
  )

function listing(part: EntryPart): Method {
  return call => {
    const { machine, at } = call
    return forEachAtom(machine, argumentOf(call, 0), at, atom => {
      if (atom.kind === 'unknown') machine.mayThrow(at)
      return isNullish(atom) ? machine.fail(at) : newList(machine, entriesOf(machine, atom, part, at), at)
    })
  }
}

/** A spread keeps where each key is written, but only an assignment reaches a setter or a ref. */
function assignFrom(call: Call, object: Reference, source: Term): void {
  const { machine, at } = call
  const { properties, isFrozen, later } = machine.read(object.target)
  const hasSetter = [...properties.values()].some(
    ({ definitions: [first] }) => first?.value.kind === 'accessor' && !first.value.isData,
  )
  if (!hasSetter && !isFrozen && !later && !object.target.isReactive && !object.target.prototype)
    return spread(machine, object, source, at)
  forEachAtom(machine, source, at, atom => {
    setPairs(call, object, entriesOf(machine, atom, 'entries', at))
    return NOTHING
  })
}

/** Assigns each `[key, value]` to the object. */
function setPairs({ machine, at }: Call, object: Term, pairs: readonly Member[]): void {
  const set = (pair: Term): void =>
    setMember(machine, object, getMember(machine, pair, '0', at), getMember(machine, pair, '1', at), at)
  forEachMember(machine, index => pairs[index], at, set)
}

export const firstArgument: Method = call => argumentOf(call, 0)

export const OBJECT_FUNCTIONS: Record<string, Method> = {
  keys: listing('keys'),
  values: listing('values'),
  entries: listing('entries'),
  freeze: call =>
    forEachAtom(call.machine, argumentOf(call, 0), call.at, atom => {
      if (atom.kind === 'object' && !atom.target.trait && !isList(atom)) call.machine.edit(atom.target).isFrozen = true
      return atom
    }),
  seal: firstArgument,
  hasOwn: call => hasOwn(call, argumentOf(call, 0), argumentOf(call, 1)),
  is: call => unknownResult(call, PRIMITIVE),
  getPrototypeOf: call => unknownResult(call),
  create: call =>
    isNullish(argumentOf(call, 0)) && call.args.length === 1 ? newObject(call.machine, call.at) : unknownResult(call),
  assign(call) {
    const { machine, at, args } = call
    return forEachAtom(machine, argumentOf(call, 0), at, given => {
      const isPlain = given.kind === 'object' && !isList(given) && given.target.trait?.kind !== 'url'
      // What is assigned to an unknown object is known to be there, over whatever that has.
      const object = isPlain ? given : newObject(machine, at)
      if (!isPlain) spread(machine, object, given, at)
      if (!isPlain) for (const term of termsIn(call)) release(machine, term, at)
      forEachMember(
        machine,
        index => args[index + 1],
        at,
        source => assignFrom(call, object, source),
      )
      machine.forgetUnknowns()
      return object
    })
  },
  fromEntries(call) {
    const { machine, at } = call
    const object = newObject(machine, at)
    setPairs(call, object, iterated(machine, argumentOf(call, 0), at))
    return object
  },
}

export const OBJECT_METHODS: Record<string, Method> = {
  hasOwnProperty: (call: Call) => hasOwn(call, call.self ?? opaque(call.at), argumentOf(call, 0)),
}

export const FUNCTION_METHODS: Record<string, Method> = {
  call: call =>
    perform(call.self ?? opaque(call.at), {
      ...call,
      self: argumentOf(call, 0),
      args: call.args.slice(1),
      written: undefined,
    }),
  apply(call) {
    const given = argumentOf(call, 1)
    const args = isNullish(given) ? [] : iterated(call.machine, given, call.at)
    return perform(call.self ?? opaque(call.at), { ...call, self: argumentOf(call, 0), args, written: undefined })
  },
  bind(bound) {
    const { self: code = opaque(bound.at), machine, at } = bound
    // Nobody can look into the bound function, so what it may do has to be accounted for now.
    releaseFunctions(machine, [code, ...termsIn(bound)], at)
    return native(
      call =>
        perform(code, {
          ...call,
          self: argumentOf(bound, 0),
          args: [...bound.args.slice(1), ...call.args],
          written: undefined,
        }),
      at,
    )
  },
}
