import type { Node } from 'oxc-parser'
import type { Module } from '../syntax/module.ts'
import type { Range } from './layout.ts'
import { matchesAny } from '../syntax/vocabulary.ts'
import { HEAD_CALLS, isOurs, ourName } from '../read/apis.ts'
import { originOf } from '../syntax/script/origin.ts'
import { ancestorsOf, findAll, isFunction } from '../syntax/script/tree.ts'
import { nodeAt } from './layout.ts'

// A type further out than these says nothing of the object.
const ENDS_TYPING = new Set(['ExpressionStatement', 'VariableDeclaration', 'JSXElement'])

function typesOn(node: Node): (Node | null | undefined)[] {
  if (node.type === 'VariableDeclarator') return [node.id.typeAnnotation]
  if (node.type === 'TSSatisfiesExpression') return [node.typeAnnotation]
  if (node.type === 'CallExpression') return [node.typeArguments]
  return isFunction(node) ? [node.returnType] : []
}

function isOwnType({ scopes }: Module, node: Node): boolean {
  if (node.type !== 'TSTypeReference') return node.type === 'TSTypeLiteral'
  const origin = originOf(scopes, node.typeName.type === 'TSQualifiedName' ? node.typeName.left : node.typeName)
  return !matchesAny(scopes.vocabulary.typeModules, origin?.source ?? '') && !isOurs(origin, scopes)
}

/** Whether the project has given the object at this place a type of its own, which a change of its keys could break. */
export function hasOwnType(module: Module, range: Range): boolean {
  const node = module.typescript ? nodeAt(module, range) : undefined
  for (const ancestor of node ? ancestorsOf(node) : []) {
    if (ENDS_TYPING.has(ancestor.type)) return false
    if (typesOn(ancestor).some(type => type && findAll(type, inner => isOwnType(module, inner)).length > 0)) return true
    // What a head call returns is no longer its input.
    if (ancestor.type === 'CallExpression' && HEAD_CALLS.has(ourName(module.scopes, ancestor.callee) ?? ''))
      return false
  }
  return false
}
