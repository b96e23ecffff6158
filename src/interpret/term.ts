import type { Class, Node } from 'oxc-parser'
import type { Holder, Placed, Span } from '../model/types/span.ts'
import type { WrittenAttribute } from '../model/types/tag.ts'
import type { Cause, Known, PartlyKnown, Reason, Scalar, Unknown } from '../model/types/value.ts'
import type { FunctionNode, NodeOf } from '../syntax/script/tree.ts'
import type { Call } from './call.ts'
import type { Decision, Guard } from './guard.ts'
import type { Machine, State } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Deferred } from './defer.ts'
import { Cell } from './heap.ts'

/** A value while code runs. */
export type Term = Atom | OneOf
export type Atom = Known | PartlyKnown | Opaque | Reference | Native

// The outcomes of an unknown value, as tests tell them apart.
export const UNDEFINED = 0b0001
export const NULL = 0b0010
/** `false`, `0` or the empty text. */
export const EMPTY = 0b0100
export const TRUTHY = 0b1000
export const NULLISH = UNDEFINED | NULL
export const FALSY = NULLISH | EMPTY
/** A text, a number or a boolean. */
export const PRIMITIVE = EMPTY | TRUTHY

/** What all copies of one unknown value share, so that a second test of it goes the same way as the first. */
export interface Identity extends Decision {
  /** Its members and the comparisons with it, as they were given out since unread code last ran. */
  derived?: { epoch: object; terms: Map<string, Opaque> }
  /** A call of it, or of anything taken from it, changes no argument. */
  leavesArguments?: boolean
}

export interface Opaque extends Unknown {
  because: readonly Reason[]
  identity: Identity
  /** It is what a table gives for a key that it lacks, which is most likely nothing. */
  isLookupMiss?: boolean
  madeBy?: Call
}

export interface Reference extends Placed {
  kind: 'object'
  target: HeapObject
  /** The call that gave this function or unknown value, which may wrap a component among its arguments. */
  madeBy?: Call
}

/** A function or a namespace that is modelled. */
export interface Native extends Placed {
  kind: 'native'
  call?: Method
  member?: (key: string, at: Placed, machine: Machine) => Term | undefined
}
export type Method = (call: Call) => Term

export interface Option {
  term: Atom
  when: Guard
}

export interface OneOf {
  kind: 'one-of'
  options: readonly Option[]
  span: Span
}

/** A property whose value is worked out when it is read. */
export interface Accessor {
  kind: 'accessor'
  get: (machine: Machine, at: Placed, self: Term) => Term
  set?: (machine: Machine, value: Term, at: Placed, self: Term) => void
  /** It stands for plain data that is costly to make, so a spread copies it unread. */
  isData?: boolean
}

/** One place that gives a key its value. */
export interface Definition extends Placed {
  value: Term | Accessor
  when: Guard
  written?: WrittenAttribute
  /** The earlier definitions that it replaces, as `{ ...base, name }` does. */
  overrides?: Span[]
  /** A later spread that could not be read may give the key another value. */
  replaceable?: boolean
}

export interface Property {
  /** There are several when conditions decide between them. */
  definitions: readonly Definition[]
  /** The runs in which the object lacks the key. */
  absent?: Guard
  /** What code that may run at any time may put there. */
  later?: Opaque
}

export interface Member {
  term: Term
  /** Absent for a member that every run has, once. */
  when?: Guard
  /** It stands for any number of members. */
  repeats?: boolean
  isHole?: boolean
}

export interface Contents {
  properties: Map<string, Property>
  /** Spreads and computed keys that may add keys. */
  gaps: readonly Opaque[]
  /** Present on a list. */
  members?: Member[]
  /** The order of the keys differs between runs. */
  isShuffled?: boolean
  isFrozen?: boolean
  /** Code that may run at any time may change any part. */
  later?: Opaque
}

export interface Closure {
  kind: 'function'
  node: FunctionNode
  scope: Scope
}

export interface Constructor {
  kind: 'class'
  node: Class
  scope: Scope
  parent?: Term
  methods: HeapObject
}

export interface Pending {
  kind: 'promise'
  /** It has no options if every run rejects. */
  result: Term
  /** Present if some run rejects. */
  error?: Term
  /** What the work read after it first waited. If that has changed by the time of the `await`, the result is stale. */
  reads: ReadonlyMap<Cell, unknown>
}

/** What an object is, besides its properties. A ref is a box with a `value`, which templates and head input open. */
export type Trait =
  | Closure
  | Constructor
  | Pending
  | { kind: 'ref'; isComputed?: boolean }
  | { kind: 'element'; node: NodeOf<'JSXElement' | 'JSXFragment'>; scope: Scope; state: State }
  | { kind: 'pattern'; source: string; flags: string }
  | { kind: 'module'; member: (key: string, at: Placed, machine: Machine) => Term }
  | { kind: 'url'; isQuery?: boolean }
  | { kind: 'map' | 'set' }

export class HeapObject extends Cell<Contents> {
  trait: Trait | undefined
  prototype: HeapObject | undefined
  /** The object literal that made it. */
  literal: Node | undefined
  /** A framework watches it. It opens the refs that it holds, and whoever gets it is meant to write to it. */
  isReactive = false
  /** It only gives access to this other object, as a ref that is taken from a reactive one does. */
  standsFor: Term | undefined
  /** A framework supplies it, so code that we cannot read is taken to leave it alone. */
  isReadOnly = false
}

/** The content of a variable. */
export interface Stored {
  term: Term
  /** What code that may run at any time may assign. */
  later?: Opaque
}

export class Slot extends Cell<Stored> {
  /** The statement that declares the variable, if that was put off. Running it gives the variable a new slot. */
  deferred: Deferred | undefined
}

export const NOWHERE: Span = { file: '', start: 0, end: 0 }

/** The value of code that does not come back, such as a call that throws. */
export const NOTHING: OneOf = { kind: 'one-of', options: [], span: NOWHERE }

export function knownAt(value: Scalar, { span, via }: Placed): Known {
  return { kind: 'known', value, span, via }
}

export function opaqueFor(because: readonly Reason[], { span }: Placed, outcomes = FALSY | TRUTHY): Opaque {
  return { kind: 'unknown', span, because, identity: { outcomes, because } }
}

export function opaque(at: Placed, cause: Cause = 'unread'): Opaque {
  return opaqueFor([{ cause, span: at.span }], at)
}

/** An unknown value, of a package that is known to change nothing that it is given. */
export function harmless(at: Placed, cause?: Cause): Opaque {
  const term = opaque(at, cause)
  term.identity.leavesArguments = true
  return term
}

/** An unknown value that comes from another, and is unknown for the same reasons. */
export function derivedFrom(source: Opaque, at: Placed, outcomes?: number): Opaque {
  const term = opaqueFor(source.because, at, outcomes)
  term.parameter = source.parameter
  term.limit = source.limit
  term.identity.leavesArguments = source.identity.leavesArguments
  return term
}

/** What stands for a value that was given up on. It counts as unread, where another unknown text does not. */
export function givenUp(at: Placed, limit: string): Opaque {
  return { ...opaque(at), limit }
}

export function native(call: Method, at: Placed): Native {
  return { kind: 'native', call, span: at.span }
}

export function traitOf<Kind extends Trait['kind']>(term: Term, kind: Kind): (Trait & { kind: Kind }) | undefined {
  const trait = term.kind === 'object' ? term.target.trait : undefined
  return trait?.kind === kind ? (trait as Trait & { kind: Kind }) : undefined
}

export const isText = (term: Term): boolean =>
  term.kind === 'partial' || (term.kind === 'known' && typeof term.value === 'string')

export const textIn = (term: Term): string | undefined =>
  term.kind === 'known' && typeof term.value === 'string' ? term.value : undefined

export const isNullish = (term: { kind: string; value?: unknown }): boolean =>
  term.kind === 'known' && (term.value === null || term.value === undefined)

export function joinedVia(first: Placed['via'], second: Placed['via']): Placed['via'] {
  if (!second?.length || first === second) return first
  if (!first?.length) return second
  const added = second.filter(holder => !first.includes(holder))
  return added.length > 0 ? [...first, ...added] : first
}

/** The term as seen through more variables. A fix to a literal is safe only if all of those feed nothing but head. */
export function withVia<Given extends Term>(term: Given, via: Placed['via']): Given {
  if (!via?.length || term.kind === 'unknown' || term.kind === 'native') return term
  if (term.kind === 'one-of')
    return { ...term, options: term.options.map(({ term: atom, when }) => ({ term: withVia(atom, via), when })) }
  const joined = joinedVia(term.via, via)
  return joined === term.via ? term : { ...term, via: joined }
}

/** Stands for other code of the file that reads a value too, which makes a fix to it unsafe. */
export const sharedIn = (file: string): Holder[] => [{ file, headOnly: false, exportedAs: [] }]

/** The entry of a table, unless the key only names something that every object has. */
export function entryIn<Entry>(table: Readonly<Record<string, Entry>>, key: string): Entry | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined
}
