import type { Node } from 'oxc-parser'
import type { NodeOf } from '../syntax/script/tree.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Term } from './term.ts'
import type { Binder } from './variables.ts'
import { unwrap } from '../syntax/script/tree.ts'
import { evaluate, evaluateKey } from './expressions.ts'
import { branch, forEachAtom } from './fork.ts'
import { getComputed, iterated, memberAt, setMember } from './members.ts'
import { newList, newObject, open, spread } from './objects.ts'
import { derivedFrom, opaque, textIn, UNDEFINED } from './term.ts'

/** The term, or the fallback in the runs where it is undefined. */
export function withDefault(machine: Machine, term: Term, fallback: () => Term): Term {
  return branch(machine, term, UNDEFINED, term, fallback, () => machine.narrowed(term))
}

function bindObject(machine: Machine, scope: Scope, pattern: NodeOf<'ObjectPattern'>, term: Term, bind: Binder): void {
  const taken: (string | undefined)[] = []
  for (const property of pattern.properties) {
    const at = scope.at(property)
    if (property.type === 'Property') {
      const key = evaluateKey(machine, scope, property)
      taken.push(textIn(key))
      bindPattern(machine, scope, property.value, getComputed(machine, term, key, at), bind)
      continue
    }
    const rest = forEachAtom(machine, term, at, atom => {
      if (atom.kind === 'unknown') return derivedFrom(atom, atom)
      const copy = newObject(machine, atom)
      const names = taken.filter(key => key !== undefined)
      spread(machine, copy, atom, at, names)
      if (names.length < taken.length) open(machine.edit(copy.target), opaque(at))
      return copy
    })
    bindPattern(machine, scope, property.argument, rest, bind)
  }
}

function bindList(machine: Machine, scope: Scope, pattern: NodeOf<'ArrayPattern'>, term: Term, bind: Binder): void {
  pattern.elements.forEach((element, index) => {
    if (!element) return
    const at = scope.at(element)
    const part = forEachAtom(machine, term, at, atom => {
      if (atom.kind === 'unknown') machine.mayThrow(at)
      if (atom.kind === 'unknown') return derivedFrom(atom, at)
      const members = iterated(machine, atom, at)
      if (element.type !== 'RestElement') return memberAt(members, index, at)
      const firstUnsteady = members.findIndex(({ when }) => when)
      const isPlaced = firstUnsteady < 0 || firstUnsteady >= index
      return newList(
        machine,
        isPlaced ? members.slice(index) : members.slice(firstUnsteady).map(member => ({ ...member, when: [] })),
        at,
      )
    })
    bindPattern(machine, scope, element.type === 'RestElement' ? element.argument : element, part, bind)
  })
}

/** Takes the term apart as the pattern says, and gives each name its part. */
export function bindPattern(machine: Machine, scope: Scope, written: Node, term: Term, bind: Binder): void {
  const pattern = unwrap(written)
  switch (pattern.type) {
    case 'AssignmentPattern': {
      const value = withDefault(machine, term, () => evaluate(machine, scope, pattern.right))
      return bindPattern(machine, scope, pattern.left, value, bind)
    }
    case 'ObjectPattern':
      return bindObject(machine, scope, pattern, term, bind)
    case 'ArrayPattern':
      return bindList(machine, scope, pattern, term, bind)
    case 'TSParameterProperty':
      return bindPattern(machine, scope, pattern.parameter, term, bind)
    case 'MemberExpression': {
      const object = evaluate(machine, scope, pattern.object)
      return setMember(machine, object, evaluateKey(machine, scope, pattern), term, scope.at(pattern))
    }
    default:
      return bind(machine, scope, pattern, term)
  }
}
