import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import { INSTANCE_GETTERS, ourName } from '../apis.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { unwrap } from '../../syntax/script/tree.ts'
import { handlesOf } from './trace.ts'

/** The name of the unhead function whose result the expression is, directly or through a constant. */
export function callBehind(module: Module, expression: Node): string | undefined {
  const node = unwrap(expression)
  const start = isName(node) ? initializerOf(module.scopes.bindingOf(node)) : node
  const call = start && unwrap(start)
  return call?.type === 'CallExpression' ? ourName(module.scopes, call.callee) : undefined
}

/** Whether the file itself shows that the expression holds an unhead instance. */
export function isInstance(module: Module, expression: Node): boolean {
  return handlesOf(module, expression).some(
    ({ maker, path, isGuess }) => INSTANCE_GETTERS.has(maker) && path.length === 0 && !isGuess,
  )
}
