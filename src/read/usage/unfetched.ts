import type { CallExpression, Node } from 'oxc-parser'
import type { UnfetchedRead } from '../../model/types/entry.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import type { Context } from '../seen/context.ts'
import { contains } from '../../model/types/span.ts'
import { searchFrom } from '../../model/utils/search.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { enclosingFunction, findAll, keyOf, memberOn, parentOf, propertyOf, unwrap } from '../../syntax/script/tree.ts'
import { wrappable } from './stale.ts'

interface Fetch {
  call: CallExpression
  /** What `const { data } = …` declares. */
  data: Binding
  isAwaited: boolean
}

function fetchAt(call: CallExpression, { scopes }: Module): Fetch | undefined {
  const parent = parentOf(call)
  const isAwaited = parent?.type === 'AwaitExpression'
  const declarator = isAwaited ? parentOf(parent) : parent
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'ObjectPattern') return undefined
  const member = declarator.id.properties.find(each => each.type === 'Property' && keyOf(each) === 'data')
  const name = member?.type === 'Property' ? member.value : undefined
  const data = isName(name) ? scopes.bindingOf(name) : undefined
  return data && { call, data, isAwaited }
}

function fetchesIn({ module, run }: Context): Fetch[] {
  const { fetchers = [] } = run.host.stackOf(module.path)
  if (!fetchers.some(name => module.text.includes(name))) return []
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (!origin || !fetchers.includes(origin.name)) return []
    const isSupplied = origin.source
      ? module.scopes.vocabulary.unheadModules.includes(origin.source)
      : !run.host.isAutoImported(module.path, origin.name)
    return (isSupplied && fetchAt(call, module)) || []
  })
}

function skipsServer({ call }: Fetch): boolean {
  const option = propertyOf(call.arguments.at(-1), 'server')?.value
  const value = option && unwrap(option)
  return value?.type === 'Literal' && value.value === false
}

/** Any `await` between the fetch and the head call may give it the time to end. */
function isUnderWayAt(headCall: Node, { call, isAwaited }: Fetch): boolean {
  const owner = enclosingFunction(call)
  if (isAwaited || owner !== enclosingFunction(headCall)) return false
  let scope: Node = call
  while (scope !== owner && scope.parent) scope = scope.parent
  const isBetween = ({ start }: Node): boolean => start >= call.end && start < headCall.end
  return findAll(scope, node => node.type === 'AwaitExpression' && isBetween(node)).length === 0
}

/** The uses of `data` under the node, and of the constants that are made from it. */
function usesOf(data: Binding, root: Node, module: Module, enterFunctions: boolean): Node[] {
  const step = (node: Node): boolean | Node[] => {
    const binding = isName(node) ? module.scopes.bindingOf(node) : undefined
    if (!binding || !module.scopes.referencesTo(binding).some(reference => reference === node)) return false
    // A ref that is passed whole is read when the head is rendered.
    if (binding === data) return enterFunctions || memberOn(node) !== undefined
    const start = initializerOf(binding)
    if (!start || contains(start, node) || unwrap(start).type.includes('Function')) return false
    return findAll(start, isName, enterFunctions)
  }
  return findAll(root, node => isName(node) && searchFrom<Node>(node, step), enterFunctions)
}

/** Where the input uses data that the server does not have at that moment. */
export function unfetchedReadsOf(headCall: Node, argument: Node, context: Context): UnfetchedRead[] {
  const { module } = context
  const input = unwrap(argument)
  return fetchesIn(context).flatMap((fetch): UnfetchedRead[] => {
    const { name } = fetch.data
    if (skipsServer(fetch))
      return usesOf(fetch.data, input, module, true).map(use => ({ name, cause: 'skipped', span: module.spanOf(use) }))
    if (input.type !== 'ObjectExpression' || !isUnderWayAt(headCall, fetch)) return []
    return usesOf(fetch.data, input, module, false).map(use => {
      // A getter around a constant would give the same old value.
      const isDirect = isName(use) && module.scopes.bindingOf(use) === fetch.data
      const value = isDirect ? wrappable(use, input) : undefined
      return { name, cause: 'not-awaited', span: module.spanOf(use), expression: value && module.spanOf(value) }
    })
  })
}
