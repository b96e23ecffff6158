import type { Placed, Span } from './span.ts'

export type Scalar = string | number | boolean | null | undefined

/** What makes no sensible text when it is joined into a string. */
export type Stringified = 'ref' | 'object' | 'promise' | 'undefined'

/** What decides a value that the source does not. `unread` is code that we could not follow. */
export type Cause = 'request' | 'data' | 'environment' | 'build' | 'unread'

/** A cause, with the code through which it comes in. */
export interface Reason {
  cause: Cause
  span: Span
  /** It is a prop of the component, so each use of the component may give another value. */
  isProp?: boolean
}

/** How source code came by a value. */
export interface Origins extends Placed {
  /** Why the value is not known, or not known in full. */
  because?: readonly Reason[]
  stringifies?: Stringified
  /** It is a `URL` object, which prints as this value. */
  isUrl?: boolean
  /** It is a promise of this value. */
  isPromise?: boolean
  /** The data that it is, or is the JSON of. `GAP` stands for an unknown value, and as a key for any further ones. */
  json?: unknown
}

export interface Known extends Origins {
  kind: 'known'
  value: Scalar
  /** Set when the span is exactly one literal, so that a fix can replace it. */
  written?: 'script' | 'markup'
  /** This `undefined` stands for any falsy value, as the left side of `a && b` does. Its text is not known. */
  isAnyFalsy?: boolean
}

/** A string with gaps, such as a template literal. `null` is a gap. */
export interface PartlyKnown extends Origins {
  kind: 'partial'
  parts: (string | null)[]
  /** A gap stands for values that were given up on at this limit. */
  limit?: string
}

export interface Unknown extends Origins {
  kind: 'unknown'
  /** A parameter of the enclosing function: its callers decide. */
  parameter?: boolean
  /** Why it was not read, as the report lists it: `the template is in Pug`. Default: told from the code at the span. */
  reason?: string
  /** The code tells the value, and it was given up on at this limit: `32 values`. */
  limit?: string
}

/** An object, a list or a function where an attribute value stands. */
export interface Structure extends Origins {
  kind: 'object' | 'list' | 'function'
  /** The direct members of an object. */
  members?: ReadonlyMap<string, Value>
  /** What a `titleTemplate` function returns for a title. */
  apply?: (title: Value) => Value
  /** The parameter of such a function, if it has no default and `undefined` may give another result than `''`. */
  bareParameter?: Span
}

export interface Choice extends Placed {
  kind: 'choice'
  options: Single[]
  /** What decides between the options. */
  because?: readonly Reason[]
}

export type Single = Known | PartlyKnown | Unknown | Structure
export type Value = Single | Choice
export type KnownText = Known & { value: string }

export function known(value: Scalar, span: Span): Known {
  return { kind: 'known', value, span }
}

export function optionsOf(value: Value | undefined): Single[] {
  if (!value) return []
  return value.kind === 'choice' ? value.options : [value]
}

export function oneOf(values: Value[], span: Span): Value {
  const options = values.flatMap(optionsOf)
  if (options.length === 1 && options[0]) return options[0]
  const because = values.flatMap(value => (value.kind === 'choice' ? (value.because ?? []) : []))
  return because.length > 0 ? { kind: 'choice', options, span, because } : { kind: 'choice', options, span }
}

function isKnownText(value: Value | undefined): value is KnownText {
  return value?.kind === 'known' && typeof value.value === 'string'
}

/** Every string that the value is known to take in some run. */
export function textsOf(value: Value | undefined): KnownText[] {
  return optionsOf(value).filter(isKnownText)
}

/** The string that the value takes in every run, if there is one. */
export function textOf(value: Value | undefined): string | undefined {
  if (value?.kind !== 'choice') return isKnownText(value) ? value.value : undefined
  const { options } = value
  const texts = textsOf(value)
  const first = texts[0]?.value
  return texts.length === options.length && texts.every(text => text.value === first) ? first : undefined
}

/** Stands for a gap in `outlinesOf`. A private-use character, so no real text holds it. */
export const GAP = '\uE000'

export interface Outline {
  text: string
  value: Known | PartlyKnown
}

/** Known and partly known strings alike, with `GAP` for what is not known. */
export function outlinesOf(value: Value | undefined): Outline[] {
  return optionsOf(value).flatMap<Outline>(option => {
    if (option.kind === 'partial') return [{ text: option.parts.map(part => part ?? GAP).join(''), value: option }]
    return isKnownText(option) ? [{ text: option.value, value: option }] : []
  })
}

/** True in every run: the value is `true`. */
export function isTrue(value: Value | undefined): boolean {
  return value?.kind === 'known' && value.value === true
}

/** True in every run: unhead leaves out an attribute with this value. */
export function isAbsent(value: Value | undefined): boolean {
  return optionsOf(value).every(option => option.kind === 'known' && (option.value ?? false) === false)
}

/** True in every run: the value is more than white space. */
export function isFilled(value: Value | undefined): boolean {
  if (value === undefined) return false
  return optionsOf(value).every(option => {
    if (option.kind === 'partial') return option.parts.some(part => part?.trim())
    if (option.kind === 'known') return !isAbsent(option) && String(option.value).trim() !== ''
    return option.kind !== 'unknown'
  })
}

/** Joins strings, known or not, into one value. */
export function concatenate(parts: (string | null)[], span: Span): Known | PartlyKnown {
  const merged: (string | null)[] = []
  for (const part of parts) {
    const last = merged.at(-1)
    const repeatsGap = last === null && part === null
    if (typeof last === 'string' && part !== null) merged[merged.length - 1] = last + part
    else if (part !== '' && !repeatsGap) merged.push(part)
  }
  return merged.includes(null) ? { kind: 'partial', parts: merged, span } : known(merged.join(''), span)
}
