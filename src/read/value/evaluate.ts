import type { Node } from 'oxc-parser'
import type { NodeOf } from '../script/tree.ts'
import type { Abstract, Argument, Context, ObjectValue } from './abstract.ts'
import { jsxElement } from '../markup/jsx.ts'
import { originOf } from '../script/origin.ts'
import { callTaking, keyOf, unwrap, withWrappers } from '../script/tree.ts'
import {
  alternatives,
  either,
  isFalsy,
  isNullish,
  knownAt,
  mapAlternatives,
  MAX_DEPTH,
  MAX_STEPS,
  placed,
  truthOf,
  unknownAt,
} from './abstract.ts'
import { evaluateCall } from './calls.ts'
import { emptyObject, itemsOf, lazily, listOf, memberOf, openObject, setField, spreadInto } from './collections.ts'
import { invoke } from './functions.ts'
import { afterGuards } from './guards.ts'
import { evaluateEnum, evaluateOwn } from './members.ts'
import { evaluateImport, evaluateName } from './names.ts'
import { cannotEqual, isText, joinText } from './text.ts'

/** What the expression may be. Past the budget of its run, everything is unknown. */
export function evaluate(expression: Node, context: Context): Abstract {
  const node = unwrap(expression)
  const { run } = context
  if (++run.steps > MAX_STEPS || run.depth > MAX_DEPTH) return unknownAt(placed(node, context))
  run.depth++
  try {
    const value = run.evaluateSpecial?.(node, context) ?? evaluateNode(node, context)
    // Copying a large value is work too.
    run.steps +=
      (value.kind === 'list'
        ? value.items.length
        : value.kind === 'object'
          ? value.fields.length + value.gaps.length
          : 0) >> 3
    return value
  } finally {
    run.depth--
  }
}

export function argumentFrom(node: Node, context: Context): Argument {
  return via => evaluate(node, { ...context, via: [...new Set([...context.via, ...via])] })
}

/** Conditions are decided only where arguments are bound. Elsewhere both branches are code to check. */
export function decide(test: Node, context: Context): boolean | undefined {
  if (!context.frame) return undefined
  const { run } = context
  const before = run.isDeciding
  run.isDeciding = true
  try {
    return asText(context, () => truthOf(evaluate(test, context)))
  } finally {
    run.isDeciding = before
  }
}

export function asText<Result>({ run }: Pick<Context, 'run'>, read: () => Result): Result {
  const before = run.wantsText
  run.wantsText = true
  try {
    return read()
  } finally {
    run.wantsText = before
  }
}

function evaluateNode(node: Node, context: Context): Abstract {
  const at = placed(node, context)
  switch (node.type) {
    case 'Literal':
      return 'bigint' in node || 'regex' in node ? unknownAt(at) : { ...knownAt(node.value, at), written: 'script' }
    case 'TemplateLiteral': {
      const texts = node.quasis.map(quasi => knownAt(quasi.value.cooked, at))
      if (texts.length === 1 && texts[0]) return { ...texts[0], written: 'script' }
      return asText(context, () =>
        joinText(
          texts.flatMap((text, index) =>
            node.expressions[index] ? [text, evaluate(node.expressions[index], context)] : [text],
          ),
          at,
        ),
      )
    }
    case 'Identifier':
    case 'JSXIdentifier':
      return afterGuards(node, evaluateName(node, context), context)
    case 'MemberExpression':
      return afterGuards(node, evaluateMember(node, context), context)
    case 'ObjectExpression':
      return evaluateObject(node, context)
    case 'ArrayExpression':
      return listOf(
        node.elements.flatMap(element => {
          if (!element) return []
          return element.type === 'SpreadElement'
            ? itemsOf(evaluate(element.argument, context))
            : [{ value: evaluate(element, context), certain: true }]
        }),
        at,
      )
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return { kind: 'function', ...at, node, context }
    case 'JSXElement':
    case 'JSXFragment':
      return { kind: 'element', ...at, element: jsxElement(context.module.path, node), context }
    case 'CallExpression':
      return evaluateCall(node, context)
    case 'TSEnumDeclaration':
      return evaluateEnum(node, at, context)
    case 'AwaitExpression':
      return evaluate(node.argument, context)
    case 'ConditionalExpression': {
      const truth = decide(node.test, context)
      const branches =
        truth === undefined ? [node.consequent, node.alternate] : [truth ? node.consequent : node.alternate]
      return either(
        branches.map(branch => evaluate(branch, context)),
        at.span,
      )
    }
    case 'LogicalExpression':
      return evaluateLogical(node, context)
    case 'BinaryExpression':
      return asText(context, () => evaluateBinary(node, context))
    case 'UnaryExpression':
      return evaluateUnary(node, context)
    default:
      return unknownAt(at)
  }
}

function evaluateMember(node: NodeOf<'MemberExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  const origin = originOf(context.module.scopes, node)
  if (origin) return evaluateImport(origin, at, context)
  const key = keyOf(node) ?? computedKey(node.property, context)
  if (key === undefined) return unknownAt(at)
  return unwrap(node.object).type === 'ThisExpression'
    ? evaluateOwn(node, key, at, context)
    : memberOf(evaluate(node.object, context), key, at)
}

function computedKey(node: Node, context: Context): string | undefined {
  const key = asText(context, () => evaluate(node, context))
  return key.kind === 'known' && !isNullish(key) ? String(key.value) : undefined
}

function evaluateObject(node: NodeOf<'ObjectExpression'>, context: Context): ObjectValue {
  const object = emptyObject(placed(node, context))
  object.wrappable = withWrappers(node) === node && !callTaking(node)
  for (const property of node.properties) {
    const at = placed(property, context)
    if (property.type === 'SpreadElement') {
      spreadInto(object, evaluate(property.argument, context))
      continue
    }
    const name = keyOf(property) ?? computedKey(property.key, context)
    if (name === undefined) {
      openObject(object, unknownAt(at))
      continue
    }
    const { module } = context
    const written = property.computed
      ? undefined
      : {
          syntax: 'object' as const,
          name,
          nameSpan: module.spanOf(property.key),
          valueSpan: module.spanOf(property.value),
        }
    const value = lazily(at, () =>
      property.kind === 'get' ? invoke(evaluate(property.value, context), [], at) : evaluate(property.value, context),
    )
    if (property.kind !== 'set') setField(object, { name, ...at, certain: true, written, value })
  }
  return object
}

function evaluateLogical(node: NodeOf<'LogicalExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  if (node.operator === '&&') {
    const truth = decide(node.left, context)
    if (truth === false) return evaluate(node.left, context)
    return truth
      ? evaluate(node.right, context)
      : either([knownAt(undefined, at), evaluate(node.right, context)], at.span)
  }
  const left = alternatives(evaluate(node.left, context))
  const kept = left.filter(option => (node.operator === '??' ? !isNullish(option) : !isFalsy(option)))
  const mayFall =
    kept.length < left.length ||
    kept.some(option => (node.operator === '??' ? option.kind === 'unknown' : truthOf(option) === undefined))
  return either(mayFall ? [...kept, evaluate(node.right, context)] : kept, at.span)
}

function evaluateBinary(node: NodeOf<'BinaryExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  if (!['+', '===', '!==', '==', '!='].includes(node.operator)) return unknownAt(at)
  const [left, right] = [evaluate(node.left, context), evaluate(node.right, context)]
  if (node.operator === '+') return isText(left) || isText(right) ? joinText([left, right], at) : unknownAt(at)
  if (cannotEqual(left, right) || cannotEqual(right, left)) return knownAt(node.operator.startsWith('!'), at)
  if (left.kind !== 'known' || right.kind !== 'known') return unknownAt(at)
  const isLoose = node.operator.length === 2
  if (isLoose && typeof left.value !== typeof right.value && !isNullish(left) && !isNullish(right)) return unknownAt(at)
  const isEqual = left.value === right.value || (isLoose && isNullish(left) && isNullish(right))
  return knownAt(isEqual === node.operator.startsWith('='), at)
}

function evaluateUnary(node: NodeOf<'UnaryExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  if (node.operator === 'void') return knownAt(undefined, at)
  return mapAlternatives(
    asText(context, () => evaluate(node.argument, context)),
    value => {
      const truth = truthOf(value)
      if (node.operator === '!' && truth !== undefined) return knownAt(!truth, at)
      if (node.operator === '-' && value.kind === 'known' && typeof value.value === 'number')
        return knownAt(-value.value, at)
      if (node.operator !== 'typeof' || value.kind === 'unknown') return unknownAt(at)
      return knownAt(
        value.kind === 'known'
          ? typeof value.value
          : value.kind === 'partial'
            ? 'string'
            : value.kind === 'function'
              ? 'function'
              : 'object',
        at,
      )
    },
  )
}
