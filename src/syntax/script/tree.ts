import type {
  ArrowFunctionExpression,
  CallExpression,
  Function as PlainFunction,
  Node,
  ObjectExpression,
} from 'oxc-parser'
import { lazyPackage } from '../../files/load.ts'

const oxc = lazyPackage<typeof import('oxc-parser')>('oxc-parser')
let childKeys: Map<string, string[]> | undefined

export type FunctionNode = PlainFunction | ArrowFunctionExpression
export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>

/** Nodes that leave the value as it is: `a as T`, `a satisfies T`, `a!`, `<T>a`, `a<T>` and the whole of `a?.b`. */
const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'ChainExpression',
])

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return (
    node?.type === 'ArrowFunctionExpression' ||
    node?.type === 'FunctionExpression' ||
    node?.type === 'FunctionDeclaration'
  )
}

/** The expression inside any TypeScript wrappers. */
export function unwrap(node: Node): Node {
  let inner = node
  while (WRAPPERS.has(inner.type)) inner = (inner as NodeOf<'ChainExpression'>).expression
  return inner
}

/** The outermost TypeScript wrapper around the node, or the node itself. */
export function withWrappers(node: Node): Node {
  let outer = node
  while (outer.parent && WRAPPERS.has(outer.parent.type)) outer = outer.parent
  return outer
}

export function parentOf(node: Node): Node | undefined {
  return withWrappers(node).parent ?? undefined
}

export function* ancestorsOf(node: Node): Generator<Node> {
  for (let current = node.parent; current; current = current.parent) yield current
}

export function enclosingFunction(node: Node): FunctionNode | undefined {
  for (const ancestor of ancestorsOf(node)) if (isFunction(ancestor)) return ancestor
  return undefined
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  const members = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>
  childKeys ??= new Map(Object.entries(oxc().visitorKeys))
  for (const key of childKeys.get(node.type) ?? []) {
    const member = members[key]
    if (Array.isArray(member)) {
      for (const child of member) if (child) visit(child)
    } else if (member) visit(member)
  }
}

/** The nodes under the root that pass the test, without entering functions unless asked. */
export function findAll(root: Node, test: (node: Node) => boolean, enterFunctions = false): Node[] {
  const found: Node[] = []
  const visit = (node: Node): void => {
    if (test(node)) found.push(node)
    if (enterFunctions || node === root || !isFunction(node)) forEachChild(node, visit)
  }
  visit(root)
  return found
}

/** The text of `'a'`, or of a template without expressions. */
export function stringOf(node: Node | null | undefined): string | undefined {
  const inner = node && unwrap(node)
  if (inner?.type === 'Literal') return typeof inner.value === 'string' ? inner.value : undefined
  const isPlainTemplate = inner?.type === 'TemplateLiteral' && inner.expressions.length === 0
  return isPlainTemplate ? (inner.quasis[0]?.value.cooked ?? undefined) : undefined
}

/** The name of a property or member, unless it is computed at run time. */
export function keyOf(node: NodeOf<'Property'> | NodeOf<'MemberExpression'>): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property
  if (key.type === 'Identifier') return node.computed ? undefined : key.name
  return key.type === 'Literal' ? String(key.value) : stringOf(key)
}

export function propertyOf(object: Node | null | undefined, name: string): NodeOf<'Property'> | undefined {
  const inner = object && unwrap(object)
  if (inner?.type !== 'ObjectExpression') return undefined
  return propertiesOf(inner).findLast(property => keyOf(property) === name)
}

export function propertiesOf(object: ObjectExpression): NodeOf<'Property'>[] {
  return object.properties.filter(property => property.type === 'Property')
}

/** `name` for `name()` and for `anything.name()`. */
export function calleeName(call: CallExpression): string | undefined {
  const callee = unwrap(call.callee)
  if (callee.type === 'Identifier') return callee.name
  return callee.type === 'MemberExpression' ? keyOf(callee) : undefined
}

/** `a.b.c` as text, or undefined if any part is more than a name. */
export function dottedName(node: Node): string | undefined {
  const inner = unwrap(node)
  if (inner.type === 'Identifier' || inner.type === 'JSXIdentifier') return inner.name
  if (inner.type === 'MetaProperty') return 'import.meta'
  if (inner.type !== 'MemberExpression' && inner.type !== 'JSXMemberExpression') return undefined
  const object = dottedName(inner.object)
  const key = inner.type === 'MemberExpression' ? keyOf(inner) : inner.property.name
  return object && key && `${object}.${key}`
}

/** The call that takes the node as an argument. */
export function callTaking(node: Node): CallExpression | undefined {
  const outer = withWrappers(node)
  return outer.parent?.type === 'CallExpression' && outer.parent.callee !== outer ? outer.parent : undefined
}

/** The call whose callee is the node. */
export function callOf(node: Node): CallExpression | undefined {
  const outer = withWrappers(node)
  return outer.parent?.type === 'CallExpression' && outer.parent.callee === outer ? outer.parent : undefined
}

/** The member expression that reads a property of the node. */
export function memberOn(node: Node): NodeOf<'MemberExpression'> | undefined {
  const outer = withWrappers(node)
  return outer.parent?.type === 'MemberExpression' && outer.parent.object === outer ? outer.parent : undefined
}

/** What a function returns, as written. */
export function returnedBy(fn: FunctionNode): Node[] {
  if (!fn.body) return []
  if (fn.body.type !== 'BlockStatement') return [fn.body]
  const returns = findAll(fn, node => node.type === 'ReturnStatement') as NodeOf<'ReturnStatement'>[]
  return returns.flatMap(({ argument }) => argument ?? [])
}

/** Whether the statement or specifier is written with `type`. */
export const isTypeOnly = (node: Node): boolean =>
  ('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type')

/** The name of a class field or member, with the `#` of a private one. */
export const fieldName = (key: Node): string | undefined =>
  key.type === 'PrivateIdentifier' ? `#${key.name}` : dottedName(key)
