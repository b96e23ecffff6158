import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import { initializerOf } from '../../syntax/script/scopes.ts'
import {
  ancestorsOf,
  callOf,
  callTaking,
  findAll,
  keyOf,
  memberOn,
  unwrap,
  withWrappers,
} from '../../syntax/script/tree.ts'
import { frameworkFunction } from './framework.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { feedsHead, isExported, PASSES_ON, templateMentions } from './holders.ts'

/**
 * Something that the code does to the value of a variable, at `path` inside it.
 * `extend` may add parts; `rewrite` may also change any text.
 */
export type Mutation = { path: string[]; reference?: Name; at: Node } & (
  | { kind: 'set'; value: Node; certain: boolean }
  | { kind: 'push'; values: Node[]; certain: boolean }
  | { kind: 'delete'; certain: boolean }
  | { kind: 'extend' | 'rewrite' }
)

const REACTIVE = new Set(['ref', 'shallowRef', 'reactive', 'shallowReactive', '$state'])
const REMOVES_ITEMS = ['splice', 'pop', 'shift', 'fill']
const PLAIN_ASSIGNMENTS = ['=', '||=', '??=']
// `console.log`, `JSON.stringify`.
const OF_READING_OBJECT = /^(?:console|JSON)\./
const ONLY_LOOKS = new Set([
  'Object.keys',
  'Object.values',
  'Object.entries',
  'Object.hasOwn',
  'Array.isArray',
  'Array.from',
  'String',
  'Boolean',
  'isRef',
  'watch',
])

const cache = new WeakMap<Binding, Mutation[]>()

function isReactive(module: Module, binding: Binding): boolean {
  const start = initializerOf(binding)
  const call = start && unwrap(start)
  return call?.type === 'CallExpression' && REACTIVE.has(frameworkFunction(module.scopes, call.callee) ?? '')
}

/** Whether the template may write to the variable. */
export function templateWrites(module: Module, binding: Binding): boolean {
  if (templateMentions(module, binding) === 0) return false
  const escaped = escapeName(binding.name)
  const name = `(?<![\\w$.:-])${escaped}(?![\\w$])`
  // `v-model="name"`, `:title.sync="name"`, `bind:value={name}`.
  const bound = `(?:v-model[^=\\s]*|\\.sync|bind:\\w+)=["'{]\\s*${name}`
  // `bind:name`.
  const boundInShort = `bind:${escaped}(?![\\w$=])`
  // `name = 1`, `name.count += 1`, `name++`; not the attribute `name="…"`.
  const assigned = `${name}[\\w$.]*(?: [-+|&?]*= |=[^"'{=>]|\\+\\+|--)`
  return new RegExp(`${bound}|${boundInShort}|${assigned}`).test(module.templateText)
}

/** It is a statement of the block that declares the variable, so it always runs. */
function alwaysRuns(node: Node, { declaration }: Binding): boolean {
  const block = [...ancestorsOf(declaration)].find(
    ancestor => ancestor.type === 'BlockStatement' || ancestor.type === 'Program',
  )
  return node.parent?.type === 'ExpressionStatement' && node.parent.parent === block
}

function writesMember(node: Node): boolean {
  if (node.type === 'AssignmentExpression') return unwrap(node.left).type === 'MemberExpression'
  return node.type === 'UnaryExpression' && node.operator === 'delete'
}

function assignsMember(code: Node): boolean {
  return findAll(code, writesMember, true).length > 0
}

function isPatternTarget(node: Node): boolean {
  const { parent } = node
  if (parent?.type === 'Property') return parent.value === node && parent.parent?.type === 'ObjectPattern'
  return (
    parent?.type === 'ArrayPattern' ||
    parent?.type === 'RestElement' ||
    (parent?.type === 'AssignmentPattern' && parent.left === node)
  )
}

function mutationAt(module: Module, binding: Binding, reference: Name): Mutation | undefined {
  const path: string[] = []
  let node: Node = reference
  let isExact = true
  for (let member = memberOn(node); member; member = memberOn(node)) {
    const key = keyOf(member)
    const call = callOf(member)
    if (call) {
      const common = { path, reference, at: call }
      if (key === 'push' || key === 'unshift')
        return isExact
          ? { ...common, kind: 'push', values: call.arguments, certain: alwaysRuns(call, binding) }
          : { ...common, kind: 'extend' }
      const changesItems = REMOVES_ITEMS.includes(key ?? '') || call.arguments.some(assignsMember)
      return changesItems ? { ...common, kind: 'rewrite' } : undefined
    }
    if (key === undefined) isExact = false
    else if (isExact) path.push(key)
    node = member
  }
  const outer = withWrappers(node)
  const at = outer.parent ?? outer
  const common = { path, reference, at }
  if (at.type === 'AssignmentExpression' && at.left === outer) {
    if (!isExact || !PLAIN_ASSIGNMENTS.includes(at.operator)) return { ...common, kind: 'rewrite' }
    const setsMember = at.operator === '=' && path.length > 0 && path[0] !== 'value'
    return { ...common, kind: 'set', value: at.right, certain: setsMember && alwaysRuns(at, binding) }
  }
  if (at.type === 'UnaryExpression' && at.operator === 'delete')
    return isExact ? { ...common, kind: 'delete', certain: alwaysRuns(at, binding) } : { ...common, kind: 'rewrite' }
  if (at.type === 'UpdateExpression' || isPatternTarget(outer)) return { ...common, kind: 'rewrite' }
  if (at.type === 'ForOfStatement') return assignsMember(at.body) ? { ...common, kind: 'rewrite' } : undefined
  const call = callTaking(node)
  const callee = (call && frameworkFunction(module.scopes, call.callee)) ?? ''
  if (callee === 'Object.assign' && call?.arguments[0] === outer) return { ...common, kind: 'rewrite' }
  const leavesAlone = OF_READING_OBJECT.test(callee) || ONLY_LOOKS.has(callee) || PASSES_ON.has(callee)
  if (leavesAlone || feedsHead(module, node)) return undefined
  // Whoever gets hold of a ref is meant to be able to write it.
  if (path.length === 0 && isReactive(module, binding)) return { ...common, kind: 'rewrite' }
  return call ? { ...common, kind: 'extend' } : undefined
}

export function mutationsOf(module: Module, binding: Binding): Mutation[] {
  let mutations = cache.get(binding)
  if (!mutations) {
    mutations =
      binding.kind === 'function'
        ? []
        : module.scopes.referencesTo(binding).flatMap(reference => mutationAt(module, binding, reference) ?? [])
    if (templateWrites(module, binding) || (isReactive(module, binding) && isExported(module, binding)))
      mutations.push({ kind: 'rewrite', path: [], at: binding.id })
    cache.set(binding, mutations)
  }
  return mutations
}
