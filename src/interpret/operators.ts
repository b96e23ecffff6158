import type { Placed } from '../model/types/span.ts'
import type { Scalar } from '../model/types/value.ts'
import type { Machine } from './machine.ts'
import type { Atom, HeapObject, Term } from './term.ts'
import { isInstanceOfBuiltIn } from './builtins/globals.ts'
import { hasKey } from './builtins/objects.ts'
import { atomsIn, isSameAtom, opaqueFrom, verdictOn } from './choice.ts'
import { forEachAtom, isAmong } from './fork.ts'
import { MAX_OPTIONS } from './limits.ts'
import { unknownMember } from './objects.ts'
import { entryIn, FALSY, isNullish, isText, knownAt, NULL, NULLISH, PRIMITIVE, traitOf, UNDEFINED } from './term.ts'
import { joinTexts, mayEqual } from './text.ts'

// JavaScript converts the operands of these itself, so the type is only there for the compiler.
const ON_SCALARS: Record<string, (left: number, right: number) => Scalar> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '>>>': (left, right) => left >>> right,
}

function equalsScalar(
  machine: Machine,
  atom: Atom,
  scalar: Atom & { kind: 'known' },
  isLoose: boolean,
  at: Placed,
): Term {
  const { value } = scalar
  if (isNullish(scalar)) {
    const exact = value === null ? NULL : UNDEFINED
    return isAmong(machine, atom, isLoose ? NULLISH : exact, at)
  }
  if (atom.kind === 'known') return knownAt(isLoose ? atom.value == value : atom.value === value, at)
  if (atom.kind === 'unknown') {
    const verdict = unknownMember(machine, atom, `${isLoose ? '==' : '==='} ${typeof value} ${value}`, at, PRIMITIVE)
    return verdictOn([atom], verdict)
  }
  const mayBeEqual = typeof value === 'string' && atom.kind === 'partial' ? mayEqual(atom, value) : isLoose
  return mayBeEqual ? opaqueFrom([atom], at, PRIMITIVE) : knownAt(false, at)
}

export function equals(machine: Machine, left: Atom, right: Atom, at: Placed, isLoose = false): Term {
  if (right.kind === 'known') return equalsScalar(machine, left, right, isLoose, at)
  if (left.kind === 'known') return equalsScalar(machine, right, left, isLoose, at)
  if (left.kind === 'object' && right.kind === 'object') return knownAt(isSameAtom(left, right), at)
  return opaqueFrom([left, right], at, PRIMITIVE)
}

function isInstance(value: Atom, type: Atom, at: Placed): Term {
  if (value.kind === 'known' || value.kind === 'partial') return knownAt(false, at)
  const methods = traitOf(type, 'class')?.methods
  if (value.kind === 'object' && methods) {
    const inherits = (holder?: HeapObject): boolean =>
      holder !== undefined && (holder === methods || inherits(holder.prototype))
    return knownAt(inherits(value.target), at)
  }
  const answer = value.kind === 'object' ? isInstanceOfBuiltIn(value, type) : undefined
  return answer === undefined ? opaqueFrom([value, type], at, PRIMITIVE) : knownAt(answer, at)
}

function onAtoms(machine: Machine, operator: string, left: Atom, right: Atom, at: Placed): Term {
  if (operator === '===' || operator === '==') return equals(machine, left, right, at, operator === '==')
  if (operator === '!==' || operator === '!=')
    return isAmong(machine, equals(machine, left, right, at, operator === '!='), FALSY, at)
  if (operator === 'in') return hasKey(machine, right, left, at, true)
  if (operator === 'instanceof') return isInstance(left, right, at)
  const joinsTexts = [left, right].some(atom => isText(atom) || atom.kind === 'object')
  const hasOwnNumber = [left, right].some(
    atom => atom.kind === 'object' && machine.read(atom.target).properties.has('valueOf'),
  )
  if (operator === '+' && joinsTexts && !hasOwnNumber) return joinTexts(machine, [left, right], at)
  const operate = entryIn(ON_SCALARS, operator)
  if (operate && left.kind === 'known' && right.kind === 'known')
    return knownAt(operate(left.value as number, right.value as number), at)
  const unknowns = [left, right].filter(atom => atom.kind === 'unknown')
  return verdictOn(unknowns, opaqueFrom([left, right], at, PRIMITIVE))
}

export function binary(machine: Machine, operator: string, left: Term, right: Term, at: Placed): Term {
  if (left.kind !== 'one-of' && right.kind !== 'one-of') return onAtoms(machine, operator, left, right, at)
  const [own, others] = [atomsIn(machine.narrowed(left)), atomsIn(machine.narrowed(right))]
  // An unknown operand beside texts is taken for a text too, as in `(site ?? 'https://tea.example') + path`.
  const isAllText = (atoms: Atom[]): boolean =>
    atoms.some(isText) && atoms.every(atom => atom.kind !== 'known' || isText(atom))
  if (operator === '+' && (isAllText(own) || isAllText(others))) return joinTexts(machine, [left, right], at)
  if (own.length * others.length > 2 * MAX_OPTIONS) return opaqueFrom([left, right], at, PRIMITIVE)
  return forEachAtom(machine, left, at, first =>
    forEachAtom(machine, right, at, second => onAtoms(machine, operator, first, second, at)),
  )
}

function typeOf(machine: Machine, atom: Atom, at: Placed): Term {
  if (atom.kind === 'unknown') return unknownMember(machine, atom, 'typeof it', at, PRIMITIVE)
  if (atom.kind === 'known') return knownAt(typeof atom.value, at)
  if (atom.kind === 'partial') return knownAt('string', at)
  const isCallable = atom.kind === 'native' ? atom.call : (traitOf(atom, 'function') ?? traitOf(atom, 'class'))
  return knownAt(isCallable ? 'function' : 'object', at)
}

export function unary(machine: Machine, operator: string, operand: Term, at: Placed): Term {
  if (operator === 'void') return knownAt(undefined, at)
  if (operator === '!') return isAmong(machine, operand, FALSY, at)
  return forEachAtom(machine, operand, at, atom => {
    if (operator === 'typeof') return typeOf(machine, atom, at)
    if (atom.kind !== 'known') return opaqueFrom([atom], at, PRIMITIVE)
    const number = Number(atom.value)
    if (operator === '~') return knownAt(~number, at)
    return knownAt(operator === '-' ? -number : number, at)
  })
}
