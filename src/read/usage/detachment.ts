import type { Node } from 'oxc-parser'
import type { Detachment } from '../../model/types/source.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import { contains } from '../../model/types/span.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import { frameworkFunction } from '../../syntax/script/framework-function.ts'
import { isName } from '../../syntax/script/scopes.ts'
import {
  ancestorsOf,
  calleeName,
  callOf,
  callTaking,
  dottedName,
  enclosingFunction,
  findAll,
  keyOf,
  parentOf,
} from '../../syntax/script/tree.ts'
import { isExported } from './holders.ts'

// `watch`, `watchEffect`, and VueUse's `watchDebounced` or `whenever`.
const WATCHER = /^(?:watch(?:Effect|PostEffect|SyncEffect|Debounced|Throttled|Deep|Immediate)?|whenever)$/
// `setTimeout`, `window.requestAnimationFrame`.
const TIMER = /^(?:window\.)?(?:setTimeout|setInterval|requestAnimationFrame|requestIdleCallback|queueMicrotask)$/
// `button.onclick`.
const HANDLER_MEMBER = /\.on[a-z]+$/
// `usePageSeo`.
const COMPOSABLE = /^use[A-Z]/

function leavesFunction(node: Node): boolean {
  const last = node.type === 'BlockStatement' ? node.body.at(-1) : node
  return last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement'
}

/** Whether the child is in one of several branches of its parent. */
function isBranchOf(parent: Node, child: Node): boolean {
  if (parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') return child !== parent.test
  return parent.type === 'SwitchStatement'
}

/** False when the `await` is in a branch that cannot lead on to the node. */
function leadsTo(awaited: Node, node: Node): boolean {
  let child = awaited
  for (const ancestor of ancestorsOf(awaited)) {
    if (contains(ancestor, node)) return !isBranchOf(ancestor, child)
    if (leavesFunction(ancestor)) return false
    child = ancestor
  }
  return false
}

function followsAwait(node: Node, fn: FunctionNode): boolean {
  if (!fn.async) return false
  const awaits = findAll(fn, inner => inner.type === 'AwaitExpression')
  return awaits.some(awaited => awaited.end <= node.end && leadsTo(awaited, node))
}

export function bindingOfFunction(module: Module, fn: FunctionNode): Binding | undefined {
  const parent = parentOf(fn)
  const variable = parent?.type === 'VariableDeclarator' ? parent.id : undefined
  const id = fn.type === 'FunctionDeclaration' ? fn.id : variable
  return isName(id) ? module.scopes.bindingOf(id) : undefined
}

/** `element.onclick = …`, and the watchers and handlers of the Options API. */
function memberCause(module: Module, callback: Node): Detachment['cause'] | undefined {
  const parent = parentOf(callback)
  if (parent?.type === 'AssignmentExpression')
    return HANDLER_MEMBER.test(dottedName(parent.left) ?? '') ? 'event' : undefined
  const keys = [...ancestorsOf(callback)].flatMap(node => (node.type === 'Property' ? (keyOf(node) ?? '') : []))
  if (parent?.type !== 'Property' || module.kind !== 'vue' || enclosingFunction(callback)) return undefined
  const option = keys.at(-1)
  if (option === 'watch') return 'watcher'
  return option === 'methods' && handlerCount(module, keys[0] ?? '') > 0 ? 'event' : undefined
}

/** How often the template has `@click="name"` or `v-on:submit.prevent="name(…)"`. */
function handlerCount({ templateText }: Module, name: string): number {
  return templateText.match(new RegExp(`(?:@|v-on:)[\\w.:-]+=["']${escapeName(name)}\\b`, 'g'))?.length ?? 0
}

function callbackCause(module: Module, callback: Node): Detachment['cause'] | undefined {
  const call = callTaking(callback)
  if (!call) return memberCause(module, callback)
  const method = call.callee.type === 'MemberExpression' ? calleeName(call) : undefined
  if (method === 'addEventListener') return 'event'
  if (method === 'then' || method === 'finally') return 'promise'
  const name = frameworkFunction(module.scopes, call.callee) ?? ''
  if (WATCHER.test(name)) return 'watcher'
  if (name === 'nextTick' || TIMER.test(name)) return 'timer'
  return name === 'useEventListener' ? 'event' : undefined
}

export function isOnlyTemplateHandler(module: Module, binding: Binding): boolean {
  if (module.kind !== 'vue') return false
  const handlers = handlerCount(module, binding.name)
  return handlers > 0 && handlers === templateMentions(module, binding)
}

function isSetup(module: Module, fn: FunctionNode): boolean {
  if (fn.parent?.type === 'Property') return keyOf(fn.parent) === 'setup'
  const binding = bindingOfFunction(module, fn)
  if (!binding) return false
  if (isExported(module, binding)) return COMPOSABLE.test(binding.name)
  const isAwaitedAtTop = (name: Node): boolean =>
    parentOf(callOf(name) ?? name)?.type === 'AwaitExpression' && !enclosingFunction(name)
  return module.kind === 'vue' && module.scopes.referencesTo(binding).some(isAwaitedAtTop)
}

/** What may stand between a call that every run makes and its body: `void load()`, `const done = load().catch(…)`. */
const RUNS_ITS_PARTS =
  /^(?:(?:Unary|Member|Call|Array|Await)Expression|ExpressionStatement|VariableDeclarat(?:or|ion))$/

function isMadeByEverySetup(module: Module, call: Node): boolean {
  const caller = enclosingFunction(call)
  const isInSetup = caller ? isSetup(module, caller) : module.kind === 'vue'
  const holder = [...ancestorsOf(call)].find(({ type }) => !RUNS_ITS_PARTS.test(type))
  if (!isInSetup || !holder || (caller ? holder !== caller.body : holder.type !== 'Program')) return false
  const exits = findAll(caller ?? holder, ({ type }) => type === 'ReturnStatement')
  return exits.every(({ end }) => end > call.start)
}

function afterAwaitIn(module: Module, fn: FunctionNode): Detachment {
  if (isSetup(module, fn)) return { cause: 'await', duringSetup: true, isRestored: isRestored(module, fn) }
  const binding = bindingOfFunction(module, fn)
  const uses: Node[] = binding ? module.scopes.referencesTo(binding) : [fn]
  const starts = uses.flatMap(use => callOf(use) ?? []).filter(call => isMadeByEverySetup(module, call))
  const isUnawaited = !starts.some(call => [...ancestorsOf(call)].some(({ type }) => type === 'AwaitExpression'))
  return { cause: 'await', duringSetup: starts.length > 0, isUnawaited, isRestored: isRestored(module, fn) }
}

function isRestored({ scopes }: Module, fn: FunctionNode): boolean {
  const call = callTaking(fn.parent?.type === 'Property' && fn.parent.parent ? fn.parent.parent : fn)
  return call !== undefined && scopes.vocabulary.restoresContext.includes(calleeName(call) ?? '')
}

/** Why the node runs with no component around it; undefined when it may well have one. */
export function detachmentOf(module: Module, start: Node): Detachment | undefined {
  // A named function is detached if any use of it in this file is, so its calls join the nodes to look at.
  const nodes = new Set([start])
  for (const node of nodes) {
    const fn = enclosingFunction(node)
    if (!fn) continue
    if (followsAwait(node, fn)) return afterAwaitIn(module, fn)
    const binding = bindingOfFunction(module, fn)
    const uses: Node[] = binding ? module.scopes.referencesTo(binding) : [fn]
    const causes = uses.map(use => (binding && callOf(use) ? undefined : callbackCause(module, use)))
    const cause = causes.find(Boolean) ?? (binding && isOnlyTemplateHandler(module, binding) ? 'event' : undefined)
    const isResultDropped = parentOf(start) === fn && causes.every(Boolean)
    if (cause) return { cause, duringSetup: false, isRestored: false, isResultDropped }
    for (const call of binding ? uses.flatMap(use => callOf(use) ?? []) : []) nodes.add(call)
  }
  return undefined
}
