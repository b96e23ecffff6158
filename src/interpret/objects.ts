import type { Placed } from '../model/types/span.ts'
import type { Guarded } from './choice.ts'
import type { Machine } from './machine.ts'
import type { Accessor, Contents, Definition, Member, Opaque, Property, Reference, Term, Trait } from './term.ts'
import { anyOf, doubted, oneOfAll, outcomesOf } from './choice.ts'
import { forEachAtom } from './fork.ts'
import { ALWAYS, canBothHold } from './guard.ts'
import { anyMembers, bounded, isSteady, withGaps } from './join.ts'
import { MAX_ITEMS } from './limits.ts'
import { derivedFrom, givenUp, HeapObject, isText, joinedVia, NOTHING, opaque, TRUTHY, withVia } from './term.ts'

// `0` or `12`, but not `012`.
export const INDEX = /^(?:0|[1-9]\d{0,8})$/

/** An object without a machine is there in every run. It suits data that is made on first use and then kept. */
export function newObject(machine: Machine | undefined, { span, via }: Placed, trait?: Trait): Reference {
  const target = new HeapObject({ properties: new Map(), gaps: [] }, machine?.layer)
  target.trait = trait
  return { kind: 'object', target, span, via }
}

export function newList(machine: Machine | undefined, members: Member[], at: Placed): Reference {
  const list = newObject(machine, at)
  list.target.initial.members = bounded(members, at)
  if (machine) machine.task.steps += members.length >> 4
  return list
}

export const asMembers = (terms: readonly Term[]): Member[] => terms.map(term => ({ term }))

export const propertyWith = (value: Term | Accessor, { span, via }: Placed): Property => ({
  definitions: [{ value, span, via, when: ALWAYS }],
})

export function objectWith(
  machine: Machine | undefined,
  members: Record<string, Term | Accessor>,
  at: Placed,
  trait?: Trait,
): Reference {
  const object = newObject(machine, at, trait)
  for (const [key, value] of Object.entries(members)) object.target.initial.properties.set(key, propertyWith(value, at))
  return object
}

export const isList = (term: Term): boolean => term.kind === 'object' && term.target.initial.members !== undefined

/** Gives the key a new property, which keeps the doubt that other code may write to it. */
export function define(machine: Machine, { target }: Reference, key: string, property: Property, at: Placed): void {
  const contents = machine.edit(target)
  const { later, absent } = contents.properties.get(key) ?? {}
  // Where the key was missing, it now comes last.
  if (absent && [...contents.properties.keys()].at(-1) !== key) contents.isShuffled = true
  if (contents.properties.size < MAX_ITEMS) contents.properties.set(key, later ? { ...property, later } : property)
  else open(contents, givenUp(at, `${MAX_ITEMS} keys`))
}

/** The same inside an object literal, where a fix to the later of two keys has to know of the earlier. */
export function override(machine: Machine, object: Reference, key: string, property: Property, at: Placed): void {
  const old = machine.read(object.target).properties.get(key)
  if (!old) return define(machine, object, key, property, at)
  const earlier = old.definitions.flatMap(({ span, overrides = [] }) => [span, ...overrides])
  const own = property.definitions.map(each => ({
    ...each,
    overrides: [...new Set([...earlier, ...(each.overrides ?? [])])],
  }))
  const { absent } = property
  const kept = absent ? old.definitions.map(each => ({ ...each, when: absent })) : []
  define(
    machine,
    object,
    key,
    { definitions: absent ? [...kept, ...property.definitions] : own, absent: absent && old.absent },
    at,
  )
}

/** Something unknown is written over the object: it may add keys, and replace the values of those that are there. */
export function open(contents: Contents, gap: Opaque): void {
  contents.gaps = withGaps(contents.gaps, [gap])
  for (const [key, property] of contents.properties) {
    if (property.definitions.every(({ replaceable }) => replaceable)) continue
    const definitions = property.definitions.map(definition => ({ ...definition, replaceable: true }))
    contents.properties.set(key, { ...property, definitions })
  }
}

/** The keys in the order that `Object.keys` gives them: indexes first. Private fields are none. */
export function keysOf({ properties }: Contents): string[] {
  const keys = [...properties.keys()].filter(key => !key.startsWith(PRIVATE))
  const indexes = keys.filter(key => INDEX.test(key)).sort((a, b) => Number(a) - Number(b))
  return indexes.length > 0 ? [...indexes, ...keys.filter(key => !INDEX.test(key))] : keys
}

/** Starts the key of a private field. No code can spell it. */
export const PRIVATE = '\0#'

/** The definitions that the present runs can have, and whether some of those runs lack the key. */
export function inForce(machine: Machine, { definitions, absent, later }: Property): Property {
  const { facts } = machine
  if (facts.length === 0) return { definitions, absent, later }
  const possible = definitions.filter(({ when }) => canBothHold(facts, when))
  const mayLack = absent !== undefined && canBothHold(facts, absent)
  return {
    definitions: possible.length > 0 || mayLack ? possible : definitions,
    absent: mayLack ? absent : undefined,
    later,
  }
}

/** The value that one definition gives, as it is read through the reference. */
export function valueOf(machine: Machine, object: Reference, { value, via }: Definition, at: Placed): Term {
  const term = value.kind === 'accessor' ? value.get(machine, at, object) : value
  const seen = withVia(machine.narrowed(term), joinedVia(via, object.via))
  return object.target.isReactive ? insideReactive(machine, seen, at) : seen
}

function insideReactive(machine: Machine, term: Term, at: Placed): Term {
  return forEachAtom(machine, term, at, atom => {
    if (atom.kind !== 'object') return atom
    if (!atom.target.trait) atom.target.isReactive = true
    return atom.target.trait?.kind === 'ref' ? ownValue(machine, atom, 'value', at, () => opaque(at)) : atom
  })
}

/** The value of a key of the object itself. `otherwise` gives that of the runs in which it lacks the key. */
export function ownValue(
  machine: Machine,
  object: Reference,
  key: string,
  at: Placed,
  otherwise: () => Term,
  holder = object.target,
): Term {
  const contents = machine.read(holder)
  const stored = contents.properties.get(key)
  const [gap] = contents.gaps
  const lacking = (): Term => (gap ? unknownMember(machine, gap, key, at) : otherwise())
  const later = stored?.later ?? contents.later
  const term = stored ? valueOfProperty(machine, object, stored, at, lacking) : lacking()
  return later ? doubted(term, later) : term
}

function valueOfProperty(machine: Machine, object: Reference, stored: Property, at: Placed, lacking: () => Term): Term {
  const { definitions, absent } = inForce(machine, stored)
  const [only] = definitions
  if (only && definitions.length === 1 && !absent && !only.replaceable) return valueOf(machine, object, only, at)
  const terms = definitions.map((each): Guarded => ({ term: valueOf(machine, object, each, at), when: each.when }))
  if (definitions.some(({ replaceable }) => replaceable)) terms.push({ term: lacking(), when: ALWAYS })
  else if (absent) terms.push({ term: lacking(), when: absent })
  return oneOfAll(terms, at)
}

/** The same unknown value each time, until unread code runs. So `if (post.title)` tells about a later `post.title`. */
export function unknownMember(machine: Machine, source: Opaque, key: string, at: Placed, outcomes?: number): Opaque {
  const { identity } = source
  if (identity.derived?.epoch !== machine.epoch) identity.derived = { epoch: machine.epoch, terms: new Map() }
  const known = identity.derived.terms.get(key)
  if (known) return { ...known, span: at.span }
  const term = derivedFrom(source, at, outcomes)
  identity.derived.terms.set(key, term)
  return term
}

/** The members of a list, as they are read through the reference. */
export function membersOf(machine: Machine, list: Reference): Member[] {
  const { members = [], later } = machine.read(list.target)
  const seen = members.flatMap(member => {
    if (member.when && !canBothHold(machine.facts, member.when)) return []
    const term = withVia(member.term, list.via)
    return later ? { term: doubted(term, later), when: ALWAYS, repeats: true } : { ...member, term }
  })
  machine.task.steps += members.length >> 4
  return later ? [...seen, anyMembers(later)] : seen
}

/** The members of a list one by one, as a loop meets them that may add to the list. */
export function liveMembers(machine: Machine, list: Reference): (index: number) => Member | undefined {
  const initial = membersOf(machine, list)
  // Where the places of members are not known, neither is that of one which comes meanwhile.
  if (!isSteady(initial)) return index => initial[index]
  return index => {
    const { members = [], later } = machine.read(list.target)
    const member = members[index]
    return member && { ...member, term: withVia(later ? doubted(member.term, later) : member.term, list.via) }
  }
}

/** Any one of the members, or else the fallback. */
export function anyMember(members: readonly Member[], fallback: Term, at: Placed): Term {
  return anyOf([...members.map(({ term }) => term), fallback], at)
}

/** Copies the properties of the source, as a spread or `Object.assign` does. */
export function spread(machine: Machine, object: Reference, source: Term, at: Placed, skipped: string[] = []): void {
  forEachAtom(machine, source, at, atom => {
    const isFalsy = (outcomesOf(atom, machine.facts) & TRUTHY) === 0
    if (isFalsy || (atom.kind === 'known' && !isText(atom))) return NOTHING
    const isPlain = atom.kind === 'object' && !isList(atom) && (atom.target.trait?.kind ?? 'module') === 'module'
    if (!isPlain) {
      open(machine.edit(object.target), atom.kind === 'unknown' ? atom : opaque(atom))
      return NOTHING
    }
    const contents = machine.read(atom.target)
    for (const gap of contents.later ? [...contents.gaps, contents.later] : contents.gaps)
      open(machine.edit(object.target), gap)
    machine.task.steps += contents.properties.size >> 3
    if (contents.isShuffled) machine.edit(object.target).isShuffled = true
    for (const key of keysOf(contents)) {
      const stored = contents.properties.get(key)
      if (!stored || skipped.includes(key)) continue
      const { definitions, absent, later = contents.later } = inForce(machine, stored)
      const copies = definitions.map(definition => {
        const isLazy = definition.value.kind === 'accessor' && definition.value.isData
        const copy = isLazy ? definition.value : valueOf(machine, atom, definition, definition)
        const value = later && copy.kind !== 'accessor' ? doubted(copy, later) : copy
        return { ...definition, value, via: joinedVia(definition.via, atom.via) }
      })
      if (copies.length > 0) override(machine, object, key, { definitions: copies, absent }, at)
    }
    return NOTHING
  })
}
