import type { CallExpression, Node } from 'oxc-parser'
import type { ServerCall } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import { SERVER_CALL } from '../../model/facts/export-changes.ts'
import { ourName } from '../apis.ts'
import { findAll, parentOf, withWrappers } from '../../syntax/script/tree.ts'
import { onlySideOf } from '../sites/side.ts'

const EFFECTS = new Set(['AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression'])

function isDiscarded(node: Node): boolean {
  const [outer, parent] = [withWrappers(node), parentOf(node)]
  switch (parent?.type) {
    case 'ExpressionStatement':
      return true
    case 'UnaryExpression':
      return parent.operator === 'void'
    case 'AwaitExpression':
      return isDiscarded(parent)
    case 'LogicalExpression':
      return outer === parent.right && isDiscarded(parent)
    case 'ConditionalExpression':
      return outer !== parent.test && isDiscarded(parent)
    case 'SequenceExpression':
      return outer !== parent.expressions.at(-1) || isDiscarded(parent)
    default:
      return false
  }
}

function standingOf(module: Module, call: CallExpression): ServerCall['standing'] {
  if (onlySideOf(call, module) === 'server') return 'guarded'
  if (!isDiscarded(call)) return 'result-used'
  return findAll(call, node => EFFECTS.has(node.type)).length > 0 ? 'has-effects' : 'skippable'
}

export function readServerCalls(module: Module): ServerCall[] {
  if (!module.text.includes('useServer')) return []
  return module.scopes.calls
    .filter(call => SERVER_CALL.test(ourName(module.scopes, call.callee) ?? ''))
    .map(call => ({
      span: module.spanOf(call),
      callee: module.spanOf(call.callee),
      standing: standingOf(module, call),
    }))
}
