import type { Node } from 'oxc-parser'
import type { Module } from '../../../syntax/module.ts'
import { calleeName, isFunction, unwrap } from '../../../syntax/script/tree.ts'

const HOISTED_CALLS = ['useHead', 'useSeoMeta']
const MACRO = /^(?:define(?:Props|Emits|Options|Slots|Expose|Model|PageMeta)|withDefaults)$/
const RUNS_NOTHING = /^(?:EmptyStatement|(?:Import|Function|TSInterface|TSTypeAlias)Declaration)$/

function isLiteral(written: Node | null): boolean {
  const node = written && unwrap(written)
  switch (node?.type) {
    case 'Literal':
      return !('regex' in node)
    case 'TemplateLiteral':
      return node.expressions.length === 0
    case 'UnaryExpression':
      return node.operator === '-' && isLiteral(node.argument)
    case 'ArrayExpression':
      return node.elements.every(isLiteral)
    case 'ObjectExpression':
      return node.properties.every(each => each.type === 'Property' && !each.computed && isLiteral(each.value))
    default:
      return false
  }
}

const isMacro = (node: Node): boolean => node.type === 'CallExpression' && MACRO.test(calleeName(node) ?? '')

function isLiteralCall(node: Node): boolean {
  if (node.type !== 'CallExpression' || !HOISTED_CALLS.includes(calleeName(node) ?? '')) return false
  return node.arguments.length === 1 && node.arguments.every(isLiteral)
}

function runsCode(statement: Node): boolean {
  if (statement.type === 'ExpressionStatement')
    return !isMacro(statement.expression) && !isLiteralCall(statement.expression)
  if (statement.type !== 'VariableDeclaration') return !RUNS_NOTHING.test(statement.type)
  return statement.declarations.some(({ init }) => init && !isFunction(init) && !isLiteral(init) && !isMacro(init))
}

/**
 * The head calls of `app.vue` that Nuxt serves even with `ssr: false`, since 4.7: those with a wholly literal input,
 * up to the first statement that runs code.
 */
export function hoistedCalls({ programs }: Module): Node[] {
  return programs.flatMap(({ body }) => {
    const end = body.findIndex(runsCode)
    return body.slice(0, end < 0 ? undefined : end).filter(({ type }) => type === 'ExpressionStatement')
  })
}
