import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import { ourName } from '../apis.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import {
  ancestorsOf,
  dottedName,
  fieldName,
  findAll,
  isFunction,
  keyOf,
  propertyOf,
  unwrap,
} from '../../syntax/script/tree.ts'

/** The class or object that `this` stands for. */
function thisOwner(node: Node): Node | undefined {
  for (const ancestor of ancestorsOf(node)) {
    if (ancestor.type === 'ClassBody') return ancestor
    if (!isFunction(ancestor) || ancestor.type === 'ArrowFunctionExpression') continue
    const { parent } = ancestor
    return parent?.type === 'MethodDefinition' || parent?.type === 'Property' ? (parent.parent ?? undefined) : ancestor
  }
  return undefined
}

/** Whether two expressions name the same variable, or the same field of one object. */
function isSamePlace(module: Module, one: Node, other: Node): boolean {
  const [a, b] = [unwrap(one), unwrap(other)]
  if (isName(a) && isName(b)) return a.name === b.name && module.scopes.bindingOf(a) === module.scopes.bindingOf(b)
  if (a.type === 'ThisExpression' && b.type === 'ThisExpression') return thisOwner(a) === thisOwner(b)
  if (a.type !== 'MemberExpression' || b.type !== 'MemberExpression' || a.computed || b.computed) return false
  return fieldName(a.property) === fieldName(b.property) && isSamePlace(module, a.object, b.object)
}

/** What the declaration of a variable or field puts in it. */
function firstValue(module: Module, place: Node): Node | undefined {
  if (isName(place)) return initializerOf(module.scopes.bindingOf(place))
  if (place.type !== 'MemberExpression' || place.computed) return undefined
  const object = unwrap(place.object)
  const owner = object.type === 'ThisExpression' ? thisOwner(object) : firstValue(module, object)
  if (owner?.type !== 'ClassBody') return propertyOf(owner, keyOf(place) ?? '')?.value
  const fields = owner.body.flatMap(member => (member.type === 'PropertyDefinition' ? member : []))
  return fields.find(field => fieldName(field.key) === fieldName(place.property))?.value ?? undefined
}

const isEmpty = (node: Node): boolean =>
  (node.type === 'Literal' && node.value === null) || dottedName(node) === 'undefined'

/** Tells the results of `useScript` in one file. */
export class Scripts {
  private readonly module: Module
  private readonly assignments: { left: Node; right: Node }[]

  constructor(module: Module) {
    this.module = module
    this.assignments = module.programs
      .flatMap(program => findAll(program, node => node.type === 'AssignmentExpression', true))
      .filter(node => node.type === 'AssignmentExpression')
  }

  /** The expression is a call of `useScript`, or a variable or field in which the file puts nothing else. */
  has(expression: Node): boolean {
    const node = unwrap(expression)
    const isCall = (value: Node): boolean =>
      value.type === 'CallExpression' && ourName(this.module.scopes, value.callee) === 'useScript'
    if (isCall(node)) return true
    const values = [firstValue(this.module, node) ?? [], this.assignedTo(node)].flat().map(unwrap)
    return values.some(isCall) && values.every(value => isCall(value) || isEmpty(value))
  }

  /** The file puts this member on the script itself. */
  isOwnMember(member: Node): boolean {
    return this.assignedTo(member).length > 0
  }

  private assignedTo(place: Node): Node[] {
    return this.assignments.filter(({ left }) => isSamePlace(this.module, left, place)).map(({ right }) => right)
  }
}
