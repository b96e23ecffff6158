import type { Node } from 'oxc-parser'
import type { Holder, Placed, Span } from '../../model/types/span.ts'
import type { WrittenAttribute } from '../../model/types/tag.ts'
import type { Known, PartlyKnown, Scalar, Unknown } from '../../model/types/value.ts'
import type { Linker } from '../linker.ts'
import type { Element } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { Visit } from './visit.ts'

/** What an expression may be at run time, as far as its text tells. */
export type Abstract = Definite | { kind: 'choice'; options: Definite[]; span: Span }
export type Definite = Known | PartlyKnown | Unknown | ObjectValue | ListValue | FunctionValue | RefValue | ElementValue

export interface Field extends Placed {
  name: string
  certain: boolean
  /** A later spread that could not be read may give it another value. */
  replaceable?: boolean
  /** The earlier fields of this name that it replaces, as `{ ...base, name }` does. */
  overrides?: Span[]
  written?: WrittenAttribute
  /** Lazy, so that reading one key of a large object costs one key. A borrowed value takes the place of its use. */
  value: (use?: Placed) => Abstract
}

export interface ObjectValue extends Placed {
  kind: 'object'
  /** Several fields have one name when conditions decide between them. */
  fields: Field[]
  /** Spreads and computed keys that may add fields. */
  gaps: Unknown[]
  wrappable?: boolean
}

export interface Item {
  value: Abstract
  certain: boolean
}

export interface ListValue extends Placed {
  kind: 'list'
  /** A spread of something unknown is one unknown item that is not certain. */
  items: Item[]
}

export interface FunctionValue extends Placed {
  kind: 'function'
  node: FunctionNode
  context: Context
}

export interface RefValue extends Placed {
  kind: 'ref'
  computed?: boolean
  inner: () => Abstract
}

export interface ElementValue extends Placed {
  kind: 'element'
  element: Element
  context: Context
}

/** An argument, evaluated where it is used so that it knows what it came through. */
export type Argument = (via: readonly Holder[]) => Abstract

/** The arguments of one call, or the props of one use of a component. */
export interface Frame {
  owner: FunctionNode | Module
  args: Argument[]
  outer: Frame | undefined
}

export interface ValueLinker extends Linker {
  /** What the frameworks of the app make of their own functions and globals. */
  suppliedValue?: Evaluator
  /** What a JSON file of the project holds. Undefined when it cannot be read. */
  importedData?: (file: string, source: string) => unknown
}

/** The budget of one head site, shared by all that it leads to. */
export interface Run {
  linker: ValueLinker
  steps: number
  depth: number
  /** Calls into other files are followed for tags, but not for text: that would parse half the project. */
  wantsText: boolean
  /** Set while the test of a condition is worked out. */
  isDeciding?: boolean
  /** Set when the props of a component were looked at, so that each use of it may differ. */
  sawProps?: boolean
  /** Asked first, for what only one kind of file can mean. */
  evaluateSpecial?: Evaluator
  /** Conditions are decided outside functions too. The reader wants what a build has, and not all code to check. */
  decidesEverywhere?: boolean
  /** Set when a route is composed. */
  visit?: Visit
}

/** Gives undefined for an expression that is not its own. */
export type Evaluator = (node: Node, context: Context) => Abstract | undefined

export interface Context {
  module: Module
  frame: Frame | undefined
  via: readonly Holder[]
  run: Run
}

// Bounds for code that doubles at each step. Real input stays far below them.
export const MAX_STEPS = 50_000
export const MAX_DEPTH = 250
const MAX_OPTIONS = 32
export const MAX_ITEMS = 2000
export const MAX_PARAMETERS = 16
export const MAX_TEXT = 1_000_000

export function newContext(module: Module, linker: Linker, visit?: Visit): Context {
  return { module, frame: undefined, via: [], run: { linker, steps: 0, depth: 0, wantsText: false, visit } }
}

export function argumentsOf(owner: Frame['owner'], context: Context): Argument[] | undefined {
  for (let frame = context.frame; frame; frame = frame.outer) if (frame.owner === owner) return frame.args
  return undefined
}

export function placed(node: Pick<Node, 'start' | 'end'>, { module, via }: Context): Placed {
  return { span: module.spanOf(node), via }
}

export function unknownAt({ span, via }: Placed): Unknown {
  return { kind: 'unknown', span, via }
}

/** What stands for a value that was given up on. It counts as unread, where another unknown text does not. */
export function pastLimit(at: Placed, limit: string): Unknown {
  return { ...unknownAt(at), limit }
}

/** The limit that cut off some of the value, if any did. */
export function limitIn(value: Abstract): string | undefined {
  return alternatives(value).flatMap(option => ('limit' in option ? (option.limit ?? []) : []))[0]
}

export function knownAt(value: Scalar, { span, via }: Placed): Known {
  return { kind: 'known', value, span, via }
}

export function alternatives(value: Abstract): Definite[] {
  return value.kind === 'choice' ? value.options : [value]
}

export function either(values: Abstract[], span: Span): Abstract {
  const options = [...new Set(values.flatMap(alternatives))]
  if (options.length > MAX_OPTIONS) return pastLimit({ span }, `${MAX_OPTIONS} values`)
  return options.length === 1 && options[0] ? options[0] : { kind: 'choice', options, span }
}

export function mapAlternatives(value: Abstract, change: (option: Definite) => Abstract): Abstract {
  return value.kind === 'choice' ? either(value.options.map(change), value.span) : change(value)
}

/** Undefined when it cannot be told. */
export function truthOf(value: Abstract): boolean | undefined {
  const truths = new Set(
    alternatives(value).map(option => {
      if (option.kind === 'known') return Boolean(option.value)
      if (option.kind === 'partial') return option.parts.some(Boolean) || undefined
      // A template unwraps a ref, so its truth is that of its value.
      return option.kind === 'unknown' || option.kind === 'ref' ? undefined : true
    }),
  )
  return truths.size === 1 ? [...truths][0] : undefined
}

export function isNullish(value: Definite): boolean {
  return value.kind === 'known' && (value.value === null || value.value === undefined)
}

export function isFalsy(value: Definite): boolean {
  return value.kind === 'known' && !value.value
}
