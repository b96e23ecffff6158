import type { Node } from 'oxc-parser'
import type { HeadCall } from '../../model/types/entry.ts'
import type { Reading } from '../head/attributes.ts'
import type { Context } from '../seen/context.ts'
import type { CallSite } from '../sites/site.ts'
import { frameworkFunction } from '../../syntax/script/framework-function.ts'
import { parentOf, unwrap } from '../../syntax/script/tree.ts'
import { isCore } from '../apis.ts'
import { textValue, toAttribute } from '../head/attributes.ts'
import { alternatives } from '../seen/abstract.ts'
import { evaluate } from '../seen/evaluate.ts'
import { isInstance } from './instances.ts'
import { staleReadsOf } from './stale.ts'
import { unfetchedReadsOf } from './unfetched.ts'

const HANDS_VALUE_ON = ['AwaitExpression', 'LogicalExpression', 'ConditionalExpression']

export interface CallArguments {
  input?: Node
  options?: Node
  lacksInstance: boolean
}

/** The framework-free functions take the instance first, except in unhead 1. */
export function inputArguments({ node, origin }: CallSite, context: Context): CallArguments {
  const [first, second, third] = node.arguments
  const major = context.run.host.stackOf(context.module.path).unhead
  if (!first || !isCore(origin)) return { input: first, options: second, lacksInstance: false }
  const hasKnownShape = (): boolean => alternatives(evaluate(first, context)).some(option => option.kind !== 'unknown')
  const isInput = !isInstance(context.module, first) && (hasKnownShape() || !second || major === 1)
  return isInput
    ? { input: first, options: second, lacksInstance: major !== undefined && major > 1 }
    : { input: second, options: third, lacksInstance: false }
}

function kindOf(input: Node | undefined, context: Context): HeadCall['inputKind'] {
  if (!input) return 'other'
  if (input.type === 'ObjectExpression') return 'object'
  const value = evaluate(input, context)
  if (value.kind === 'function') return 'getter'
  if (value.kind !== 'ref') return 'other'
  const maker = input.type === 'CallExpression' ? frameworkFunction(context.module.scopes, input.callee) : undefined
  return maker === 'reactive' ? 'other' : 'computed'
}

/** The result can be kept or handed on, and then patched with input of the same shape. */
function usesResult(node: Node): boolean {
  const parent = parentOf(node)
  if (parent && HANDS_VALUE_ON.includes(parent.type)) return usesResult(parent)
  const isVoided = parent?.type === 'UnaryExpression' && parent.operator === 'void'
  return parent?.type !== 'ExpressionStatement' && !isVoided
}

export function describeCall(
  site: CallSite,
  { input, options, lacksInstance }: CallArguments,
  reading: Reading,
  context: Context,
): HeadCall {
  const { module } = context
  const { node, origin } = site
  const callee = unwrap(node.callee)
  const given = options && evaluate(options, context)
  // What is said of the call's own text holds for every caller, so it is worked out once.
  const isOwnReading = !context.isBound
  const isLasting = (): boolean => context.run.host.stackOf(module.path).outlivesPage?.(module.path) ?? false
  return {
    callee: {
      span: module.spanOf(callee.type === 'MemberExpression' ? callee.property : callee),
      binding: origin.binding,
      source: origin.source,
    },
    input: input && module.spanOf(input),
    inputKind: kindOf(input, context),
    lacksInstance,
    hasTypeArguments: Boolean(node.typeArguments),
    resultUsed: usesResult(node),
    options:
      given?.kind === 'object'
        ? given.fields.map(field => toAttribute(field, field.name, textValue(field.value, field.name, reading)))
        : [],
    optionsOpen: given !== undefined && (given.kind !== 'object' || given.gaps.length > 0),
    staleReads: isOwnReading && input ? staleReadsOf(module, node, input, isLasting) : [],
    unfetchedReads: isOwnReading && input ? unfetchedReadsOf(node, input, context) : [],
  }
}
