import type { Node } from 'oxc-parser'
import type { Module } from '../syntax/module.ts'
import type { Range } from './layout.ts'
import { ancestorsOf, findAll, keyOf, memberOn, propertiesOf } from '../syntax/script/tree.ts'
import { nodeAt } from './layout.ts'

function isReadBySibling(property: Node): boolean {
  if (property.type !== 'Property' || property.parent?.type !== 'ObjectExpression') return false
  const methods = propertiesOf(property.parent).filter(
    other => other !== property && other.value.type === 'FunctionExpression',
  )
  return methods
    .flatMap(method => findAll(method, node => node.type === 'ThisExpression', true))
    .flatMap(self => memberOn(self) ?? [])
    .some(member => keyOf(member) === keyOf(property))
}

/** Whether a method of an object around the range reaches it through `this`, which no variable shows. */
export function isReadThroughThis(module: Module, range: Range): boolean {
  const node = nodeAt(module, range)
  if (!node) return false
  for (const holder of [node, ...ancestorsOf(node)]) {
    // What stands in a statement, as in `useHead({ … })`, is no member of the objects further out.
    if (holder.type === 'ExpressionStatement') return false
    if (isReadBySibling(holder)) return true
  }
  return false
}
