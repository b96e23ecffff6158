import type { Node } from 'oxc-parser'
import type { Binding, Scopes } from '../syntax/script/scopes.ts'
import type { NodeOf } from '../syntax/script/tree.ts'
import { contains } from '../model/types/span.ts'
import { rememberedWeakly } from '../model/utils/remembered.ts'
import { canRefer, isName } from '../syntax/script/scopes.ts'
import {
  calleeName,
  callOf,
  callTaking,
  dottedName,
  forEachChild,
  keyOf,
  memberOn,
  unwrap,
  withWrappers,
} from '../syntax/script/tree.ts'

/** What code that is not run may do to something from outside it, at a path of keys. */
export interface Effect {
  root: Binding | 'this'
  keys: string[]
  /** `changes` is a write to its members, `changes-within` one at any depth. What it `uses`, it may call or hand on. */
  kind: 'assigns' | 'changes' | 'changes-within' | 'uses'
  /** The call that it is an argument of, by itself or inside a literal. */
  givenTo?: NodeOf<'CallExpression' | 'NewExpression'>
  /** The method through which it `changes`, such as `push`. */
  method?: string
  isReturned?: boolean
  isCalled?: boolean
}

export interface Effects {
  all: Effect[]
  /** The names that it calls and that the file does not declare. */
  calledGlobals: string[]
  /** The function writes to an object that it is given. */
  changesArguments: boolean
}

export const CHANGING_METHODS = new Set(
  'push unshift pop shift splice sort reverse fill copyWithin set add delete clear append'.split(' '),
)
const CHANGES_FIRST_ARGUMENT = /^(?:Object\.(?:assign|definePropert(?:y|ies)|setPrototypeOf)|Reflect\.set)$/
// Methods that give a member of their receiver itself, and no copy.
const PICKS_MEMBER = /^(?:find|findLast|at|get)$/
const LITERAL_PARTS = /^(?:Property|ObjectExpression|ArrayExpression|SpreadElement)$/
// Aliases of aliases are followed this far, which also ends a cycle.
const MAX_ALIASES = 8

/** Whether the node is written to: by an assignment, a pattern, `++`, `delete` or the head of a loop. */
function isTarget(node: Node): boolean {
  const { parent } = node
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node
    case 'UnaryExpression':
      return parent.operator === 'delete'
    case 'Property':
      return parent.value === node && parent.parent?.type === 'ObjectPattern'
    default:
      return ['UpdateExpression', 'ArrayPattern', 'RestElement'].includes(parent?.type ?? '')
  }
}

function callAround(node: Node): Effect['givenTo'] {
  let outer = withWrappers(node)
  while (outer.parent && LITERAL_PARTS.test(outer.parent.type)) outer = withWrappers(outer.parent)
  const { parent } = outer
  const isArgument = (parent?.type === 'CallExpression' || parent?.type === 'NewExpression') && parent.callee !== outer
  return isArgument ? parent : undefined
}

/** The widest expression that may give the node's own value, such as `(isWide ? wide : narrow)` for `wide`. */
function withChoices(node: Node): Node {
  const outer = withWrappers(node)
  const { parent } = outer
  const isOption =
    parent?.type === 'LogicalExpression' || (parent?.type === 'ConditionalExpression' && parent.test !== outer)
  return isOption ? withChoices(parent) : node
}

export function effectAt(use: Node): Omit<Effect, 'root'> {
  const keys: string[] = []
  let node = withChoices(use)
  let isExact = true
  for (let member = memberOn(node); member; member = memberOn(node)) {
    const key = keyOf(member)
    if (callOf(member) && CHANGING_METHODS.has(key ?? ''))
      return { keys, kind: isExact ? 'changes' : 'changes-within', method: key }
    if (key === undefined) isExact = false
    else if (isExact) keys.push(key)
    node = withChoices(member)
  }
  const outer = withWrappers(node)
  if (isTarget(outer)) return { keys, kind: isExact ? 'assigns' : 'changes-within' }
  const call = callTaking(node)
  const isChanged = call?.arguments[0] === outer && CHANGES_FIRST_ARGUMENT.test(dottedName(call.callee) ?? '')
  if (isChanged) return { keys, kind: 'changes-within' }
  const isReturned = outer.parent?.type === 'ReturnStatement' || outer.parent?.type === 'ArrowFunctionExpression'
  return { keys, kind: 'uses', givenTo: callAround(node), isReturned, isCalled: callOf(node) !== undefined }
}

/** The expression that a local variable takes its object from: `list` for `for (const item of list)`. */
function sourceOf({ declaration, kind }: Binding): { node: Node; takesMembers: boolean } | undefined {
  if (kind === 'parameter') {
    const callee = callTaking(declaration)?.callee
    return callee?.type === 'MemberExpression' ? { node: callee.object, takesMembers: true } : undefined
  }
  if (declaration.type !== 'VariableDeclarator') return undefined
  const loop = declaration.parent?.parent
  if (loop?.type === 'ForOfStatement' && !declaration.init) return { node: loop.right, takesMembers: true }
  return declaration.init ? { node: declaration.init, takesMembers: false } : undefined
}

/** The first name of a chain such as `site.links.find(…)`, if the chain may lead to an object that is part of it. */
function rootOf(expression: Node, takesMembers: boolean): Node | undefined {
  const node = unwrap(expression)
  if (node.type === 'MemberExpression') return rootOf(node.object, takesMembers)
  if (node.type === 'LogicalExpression') return rootOf(node.left, takesMembers)
  if (node.type !== 'CallExpression') return isName(node) || node.type === 'ThisExpression' ? node : undefined
  const [first] = node.arguments
  if (first && dottedName(node.callee)?.startsWith('Object.')) return takesMembers ? rootOf(first, true) : undefined
  // A function may give back what it gets, or a part of that.
  if (first && isName(node.callee)) return rootOf(first, takesMembers)
  const isThrough =
    node.callee.type === 'MemberExpression' && (takesMembers || PICKS_MEMBER.test(calleeName(node) ?? ''))
  return isThrough ? rootOf(node.callee, true) : undefined
}

function findEffects(code: Node, scopes: Scopes): Effects {
  const found: Effects = { all: [], calledGlobals: [], changesArguments: false }
  const note = (use: Node, effect: Omit<Effect, 'root'>, aliases: number): void => {
    const root = isName(use) ? scopes.bindingOf(use) : 'this'
    if (!root && isName(use) && effect.isCalled) found.calledGlobals.push(use.name)
    if (!root || (root !== 'this' && root.id === use)) return
    if (root === 'this' || !contains(code, root.id) || (root.declaration === code && root.kind === 'function'))
      return void found.all.push({ ...effect, root })
    const changesObject = effect.kind !== 'uses' && (effect.kind !== 'assigns' || effect.keys.length > 0)
    if (!changesObject || aliases > MAX_ALIASES) return
    found.changesArguments ||= root.kind === 'parameter' && root.declaration === code
    const source = sourceOf(root)
    const outer = source && rootOf(source.node, source.takesMembers)
    if (outer) note(outer, { keys: effectAt(outer).keys, kind: 'changes-within' }, aliases + 1)
  }
  // A list of nodes, since code that is skipped for its depth must not be walked by recursion.
  const nodes = [code]
  for (const node of nodes) {
    if (node.type === 'ThisExpression' || (isName(node) && canRefer(node))) note(node, effectAt(node), 0)
    else if (!node.type.startsWith('TSType') || node.type === 'TSTypeAssertion')
      forEachChild(node, child => nodes.push(child))
  }
  return found
}

const effectsIn = rememberedWeakly((scopes: Scopes) => rememberedWeakly((code: Node) => findEffects(code, scopes)))

/** What a function or other code may do to the variables around it, as far as its text tells. */
export const effectsOf = (code: Node, scopes: Scopes): Effects => effectsIn(scopes)(code)
