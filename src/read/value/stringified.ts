import type { Node } from 'oxc-parser'
import type { Stringified } from '../../model/types/value.ts'
import type { Abstract, Definite } from './abstract.ts'
import { unwrap } from '../../syntax/script/tree.ts'
import { alternatives, mapAlternatives, unknownAt } from './abstract.ts'

const isScalar = (value: Definite): value is Extract<Definite, { kind: 'known' | 'partial' | 'unknown' }> =>
  value.kind === 'known' || value.kind === 'partial' || value.kind === 'unknown'

/** What an async function gives. It is read as the value that it will have, so the mark is all that differs. */
export function promised(value: Abstract): Abstract {
  return mapAlternatives(value, option => (isScalar(option) ? { ...option, isPromise: true } : option))
}

export function awaited(value: Abstract): Abstract {
  const isPromise = (option: Definite): boolean => isScalar(option) && option.isPromise === true
  if (!alternatives(value).some(isPromise)) return value
  return mapAlternatives(value, option => (isScalar(option) ? { ...option, isPromise: false } : option))
}

/** The value of an expression that is being joined into a string, with a mark if it makes no sensible text. */
export function asPiece(expression: Node, value: Abstract): Abstract {
  if (value.kind === 'choice') return value
  // A member may be that of a reactive object, which opens its refs.
  if (value.kind === 'ref' && unwrap(expression).type === 'Identifier')
    return { ...unknownAt(value), stringifies: 'ref' }
  if (value.kind === 'object') {
    const isPlain = value.gaps.length === 0 && !value.fields.some(({ name }) => name === 'toString')
    return isPlain && value.fields.length > 0 ? { ...unknownAt(value), stringifies: 'object' } : value
  }
  if (isScalar(value) && value.isPromise) return { ...unknownAt(value), stringifies: 'promise' }
  return value.kind === 'known' && value.value === undefined ? { ...value, stringifies: 'undefined' } : value
}

/** The first such mark among the pieces of a string. */
export function stringifiedAmong(pieces: Abstract[]): Stringified | undefined {
  for (const piece of pieces)
    if (piece.kind !== 'choice' && isScalar(piece) && piece.stringifies) return piece.stringifies
  return undefined
}
