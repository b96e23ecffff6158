import type { CallExpression, Node } from 'oxc-parser'
import type { HookListener } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import { CREATORS, ourName } from '../apis.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import {
  findAll,
  isFunction,
  keyOf,
  propertiesOf,
  propertyOf,
  returnedBy,
  stringOf,
  unwrap,
} from '../../syntax/script/tree.ts'
import { isInstance } from './instances.ts'

/** The expression, or what the constant or function of that name is. */
export function definitionOf(module: Module, expression: Node): Node {
  const node = unwrap(expression)
  const binding = isName(node) ? module.scopes.bindingOf(node) : undefined
  return binding?.kind === 'function' ? binding.declaration : unwrap(initializerOf(binding) ?? node)
}

function listener(module: Module, name: string | undefined, key: Node, handler: Node | undefined): HookListener[] {
  const fn = handler && definitionOf(module, handler)
  // An `async` function that never waits has done all its work when it returns.
  const waits = isFunction(fn) && fn.async && findAll(fn, node => node.type === 'AwaitExpression').length > 0
  return name ? [{ name, span: module.spanOf(key), async: isFunction(fn) && fn.async, waits }] : []
}

function listenersIn(module: Module, hooks: Node | undefined): HookListener[] {
  const object = hooks && definitionOf(module, hooks)
  return object?.type === 'ObjectExpression'
    ? propertiesOf(object).flatMap(property => listener(module, keyOf(property), property.key, property.value))
    : []
}

/** A plugin or the options of `createHead`: an object with `hooks`, or a function that returns one. */
function listenersOf(module: Module, owner: Node | null | undefined, withPlugins = false): HookListener[] {
  const node = owner && definitionOf(module, owner)
  if (!node) return []
  return (isFunction(node) ? returnedBy(node) : [node]).flatMap(object => {
    const plugins = withPlugins ? propertyOf(object, 'plugins')?.value : undefined
    const list = plugins && definitionOf(module, plugins)
    return [
      ...listenersIn(module, propertyOf(object, 'hooks')?.value),
      ...(list?.type === 'ArrayExpression' ? list.elements.flatMap(plugin => listenersOf(module, plugin)) : []),
    ]
  })
}

function listenersAt(module: Module, call: CallExpression): HookListener[] {
  const [first, second] = call.arguments
  const callee = unwrap(call.callee)
  const api = ourName(module.scopes, callee) ?? ''
  if (!first) return []
  if (CREATORS.has(api) || api === 'defineHeadPlugin') return listenersOf(module, first, CREATORS.has(api))
  if (callee.type !== 'MemberExpression') return []
  const method = keyOf(callee)
  if (method === 'use') return isInstance(module, callee.object) ? listenersOf(module, first) : []
  const owner = unwrap(callee.object)
  const isHooksOfInstance =
    owner.type === 'MemberExpression' && keyOf(owner) === 'hooks' && isInstance(module, owner.object)
  if (!isHooksOfInstance) return []
  if (method === 'addHooks') return listenersIn(module, first)
  return method === 'hook' || method === 'hookOnce' ? listener(module, stringOf(first), first, second) : []
}

export function readHooks(module: Module): HookListener[] {
  return !module.text.includes('hooks') ? [] : module.scopes.calls.flatMap(call => listenersAt(module, call))
}
