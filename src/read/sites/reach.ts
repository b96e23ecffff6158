import type { Node } from 'oxc-parser'
import type { Context } from '../value/abstract.ts'
import type { OneSide } from './side-tests.ts'
import { findAll, isFunction } from '../../syntax/script/tree.ts'
import { decide } from '../value/evaluate.ts'
import { runsAtOnce, sideOfHook } from './side.ts'
import { truthOn } from './side-tests.ts'

export type Reach = 'always' | 'sometimes' | 'never'

/** What the other side runs is not `never`, since it does run. */
function underTest(test: Node, wanted: boolean, context: Context, side: OneSide): Reach {
  const truth = truthOn(side, context.module, test) === wanted ? wanted : decide(test, context)
  if (truth === undefined) return 'sometimes'
  return truth === wanted ? 'always' : 'never'
}

function afterStatement(statement: Node, context: Context, side: OneSide): Reach {
  if (isFunction(statement) || statement.type === 'VariableDeclaration' || statement.type === 'ExpressionStatement')
    return 'always'
  if (findAll(statement, node => node.type === 'ReturnStatement').length === 0) return 'always'
  if (statement.type !== 'IfStatement' || statement.alternate) return 'sometimes'
  return underTest(statement.test, false, context, side) === 'always' ? 'always' : 'sometimes'
}

function step(child: Node, parent: Node, context: Context, side: OneSide): Reach {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child === parent.test ? 'always' : underTest(parent.test, child === parent.consequent, context, side)
    case 'LogicalExpression':
      if (child === parent.left) return 'always'
      return parent.operator === '??' ? 'sometimes' : underTest(parent.left, parent.operator === '&&', context, side)
    case 'BlockStatement': {
      const mayReturnBefore = (statement: Node): boolean =>
        statement.end <= child.start && afterStatement(statement, context, side) !== 'always'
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
      if (!isFunction(parent) || runsAtOnce(parent, context.module)) return 'always'
      return sideOfHook(parent, context.module) === side ? 'always' : 'sometimes'
  }
}

/** Whether the node runs when the container does, on the given side. No container means the top level. */
export function reachOf(node: Node, container: Node | undefined, context: Context, side: OneSide = 'server'): Reach {
  let reach: Reach = 'always'
  for (let child = node; child !== container && child.parent && child.parent !== container; child = child.parent) {
    const here = step(child, child.parent, context, side)
    if (here === 'never') return here
    if (here === 'sometimes') reach = here
  }
  return reach
}
