import type { Node } from 'oxc-parser'
import type { Scopes } from './scopes.ts'
import { matchesAny } from '../vocabulary.ts'
import { originOf } from './origin.ts'
import { keyOf, unwrap } from './tree.ts'

/**
 * The name of a function of the language or the framework: `computed`, `Object.assign`.
 * Undefined for the user's own.
 */
export function frameworkFunction(scopes: Scopes, expression: Node): string | undefined {
  const callee = unwrap(expression)
  const origin = originOf(scopes, callee)
  if (origin) {
    const isBuiltIn = origin.source === undefined || matchesAny(scopes.vocabulary.runtimeModules, origin.source)
    return isBuiltIn ? origin.name : undefined
  }
  if (callee.type !== 'MemberExpression') return undefined
  const owner = originOf(scopes, callee.object)
  if (owner?.source === undefined) return owner && `${owner.name}.${keyOf(callee)}`
  return matchesAny(scopes.vocabulary.runtimeModules, owner.source) ? keyOf(callee) : undefined
}
