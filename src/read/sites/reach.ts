import type { Module } from '../module.ts'
import type { Node } from 'oxc-parser'
import type { Context } from '../value/abstract.ts'
import { calleeName, callTaking, dottedName, findAll, isFunction, keyOf } from '../script/tree.ts'
import { decide } from '../value/evaluate.ts'

export type Reach = 'always' | 'sometimes' | 'never'

function runsAtOnce(fn: Node, { scopes }: Module): boolean {
  const call = callTaking(fn)
  return call
    ? scopes.vocabulary.runsAtOnce.includes(calleeName(call) ?? '')
    : fn.parent?.type === 'Property' && keyOf(fn.parent) === 'setup'
}

/** Crawlers see what the server renders, so a server-only branch counts as taken. */
export function isServerTest(test: Node, { scopes }: Module): boolean {
  return scopes.vocabulary.serverTests.includes(dottedName(test) ?? '')
}

function underTest(test: Node, wanted: boolean, context: Context): Reach {
  const truth = isServerTest(test, context.module) && wanted ? true : decide(test, context)
  if (truth === undefined) return 'sometimes'
  return truth === wanted ? 'always' : 'never'
}

function afterStatement(statement: Node, context: Context): Reach {
  if (isFunction(statement) || statement.type === 'VariableDeclaration' || statement.type === 'ExpressionStatement')
    return 'always'
  if (findAll(statement, node => node.type === 'ReturnStatement').length === 0) return 'always'
  const isSkipped =
    statement.type === 'IfStatement' && !statement.alternate && decide(statement.test, context) === false
  return isSkipped ? 'always' : 'sometimes'
}

function step(child: Node, parent: Node, context: Context): Reach {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child === parent.test ? 'always' : underTest(parent.test, child === parent.consequent, context)
    case 'LogicalExpression':
      if (child === parent.left) return 'always'
      return parent.operator === '??' ? 'sometimes' : underTest(parent.left, parent.operator === '&&', context)
    case 'BlockStatement': {
      const mayReturnBefore = (statement: Node): boolean =>
        statement.end <= child.start && afterStatement(statement, context) !== 'always'
      return parent.body.some(mayReturnBefore) ? 'sometimes' : 'always'
    }
    case 'SwitchCase':
    case 'CatchClause':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return 'sometimes'
    default:
      return isFunction(parent) && !runsAtOnce(parent, context.module) ? 'sometimes' : 'always'
  }
}

/** Whether the node runs when the container does. No container means the top level. */
export function reachOf(node: Node, container: Node | undefined, context: Context): Reach {
  let reach: Reach = 'always'
  for (let child = node; child !== container && child.parent && child.parent !== container; child = child.parent) {
    const here = step(child, child.parent, context)
    if (here === 'never') return here
    if (here === 'sometimes') reach = here
  }
  return reach
}
