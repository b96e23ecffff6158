import type { Placed, Span } from '../../model/types/span.ts'
import type { WrittenAttribute } from '../../model/types/tag.ts'
import type { Cause, Known, PartlyKnown, Reason, Unknown } from '../../model/types/value.ts'
import type { Element } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { Context } from './context.ts'
import { MAX_OPTIONS } from '../../interpret/limits.ts'

export { knownAt } from '../../interpret/term.ts'

/** A view of what an expression may be at run time: a snapshot of the interpreter's heap that readers may reshape. */
export type Abstract = Definite | { kind: 'choice'; options: Definite[]; span: Span; because?: readonly Reason[] }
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
  module: Module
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

/** An unknown value at a place. Without a cause, it has that of the value which it stands for. */
export function unknownAt(at: Placed & { because?: readonly Reason[] }, cause?: Cause): Unknown {
  const { span, via } = at
  return { kind: 'unknown', span, via, because: cause ? [{ cause, span }] : at.because }
}

/** What stands for a value that was given up on. It counts as unread, where another unknown text does not. */
export function pastLimit(at: Placed, limit: string): Unknown {
  return { ...unknownAt(at), limit }
}

/** The limit that cut off some of the value, if any did. */
export function limitIn(value: Abstract): string | undefined {
  return alternatives(value).flatMap(option => ('limit' in option ? (option.limit ?? []) : []))[0]
}

export function alternatives(value: Abstract): Definite[] {
  return value.kind === 'choice' ? value.options : [value]
}

export function either(values: Abstract[], span: Span): Abstract {
  const options = [...new Set(values.flatMap(alternatives))]
  if (options.length > MAX_OPTIONS) return pastLimit({ span }, `${MAX_OPTIONS} values`)
  const because = values.flatMap(value => (value.kind === 'choice' ? (value.because ?? []) : []))
  return options.length === 1 && options[0] ? options[0] : { kind: 'choice', options, span, because }
}

export function mapAlternatives(value: Abstract, change: (option: Definite) => Abstract): Abstract {
  if (value.kind !== 'choice') return change(value)
  const changed = either(value.options.map(change), value.span)
  return changed.kind === 'choice' && value.because
    ? { ...changed, because: [...value.because, ...(changed.because ?? [])] }
    : changed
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
