import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { Module } from '../../syntax/module.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import { contains } from '../../model/types/span.ts'
import { ancestorsOf, parentOf, unwrap } from '../../syntax/script/tree.ts'

/** Only whether it is truthy matters here: `title ? a : b`, `!title`, `title || 'Tea'`. */
function isTested(use: Node): boolean {
  const parent = parentOf(use)
  if (parent?.type === 'ConditionalExpression' || parent?.type === 'IfStatement') return contains(parent.test, use)
  if (parent?.type === 'UnaryExpression') return parent.operator === '!'
  if (parent?.type !== 'LogicalExpression') return false
  return parent.operator === '||' ? contains(parent.left, use) : parent.operator === '&&' && isTested(parent)
}

/** Whether the test can have this outcome only if one of the uses is truthy. */
function provesFilled(test: Node, outcome: boolean, uses: Node[]): boolean {
  const node = unwrap(test)
  if (node.type === 'UnaryExpression' && node.operator === '!') return provesFilled(node.argument, !outcome, uses)
  if (node.type === 'LogicalExpression' && node.operator === (outcome ? '&&' : '||'))
    return [node.left, node.right].some(side => provesFilled(side, outcome, uses))
  return outcome && uses.includes(node)
}

/** Whether the code around the use lets it run only when there is a title. */
function isGuarded(use: Node, uses: Node[]): boolean {
  return [...ancestorsOf(use)].some(node => {
    if (node.type === 'ConditionalExpression' || node.type === 'IfStatement')
      return !contains(node.test, use) && provesFilled(node.test, contains(node.consequent, use), uses)
    if (node.type !== 'LogicalExpression' || node.operator === '??') return false
    return contains(node.right, use) && provesFilled(node.left, node.operator === '&&', uses)
  })
}

/** The parameter of a title template, if it has no default and the function may tell `undefined` from `''`. */
export function bareTitleParameter(module: Module, { params: [parameter] }: FunctionNode): Span | undefined {
  const binding = parameter?.type === 'Identifier' ? module.scopes.bindingOf(parameter) : undefined
  if (!parameter || !binding) return undefined
  const uses = module.scopes.referencesTo(binding)
  return uses.every(use => isTested(use) || isGuarded(use, uses)) ? undefined : module.spanOf(parameter)
}
