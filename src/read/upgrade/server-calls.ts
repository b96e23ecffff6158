import type { CallExpression, Node } from 'oxc-parser'
import type { ServerCall } from '../../model/types/usage.ts'
import type { Module } from '../module.ts'
import { SERVER_CALL } from '../../model/facts/export-changes.ts'
import { ourName } from '../apis.ts'
import { initializerOf, isName } from '../script/scopes.ts'
import {
  calleeName,
  callTaking,
  dottedName,
  findAll,
  isFunction,
  parentOf,
  stringOf,
  unwrap,
  withWrappers,
} from '../script/tree.ts'

type Side = 'server' | 'browser'

const SERVER_FLAG = /^(?:import\.meta|process)\.server$|^import\.meta\.env\.SSR$/
const BROWSER_FLAG = /^(?:import\.meta|process)\.(?:client|browser)$/
// `plugins/seo.server.ts`, `entry-server.js`
const SERVER_FILE = /(?:\.|\/entry-)server\.\w+$/
// What is imported from these folders reaches the browser, whatever its name: `composables/seo.server.ts`.
const SHARED_FILE = /\/(?:composables|utils|middleware|layouts|stores)\/[^/]+$/
const EFFECTS = new Set(['AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression'])
// Constants that name other constants end here, and so do cycles.
const MAX_ALIASES = 4

function isTypeOfWindow(node: Node): boolean {
  return (
    node.type === 'UnaryExpression' &&
    node.operator === 'typeof' &&
    ['window', 'document'].includes(dottedName(node.argument) ?? '')
  )
}

/** The side on which a single test is true. On the other it is false. */
function trueOn(test: Node): Side | undefined {
  const name = dottedName(test) ?? ''
  if (SERVER_FLAG.test(name)) return 'server'
  if (BROWSER_FLAG.test(name)) return 'browser'
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return undefined
  const operands = [test.left, test.right]
  if (!operands.some(isTypeOfWindow) || !operands.some(node => stringOf(node) === 'undefined')) return undefined
  return test.operator.startsWith('=') ? 'server' : 'browser'
}

function constantBehind({ scopes }: Module, node: Node): Node | undefined {
  const binding = isName(node) ? scopes.bindingOf(node) : undefined
  const statement = binding?.declaration.parent
  return statement?.type === 'VariableDeclaration' && statement.kind === 'const' ? initializerOf(binding) : undefined
}

/** Whether the test can have this outcome on the server only. */
function provesServer(module: Module, expression: Node, outcome: boolean, depth = 0): boolean {
  const test = unwrap(expression)
  if (test.type === 'UnaryExpression' && test.operator === '!')
    return provesServer(module, test.argument, !outcome, depth)
  if (test.type === 'LogicalExpression' && test.operator !== '??') {
    const proofs = [test.left, test.right].map(operand => provesServer(module, operand, outcome, depth))
    const holdsForBoth = (test.operator === '&&') === outcome
    return holdsForBoth ? proofs.includes(true) : !proofs.includes(false)
  }
  const constant = depth < MAX_ALIASES ? constantBehind(module, test) : undefined
  if (constant) return provesServer(module, constant, outcome, depth + 1)
  return trueOn(test) === (outcome ? 'server' : 'browser')
}

function leaves(statement: Node | null | undefined): boolean {
  if (statement?.type === 'BlockStatement') return leaves(statement.body.at(-1))
  return /^(?:Return|Throw|Continue|Break)Statement$/.test(statement?.type ?? '')
}

function turnsBrowserAway(module: Module, statement: Node): boolean {
  if (statement.type !== 'IfStatement') return false
  return (
    (leaves(statement.consequent) && provesServer(module, statement.test, false)) ||
    (leaves(statement.alternate) && provesServer(module, statement.test, true))
  )
}

function keepsToServer(module: Module, parent: Node, child: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child !== parent.test && provesServer(module, parent.test, child === parent.consequent)
    case 'LogicalExpression':
      return (
        child === parent.right &&
        parent.operator !== '??' &&
        provesServer(module, parent.left, parent.operator === '&&')
      )
    case 'BlockStatement':
      // A declared function can be called from above the early return.
      return (
        child.type !== 'FunctionDeclaration' &&
        parent.body.some(statement => statement.end <= child.start && turnsBrowserAway(module, statement))
      )
    default: {
      const call = isFunction(parent) ? callTaking(parent) : undefined
      return call !== undefined && calleeName(call) === 'onServerPrefetch'
    }
  }
}

function runsOnServerOnly(module: Module, call: Node): boolean {
  if (SERVER_FILE.test(module.path) && !SHARED_FILE.test(module.path)) return true
  for (let child = call; child.parent; child = child.parent) if (keepsToServer(module, child.parent, child)) return true
  return false
}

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
  if (runsOnServerOnly(module, call)) return 'guarded'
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
