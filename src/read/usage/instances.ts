import type { Node } from 'oxc-parser'
import type { Module } from '../module.ts'
import { CREATORS, ourName } from '../apis.ts'
import { initializerOf, isName } from '../script/scopes.ts'
import { callTaking, isFunction, keyOf, unwrap } from '../script/tree.ts'

const INSTANCE_GETTERS = new Set([...CREATORS, 'injectHead', 'getActiveHead', 'useUnhead'])
const INSTANCE_TYPES = ['Unhead', 'VueHeadClient', 'ServerUnhead', 'ClientUnhead']
// `ssrContext`, `nuxtApp.ssrContext!`.
const SERVER_CONTEXT = /(?:^|\.)ssrContext[!?]?$/

/** The name of the unhead function whose result the expression is, directly or through a constant. */
export function callBehind(module: Module, expression: Node): string | undefined {
  const node = unwrap(expression)
  const start = isName(node) ? initializerOf(module.scopes.bindingOf(node)) : node
  const call = start && unwrap(start)
  return call?.type === 'CallExpression' ? ourName(module.scopes, call.callee) : undefined
}

/** Whether the expression is certainly an unhead instance. */
export function isInstance(module: Module, expression: Node): boolean {
  if (INSTANCE_GETTERS.has(callBehind(module, expression) ?? '')) return true
  const node = unwrap(expression)
  if (node.type === 'MemberExpression')
    return keyOf(node) === 'head' && SERVER_CONTEXT.test(module.text.slice(node.object.start, node.object.end))
  const binding = isName(node) ? module.scopes.bindingOf(node) : undefined
  if (!binding) return false
  const { id, declaration } = binding
  const annotation = id.type === 'Identifier' ? id.typeAnnotation?.typeAnnotation : undefined
  if (annotation?.type === 'TSTypeReference')
    return INSTANCE_TYPES.includes(ourName(module.scopes, annotation.typeName) ?? '')
  const call = isFunction(declaration) && declaration.params[0] === id ? callTaking(declaration) : undefined
  return call !== undefined && ourName(module.scopes, call.callee) === 'defineHeadPlugin'
}
