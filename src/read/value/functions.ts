import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Argument, Context, FunctionValue } from './abstract.ts'
import { findAll } from '../../syntax/script/tree.ts'
import { either, knownAt, mapAlternatives, pastLimit, unknownAt } from './abstract.ts'
import { evaluate, openBranches } from './evaluate.ts'
import { promised } from './stringified.ts'

/** The context inside the function for one call of it. */
export function enter(fn: FunctionValue, args: Argument[]): Context {
  return { ...fn.context, frame: { owner: fn.node, args, outer: fn.context.frame } }
}

/** Adds what the statement may return; true when it always returns or throws. */
function collectReturns(statement: Node, context: Context, results: Abstract[]): boolean {
  switch (statement.type) {
    case 'ReturnStatement':
      results.push(
        statement.argument
          ? evaluate(statement.argument, context)
          : knownAt(undefined, { span: context.module.spanOf(statement) }),
      )
      return true
    case 'ThrowStatement':
      return true
    case 'BlockStatement':
      return statement.body.some(inner => collectReturns(inner, context, results))
    case 'IfStatement': {
      if (findAll(statement, node => node.type === 'ReturnStatement').length === 0) return false
      const branches = openBranches(statement, context)
      // Every branch adds its results, so none may be skipped.
      const leaves = branches.map(branch => branch !== null && collectReturns(branch, context, results))
      return leaves.every(Boolean)
    }
    case 'FunctionDeclaration':
    case 'VariableDeclaration':
    case 'ExpressionStatement':
      return false
    default:
      for (const inner of findAll(statement, node => node.type === 'ReturnStatement'))
        collectReturns(inner, context, results)
      return false
  }
}

/** What calling the value returns. */
export function invoke(callee: Abstract, args: Argument[], at: Placed): Abstract {
  return mapAlternatives(callee, fn => {
    if (fn.kind === 'unknown') return { ...unknownAt(at), parameter: fn.parameter, limit: fn.limit }
    if (fn.kind !== 'function' || !fn.node.body || fn.node.generator) return unknownAt(at)
    // A function without parameters binds nothing, and then its conditions are not decided.
    const context = fn.node.params.length > 0 ? enter(fn, args) : fn.context
    const given = (result: Abstract): Abstract => (fn.node.async ? promised(result) : result)
    if (fn.node.body.type !== 'BlockStatement') return given(evaluate(fn.node.body, context))
    const results: Abstract[] = []
    if (!collectReturns(fn.node.body, context, results) || results.length === 0) results.push(knownAt(undefined, at))
    return given(either(results, at.span))
  })
}

// A getter may return a ref that holds a getter; nobody goes further.
const MAX_INDIRECTIONS = 6

/** What unhead makes of a value: it calls getters and looks into refs. */
export function settle(value: Abstract, depth = 0): Abstract {
  return mapAlternatives(value, option => {
    if (option.kind !== 'function' && option.kind !== 'ref') return option
    if (depth > MAX_INDIRECTIONS) return pastLimit(option, `${MAX_INDIRECTIONS} getters and refs`)
    if (option.kind === 'ref') return settle(option.inner(), depth + 1)
    const unknownArguments = option.node.params.map(() => () => unknownAt(option))
    return settle(invoke(option, unknownArguments, option), depth + 1)
  })
}
