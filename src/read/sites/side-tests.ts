import type { Node } from 'oxc-parser'
import type { Side } from '../../model/types/entry.ts'
import type { Module } from '../../syntax/module.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { dottedName, stringOf, unwrap } from '../../syntax/script/tree.ts'

export type OneSide = Exclude<Side, 'both'>

/** What a caller knows of a name that is no flag of the build. */
export type NameTruth = (name: Node, side: OneSide) => boolean | undefined

// It keeps the stack shallow. Past it the test counts as one that is decided at run time.
const MAX_ALIASES = 100
// `===` or `!=`.
const EQUALITY = /^[=!]==?$/

function isTypeOfWindow(node: Node): boolean {
  return (
    node.type === 'UnaryExpression' &&
    node.operator === 'typeof' &&
    ['window', 'document'].includes(dottedName(node.argument) ?? '')
  )
}

/** The side on which a single test is true. On the other it is false. */
function trueOn({ scopes }: Module, test: Node): OneSide | undefined {
  if (test.type === 'BinaryExpression' && EQUALITY.test(test.operator)) {
    const operands = [test.left, test.right]
    if (!operands.some(isTypeOfWindow) || !operands.some(node => stringOf(node) === 'undefined')) return undefined
    return test.operator.startsWith('=') ? 'server' : 'browser'
  }
  const origin = originOf(scopes, test)
  const name = origin?.source ? `${origin.source}#${origin.name}` : (dottedName(test) ?? '')
  if (scopes.vocabulary.serverTests.includes(name)) return 'server'
  return scopes.vocabulary.browserTests.includes(name) ? 'browser' : undefined
}

function constantBehind({ scopes }: Module, node: Node): Node | undefined {
  const binding = isName(node) ? scopes.bindingOf(node) : undefined
  const statement = binding?.declaration.parent
  return statement?.type === 'VariableDeclaration' && statement.kind === 'const' ? initializerOf(binding) : undefined
}

/** What the test comes to on one side, if the side alone settles that. */
export function truthOn(side: OneSide, module: Module, whole: Node, ofName?: NameTruth): boolean | undefined {
  const constants = new Map<Node, boolean | undefined>()
  const truthOfConstant = (constant: Node, depth: number): boolean | undefined => {
    // A constant that leads back to itself finds the first of these entries.
    if (!constants.has(constant)) constants.set(constant, undefined).set(constant, truthOf(constant, depth))
    return constants.get(constant)
  }
  const truthOf = (expression: Node, depth: number): boolean | undefined => {
    const test = unwrap(expression)
    if (test.type === 'UnaryExpression' && test.operator === '!') {
      const inner = truthOf(test.argument, depth)
      return inner === undefined ? undefined : !inner
    }
    if (test.type === 'LogicalExpression' && test.operator !== '??') {
      const operands = [truthOf(test.left, depth), truthOf(test.right, depth)]
      const deciding = test.operator === '||'
      if (operands.includes(deciding)) return deciding
      return operands.includes(undefined) ? undefined : !deciding
    }
    const flagged = trueOn(module, test)
    if (flagged) return flagged === side
    const constant = depth < MAX_ALIASES ? constantBehind(module, test) : undefined
    return ofName?.(test, side) ?? (constant && truthOfConstant(constant, depth + 1))
  }
  return truthOf(whole, 0)
}

/** The only side on which the test can have this outcome. */
export function provenSide(module: Module, test: Node, outcome: boolean, ofName?: NameTruth): OneSide | undefined {
  if (truthOn('browser', module, test, ofName) === !outcome) return 'server'
  return truthOn('server', module, test, ofName) === !outcome ? 'browser' : undefined
}
