import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import type { Abstract, Argument, Context, Item, ObjectValue } from './abstract.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { callTaking, keyOf, unwrap, withWrappers } from '../../syntax/script/tree.ts'
import { either, isNullish, knownAt, MAX_DEPTH, MAX_STEPS, pastLimit, placed, truthOf, unknownAt } from './abstract.ts'
import { evaluateCall } from './calls.ts'
import { emptyObject, itemsOf, lazily, listOf, memberOf, openObject, setField, spreadInto } from './collections.ts'
import { invoke } from './functions.ts'
import { afterGuards } from './guards.ts'
import { lookUp } from './lookups.ts'
import { evaluateEnum, evaluateOwn } from './members.ts'
import { evaluateImport, evaluateName } from './names.ts'
import { evaluateBinary, evaluateLogical, evaluateUnary } from './operators.ts'
import { joinText } from './text.ts'
import { asPiece, awaited } from './stringified.ts'

/** Copying a large value is work too: a step for every eight parts. */
function copyingCost(value: Abstract): number {
  if (value.kind === 'list') return value.items.length >> 3
  return value.kind === 'object' ? (value.fields.length + value.gaps.length) >> 3 : 0
}

/** A framework has its say on names, members and calls. */
function suppliedValue(node: Node, context: Context): Abstract | undefined {
  const isCall = node.type === 'CallExpression' || node.type === 'NewExpression'
  const mayBeSupplied = node.type === 'Identifier' || node.type === 'MemberExpression' || isCall
  return mayBeSupplied ? context.run.linker.suppliedValue?.(node, context) : undefined
}

/** What the expression may be. Past the budget of its run, everything is unknown. */
export function evaluate(expression: Node, context: Context): Abstract {
  const node = unwrap(expression)
  const { run } = context
  if (++run.steps > MAX_STEPS) return pastLimit(placed(node, context), `${MAX_STEPS} steps`)
  if (run.depth > MAX_DEPTH) return pastLimit(placed(node, context), `${MAX_DEPTH} levels`)
  run.depth++
  try {
    const value = run.evaluateSpecial?.(node, context) ?? suppliedValue(node, context) ?? evaluateNode(node, context)
    run.steps += copyingCost(value)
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
  const { run } = context
  if (!context.frame && !run.decidesEverywhere) return undefined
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
    case 'TemplateLiteral':
      return evaluateTemplate(node, at, context)
    case 'Identifier':
    case 'JSXIdentifier':
      return afterGuards(node, evaluateName(node, context), context)
    case 'MemberExpression':
      return afterGuards(node, evaluateMember(node, context), context)
    case 'ObjectExpression':
      return evaluateObject(node, context)
    case 'ArrayExpression':
      return listOf(evaluateItems(node.elements, context), at)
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
      return awaited(evaluate(node.argument, context))
    case 'ConditionalExpression': {
      const values = openBranches(node, context).map(branch => evaluate(branch, context))
      return either(values, at.span)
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

function evaluateTemplate(node: NodeOf<'TemplateLiteral'>, at: Placed, context: Context): Abstract {
  const texts = node.quasis.map(quasi => knownAt(quasi.value.cooked, at))
  if (texts.length === 1 && texts[0]) return { ...texts[0], written: 'script' }
  return asText(context, () => {
    const pieces = texts.flatMap((text, index) => {
      const expression = node.expressions[index]
      return expression ? [text, asPiece(expression, evaluate(expression, context))] : [text]
    })
    return joinText(pieces, at)
  })
}

/** The items that the elements of an array, or the arguments of `push`, amount to. */
export function evaluateItems(elements: (Node | null)[], context: Context): Item[] {
  return elements.flatMap(element => {
    if (!element) return []
    if (element.type === 'SpreadElement') return itemsOf(evaluate(element.argument, context))
    return [{ value: evaluate(element, context), certain: true }]
  })
}

/** The branches of a condition that may run. */
export function openBranches<Branch>(
  node: { test: Node; consequent: Branch; alternate: Branch },
  context: Context,
): Branch[] {
  const truth = decide(node.test, context)
  if (truth === undefined) return [node.consequent, node.alternate]
  return [truth ? node.consequent : node.alternate]
}

function evaluateMember(node: NodeOf<'MemberExpression'>, context: Context): Abstract {
  const at = placed(node, context)
  const origin = originOf(context.module.scopes, node)
  if (origin) return evaluateImport(origin, at, context)
  const key = keyOf(node) ?? computedKey(node.property, context)
  if (key === undefined) return lookUp(node, at, context)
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
