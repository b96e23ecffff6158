import type { NodeOf } from '../../syntax/script/tree.ts'
import type { Abstract, Context, Definite } from './abstract.ts'
import {
  alternatives,
  either,
  isFalsy,
  isNullish,
  knownAt,
  mapAlternatives,
  placed,
  truthOf,
  unknownAt,
} from './abstract.ts'
import { cannotEqual, isText, joinText } from './text.ts'
import { asText, decide, evaluate } from './evaluate.ts'
import { asPiece } from './stringified.ts'

const READ_OPERATORS = ['+', '===', '!==', '==', '!=']

export function evaluateLogical(node: NodeOf<'LogicalExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  if (node.operator === '&&') {
    const truth = decide(node.left, context)
    if (truth === false) return evaluate(node.left, context)
    const right = evaluate(node.right, context)
    return truth ? right : either([{ ...knownAt(undefined, at), isAnyFalsy: true }, right], at.span)
  }
  const fallsThrough = node.operator === '??' ? isNullish : isFalsy
  const isUndecided = (option: Definite): boolean =>
    node.operator === '??' ? option.kind === 'unknown' : truthOf(option) === undefined
  const left = alternatives(evaluate(node.left, context))
  const kept = left.filter(option => !fallsThrough(option))
  const mayFall = kept.length < left.length || kept.some(isUndecided)
  return either(mayFall ? [...kept, evaluate(node.right, context)] : kept, at.span)
}

export function evaluateBinary(node: NodeOf<'BinaryExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  if (!READ_OPERATORS.includes(node.operator)) return unknownAt(at)
  const [left, right] = [evaluate(node.left, context), evaluate(node.right, context)]
  if (node.operator === '+') {
    const pieces = [asPiece(node.left, left), asPiece(node.right, right)]
    return isText(left) || isText(right) ? joinText(pieces, at) : unknownAt(at)
  }
  const isNegated = node.operator.startsWith('!')
  if (cannotEqual(left, right) || cannotEqual(right, left)) return knownAt(isNegated, at)
  if (left.kind !== 'known' || right.kind !== 'known') return unknownAt(at)
  const isLoose = node.operator.length === 2
  const coerces = isLoose && typeof left.value !== typeof right.value && !isNullish(left) && !isNullish(right)
  if (coerces) return unknownAt(at)
  const isEqual = left.value === right.value || (isLoose && isNullish(left) && isNullish(right))
  return knownAt(isEqual !== isNegated, at)
}

/** What `typeof` gives. */
function typeName(value: Definite): string {
  if (value.kind === 'known') return typeof value.value
  if (value.kind === 'partial') return 'string'
  return value.kind === 'function' ? 'function' : 'object'
}

export function evaluateUnary(node: NodeOf<'UnaryExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  if (node.operator === 'void') return knownAt(undefined, at)
  const operand = asText(context, () => evaluate(node.argument, context))
  return mapAlternatives(operand, value => {
    const truth = truthOf(value)
    if (node.operator === '!' && truth !== undefined) return knownAt(!truth, at)
    if (node.operator === '-' && value.kind === 'known' && typeof value.value === 'number')
      return knownAt(-value.value, at)
    return node.operator === 'typeof' && value.kind !== 'unknown' ? knownAt(typeName(value), at) : unknownAt(at)
  })
}
