import type { Placed } from '../model/types/span.ts'
import type { Machine } from './machine.ts'
import type { Accessor, Atom, HeapObject, Member, Method, Reference, Term } from './term.ts'
import { COLLECTION_METHODS, entriesIn, sizeOf } from './builtins/collections.ts'
import { LIST_METHODS, UNKNOWN_LIST_METHODS } from './builtins/lists.ts'
import { FUNCTION_METHODS, OBJECT_METHODS } from './builtins/objects.ts'
import { PATTERN_METHODS } from './builtins/patterns.ts'
import { numberMethod, stringMethod } from './builtins/strings.ts'
import { setUrlPart, urlPart } from './builtins/urls.ts'
import { anyOf, atomsIn, opaqueFrom, optionsIn, verdictOn } from './choice.ts'
import { handOver, release } from './escape.ts'
import { forEachAtom } from './fork.ts'
import { ALWAYS } from './guard.ts'
import { anyMembers, bounded, isSteady, onlyIn, shuffled } from './join.ts'
import { MAX_ITEMS } from './limits.ts'
import {
  anyMember,
  asMembers,
  define,
  INDEX,
  isList,
  keysOf,
  membersOf,
  open,
  ownValue,
  propertyWith,
  unknownMember,
} from './objects.ts'
import { PROMISE_METHODS } from './promises.ts'
import { entryIn, isNullish, isText, knownAt, native, NOTHING, opaque, PRIMITIVE, textIn, TRUTHY } from './term.ts'
import { mayEqual, toText } from './text.ts'

function methodIn(table: Record<string, Method>, key: string, at: Placed): Term | undefined {
  const method = entryIn(table, key)
  return method && native(method, at)
}

/** A member that the real prototype has and we do not model is unknown. Any other is undefined. */
const inherited = (prototype: object, key: string, at: Placed): Term =>
  methodIn(OBJECT_METHODS, key, at) ?? (key in prototype ? opaque(at) : knownAt(undefined, at))

function textMember(atom: Atom, key: string, at: Placed): Term {
  const text = textIn(atom)
  if (key === 'length') return text === undefined ? opaqueFrom([atom], at, TRUTHY) : knownAt(text.length, at)
  if (!INDEX.test(key)) return stringMethod(key, at) ?? inherited(String.prototype, key, at)
  const start = atom.kind === 'partial' ? atom.parts[0] : text
  const isKnown = text !== undefined || Number(key) < (start?.length ?? 0)
  return isKnown ? knownAt(start?.[Number(key)], at) : verdictOn([atom], opaqueFrom([atom], at))
}

/** An unknown value that depends on which of the members a run has. */
export function unsteady(members: readonly Member[], at: Placed, outcomes?: number): Term {
  const varying = members.flatMap(({ term, when }): Term[] =>
    when ? [{ kind: 'one-of', span: at.span, options: atomsIn(term).map(atom => ({ term: atom, when })) }] : [],
  )
  return opaqueFrom(varying, at, outcomes)
}

export function memberAt(members: readonly Member[], index: number, at: Placed): Term {
  const firstUnsteady = members.findIndex(({ when }) => when)
  if (firstUnsteady < 0 || index < firstUnsteady) return members[index]?.term ?? knownAt(undefined, at)
  // That the list may be too short is told as an unknown value, which no rule takes for the text "undefined".
  return anyMember(members.slice(firstUnsteady), unsteady(members, at), at)
}

function listMember(machine: Machine, list: Reference, key: string, at: Placed): Term | undefined {
  if (INDEX.test(key)) return memberAt(membersOf(machine, list), Number(key), at)
  if (key !== 'length') return undefined
  const members = membersOf(machine, list)
  if (isSteady(members)) return knownAt(members.length, at)
  return unsteady(members, at, members.some(({ when }) => !when) ? TRUTHY : PRIMITIVE)
}

function builtInMember(machine: Machine, object: Reference, key: string, at: Placed): Term {
  const { trait } = object.target
  switch (trait?.kind) {
    case undefined:
      if (isList(object)) return methodIn(LIST_METHODS, key, at) ?? inherited(Array.prototype, key, at)
      return inherited(Object.prototype, key, at)
    case 'function':
    case 'class':
      return (
        methodIn(FUNCTION_METHODS, key, at) ??
        (key === 'prototype' ? opaque(at) : inherited(Function.prototype, key, at))
      )
    case 'promise':
      return methodIn(PROMISE_METHODS, key, at) ?? opaque(at)
    case 'pattern':
      return methodIn(PATTERN_METHODS, key, at) ?? opaque(at)
    case 'module':
      return trait.member(key, at, machine)
    default:
      return opaque(at)
  }
}

function objectMember(machine: Machine, object: Reference, key: string, at: Placed): Term {
  const kind = object.target.trait?.kind
  if (kind === 'url') return urlPart(machine, object, key, at)
  if (kind === 'map' || kind === 'set')
    return key === 'size' ? sizeOf(machine, object, at) : (methodIn(COLLECTION_METHODS, key, at) ?? opaque(at))
  if (isList(object)) {
    const isOwn = machine.read(object.target).properties.has(key)
    if (!isOwn) return listMember(machine, object, key, at) ?? builtInMember(machine, object, key, at)
  }
  if (kind === 'module' && !machine.read(object.target).properties.has(key))
    return builtInMember(machine, object, key, at)
  const from = (holder: HeapObject | undefined): Term =>
    holder
      ? ownValue(machine, object, key, at, () => from(holder.prototype), holder)
      : builtInMember(machine, object, key, at)
  return from(object.target)
}

/** Reads `object.key`. */
export function getMember(machine: Machine, object: Term, key: string, at: Placed): Term {
  const hasOthers = object.kind === 'one-of' && !atomsIn(machine.narrowed(object)).every(isNullish)
  return forEachAtom(machine, object, at, atom => {
    if (atom.kind === 'object') return objectMember(machine, atom, key, at)
    if (atom.kind === 'native')
      return atom.member?.(key, at, machine) ?? methodIn(FUNCTION_METHODS, key, at) ?? opaque(at)
    if (atom.kind === 'unknown') {
      machine.mayThrow(at)
      return unknownMember(machine, atom, key, at)
    }
    if (isText(atom)) return textMember(atom, key, at)
    if (!isNullish(atom)) return numberMethod(key, at) ?? inherited(Number.prototype, key, at)
    // Where the object may be something else, the runs in which it is nothing end here.
    return hasOthers ? machine.leave('throw', opaque(at)) : machine.fail(at)
  })
}

/** The method that a call of `receiver.key()` runs. That of an unknown receiver is told by its name where it can be. */
export function getMethod(machine: Machine, receiver: Atom, key: string, at: Placed): Term {
  if (receiver.kind !== 'unknown') return getMember(machine, receiver, key, at)
  machine.mayThrow(at)
  return (
    methodIn(UNKNOWN_LIST_METHODS, key, at) ??
    methodIn(PROMISE_METHODS, key, at) ??
    getMember(machine, receiver, key, at)
  )
}

/** The name that a value gives as a key. Undefined when it is not known. */
export function keyIn(machine: Machine, key: Atom, at: Placed): string | undefined {
  return textIn(toText(machine, key, at))
}

/** Reads `object[key]`. A key that is not known picks any value that it may name. */
export function getComputed(machine: Machine, object: Term, key: Term, at: Placed): Term {
  return forEachAtom(machine, key, at, name => {
    const text = keyIn(machine, name, at)
    if (text !== undefined) return getMember(machine, object, text, at)
    return forEachAtom(machine, object, at, table => {
      machine.mayThrow(at)
      const lacking = opaqueFrom([name, table], at)
      if (table.kind === 'unknown') return { ...lacking, parameter: table.parameter }
      if (table.kind !== 'object' || (table.target.trait?.kind ?? 'module') !== 'module') return lacking
      const contents = machine.read(table.target)
      const keys = keysOf(contents).filter(each => mayEqual(name, each))
      const terms = isList(table)
        ? membersOf(machine, table).map(({ term }) => term)
        : keys.map(each => getMember(machine, table, each, at))
      const isClosed = terms.length > 0 && contents.gaps.length === 0 && !contents.later
      return anyOf([...terms, { ...lacking, isLookupMiss: isClosed }], at)
    })
  })
}

function setInList(machine: Machine, list: Reference, key: string, value: Term, at: Placed): void {
  const contents = machine.edit(list.target)
  const members = contents.members ?? []
  const size = key === 'length' ? value : knownAt(Math.max(members.length, Number(key) + 1), at)
  const length = size.kind === 'known' && typeof size.value === 'number' ? size.value : undefined
  if (key === 'length' && length === 0) return void (contents.members = [])
  if (length === undefined || !(length >= 0 && length <= MAX_ITEMS) || !isSteady(members))
    return scatter(machine, list, key === 'length' ? opaqueFrom([value], at) : value, at)
  while (members.length < length) members.push({ term: knownAt(undefined, at), isHole: true })
  members.length = Math.floor(length)
  if (key !== 'length') members[Number(key)] = { term: value }
}

/** The value is written to some place in the list that is not known. */
function scatter(machine: Machine, list: Reference, value: Term, at: Placed): void {
  const contents = machine.edit(list.target)
  const members = [...(contents.members ?? []), { term: value }, anyMembers(opaqueFrom([value], at))]
  contents.members = bounded(shuffled(members), at)
}

function accessorOf(machine: Machine, holder: HeapObject | undefined, key: string): Accessor | undefined {
  if (!holder) return undefined
  const value = machine.read(holder).properties.get(key)?.definitions[0]?.value
  if (!value) return accessorOf(machine, holder.prototype, key)
  return value.kind === 'accessor' && !value.isData ? value : undefined
}

/** The ref that a reactive object holds under the key, and writes through to. */
function refUnder(machine: Machine, { target }: Reference, key: string): Reference | undefined {
  const value = target.isReactive ? machine.read(target).properties.get(key)?.definitions[0]?.value : undefined
  return value?.kind === 'object' && value.target.trait?.kind === 'ref' ? value : undefined
}

function setInObject(machine: Machine, object: Reference, key: string, value: Term, at: Placed): void {
  if (isList(object) && (key === 'length' || INDEX.test(key))) return setInList(machine, object, key, value, at)
  if (object.target.trait?.kind === 'url') return setUrlPart(machine, object, key, value, at)
  const accessor = accessorOf(machine, object.target, key)
  if (accessor) return accessor.set?.(machine, value, at, object)
  const ref = refUnder(machine, object, key)
  define(machine, ref ?? object, ref ? 'value' : key, propertyWith(value, at), at)
}

/** Does `object[key] = value`. */
export function setMember(machine: Machine, object: Term, key: Term, value: Term, at: Placed): void {
  forEachAtom(machine, object, at, atom => {
    if (atom.kind !== 'object') {
      machine.mayThrow(at)
      machine.forgetUnknowns()
      const isLeftAlone = atom.kind !== 'unknown' || atom.identity.leavesArguments
      if (isLeftAlone) release(machine, value, at)
      else handOver(machine, [value], opaque(at))
      return NOTHING
    }
    const { later, isFrozen } = machine.read(atom.target)
    if (isFrozen) return machine.fail(at)
    if (later) handOver(machine, [value], later)
    return forEachAtom(machine, key, at, name => {
      const text = keyIn(machine, name, at)
      if (text !== undefined) setInObject(machine, atom, text, value, at)
      else if (isList(atom)) scatter(machine, atom, value, at)
      else {
        open(machine.edit(atom.target), opaqueFrom([name], at))
        // The object is read back under such a key as unknown, so a change to the value that way would go unseen.
        release(machine, value, at)
      }
      return NOTHING
    })
  })
}

/** Does `delete object[key]`. */
export function deleteMember(machine: Machine, object: Term, key: Term, at: Placed): void {
  machine.forgetUnknowns()
  forEachAtom(machine, object, at, atom => {
    if (atom.kind !== 'object') return NOTHING
    return forEachAtom(machine, key, at, name => {
      const text = keyIn(machine, name, at)
      if (isList(atom)) return (scatter(machine, atom, knownAt(undefined, at), at), NOTHING)
      const { properties } = machine.edit(atom.target)
      if (text !== undefined && !properties.get(text)?.later) properties.delete(text)
      else
        for (const [each, own] of properties) if (mayEqual(name, each)) properties.set(each, { ...own, absent: ALWAYS })
      return NOTHING
    })
  })
}

/** What a spread or a `for … of` takes from the value. */
export function iterated(machine: Machine, source: Term, at: Placed): Member[] {
  const options = optionsIn(machine.narrowed(source))
  return options.flatMap(({ term, when }) => {
    const own = membersIn(machine, term, at)
    return options.length > 1 ? own.map(member => onlyIn(when, member)) : own
  })
}

function membersIn(machine: Machine, atom: Atom, at: Placed): Member[] {
  if (atom.kind === 'object') {
    const kind = atom.target.trait?.kind
    if (isList(atom)) return membersOf(machine, atom).map(member => ({ ...member, isHole: false }))
    if (kind === 'map' || kind === 'set') return entriesIn(machine, atom, kind === 'map' ? 'entries' : 'values', at)
  }
  const text = textIn(atom)
  if (text !== undefined)
    return bounded(asMembers(Array.from(text.slice(0, MAX_ITEMS * 2 + 2), each => knownAt(each, at))), at)
  machine.mayThrow(at)
  if (atom.kind === 'known') return []
  return [anyMembers(atom.kind === 'unknown' ? atom : opaqueFrom([atom], atom))]
}
