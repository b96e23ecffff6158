import type { Node } from 'oxc-parser'
import type { DetachedCall, Detachment } from '../../model/types/source.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Linker } from '../linker.ts'
import type { WrapperSite } from '../sites/site.ts'
import type { Module } from '../module.ts'
import type { Binding } from '../script/scopes.ts'
import type { FunctionNode } from '../script/tree.ts'
import { contains } from '../../model/types/span.ts'
import { HEAD_CALLS, isOurs } from '../apis.ts'
import { originOf } from '../script/origin.ts'
import { isName } from '../script/scopes.ts'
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
  unwrap,
} from '../script/tree.ts'
import { frameworkFunction } from '../value/framework.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { isExported, templateMentions } from '../value/holders.ts'

const CALLBACK_CAUSES: [RegExp, Detachment['cause']][] = [
  [/^(?:watch(?:Effect|PostEffect|SyncEffect|Debounced|Throttled|Deep|Immediate)?|whenever)$/, 'watcher'],
  [
    /^(?:window\.)?(?:setTimeout|setInterval|requestAnimationFrame|requestIdleCallback|queueMicrotask)$|^nextTick$/,
    'timer',
  ],
  [/^useEventListener$/, 'event'],
]
const MAX_CALLERS = 4

function leavesFunction(node: Node): boolean {
  const last = node.type === 'BlockStatement' ? node.body.at(-1) : node
  return last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement'
}

/** False when the `await` is in a branch that cannot lead on to the node. */
function leadsTo(awaited: Node, node: Node): boolean {
  let child = awaited
  for (const ancestor of ancestorsOf(awaited)) {
    if (contains(ancestor, node))
      return (
        !((ancestor.type === 'IfStatement' || ancestor.type === 'ConditionalExpression') && child !== ancestor.test) &&
        ancestor.type !== 'SwitchStatement'
      )
    if (leavesFunction(ancestor)) return false
    child = ancestor
  }
  return false
}

function followsAwait(node: Node, fn: FunctionNode): boolean {
  return (
    fn.async &&
    findAll(fn, inner => inner.type === 'AwaitExpression').some(
      awaited => awaited.end <= node.end && leadsTo(awaited, node),
    )
  )
}

export function bindingOfFunction(module: Module, fn: FunctionNode): Binding | undefined {
  const parent = parentOf(fn)
  const id = fn.type === 'FunctionDeclaration' ? fn.id : parent?.type === 'VariableDeclarator' ? parent.id : undefined
  return isName(id) ? module.scopes.bindingOf(id) : undefined
}

/** `element.onclick = …`, and the watchers and handlers of the Options API. */
function memberCause(module: Module, callback: Node): Detachment['cause'] | undefined {
  const parent = parentOf(callback)
  if (parent?.type === 'AssignmentExpression')
    return /\.on[a-z]+$/.test(dottedName(parent.left) ?? '') ? 'event' : undefined
  const keys = [...ancestorsOf(callback)].flatMap(node => (node.type === 'Property' ? (keyOf(node) ?? '') : []))
  if (parent?.type !== 'Property' || module.kind !== 'vue' || enclosingFunction(callback)) return undefined
  return keys.at(-1) === 'watch'
    ? 'watcher'
    : keys.at(-1) === 'methods' && handlerCount(module, keys[0] ?? '') > 0
      ? 'event'
      : undefined
}

function handlerCount({ templateText }: Module, name: string): number {
  return templateText.match(new RegExp(`(?:@|v-on:)[\\w.:-]+=["']${escapeName(name)}\\b`, 'g'))?.length ?? 0
}

function callbackCause(module: Module, callback: Node): Detachment['cause'] | undefined {
  const call = callTaking(callback)
  if (!call) return memberCause(module, callback)
  const method = call.callee.type === 'MemberExpression' ? calleeName(call) : undefined
  if (method === 'addEventListener') return 'event'
  if (method === 'then' || method === 'finally') return 'promise'
  return CALLBACK_CAUSES.find(([pattern]) => pattern.test(frameworkFunction(module.scopes, call.callee) ?? ''))?.[1]
}

function isOnlyTemplateHandler(module: Module, binding: Binding): boolean {
  if (module.kind !== 'vue') return false
  const handlers = handlerCount(module, binding.name)
  return handlers > 0 && handlers === templateMentions(module, binding)
}

function isSetup(module: Module, fn: FunctionNode): boolean {
  if (fn.parent?.type === 'Property') return keyOf(fn.parent) === 'setup'
  const binding = bindingOfFunction(module, fn)
  if (!binding) return false
  if (isExported(module, binding)) return /^use[A-Z]/.test(binding.name)
  return (
    module.kind === 'vue' &&
    module.scopes
      .referencesTo(binding)
      .some(name => parentOf(callOf(name) ?? name)?.type === 'AwaitExpression' && !enclosingFunction(name))
  )
}

function isRestored({ scopes }: Module, fn: FunctionNode): boolean {
  const call = callTaking(fn.parent?.type === 'Property' && fn.parent.parent ? fn.parent.parent : fn)
  return call !== undefined && scopes.vocabulary.restoresContext.includes(calleeName(call) ?? '')
}

/** Why the node runs with no component around it; undefined when it may well have one. */
export function detachmentOf(module: Module, node: Node, depth = 0): Detachment | undefined {
  const fn = enclosingFunction(node)
  if (!fn) return undefined
  const later = (cause: Detachment['cause'] | undefined): Detachment | undefined =>
    cause && { cause, duringSetup: false, isRestored: false }
  if (followsAwait(node, fn))
    return { cause: 'await', duringSetup: isSetup(module, fn), isRestored: isRestored(module, fn) }
  const binding = bindingOfFunction(module, fn)
  if (!binding || depth > MAX_CALLERS) return later(callbackCause(module, fn))
  // A named function is detached if any use of it in this file is.
  for (const name of module.scopes.referencesTo(binding)) {
    const call = callOf(name)
    const found = call ? detachmentOf(module, call, depth + 1) : later(callbackCause(module, name))
    if (found) return found
  }
  return later(isOnlyTemplateHandler(module, binding) ? 'event' : undefined)
}

/** Options may hold the instance, unless they are written out and do not. */
function mayPassInstance({ scopes }: Module, options: Node | undefined): boolean {
  const object = options && unwrap(options)
  if (object?.type !== 'ObjectExpression') return object !== undefined
  return object.properties.some(
    property =>
      property.type !== 'Property' ||
      ['head', ...scopes.vocabulary.instanceOptions, undefined].includes(keyOf(property)),
  )
}

/** Code under `if (import.meta.client)` does not run on a server. */
function isBrowserOnly(module: Module, node: Node): boolean {
  return (
    /\.client\.\w+$/.test(module.path) ||
    [...ancestorsOf(node)].some(
      ancestor =>
        ancestor.type === 'IfStatement' &&
        /\b(?:meta|process)\.client\b/.test(module.text.slice(ancestor.test.start, ancestor.test.end)),
    )
  )
}

export function readDetachedCalls(module: Module): DetachedCall[] {
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (
      !isOurs(origin, module.scopes) ||
      (!HEAD_CALLS.has(origin.name) && origin.name !== 'useScript') ||
      mayPassInstance(module, call.arguments[1])
    )
      return []
    const found = detachmentOf(module, call)
    return found
      ? {
          ...found,
          duringSetup: found.duringSetup && !isBrowserOnly(module, call),
          api: origin.name,
          source: origin.source,
          span: module.spanOf(call.callee),
        }
      : []
  })
}

/** A wrapper that looks after the context itself may be called from anywhere. */
function keepsContext({ text, scopes }: Module): boolean {
  const passesInstance = new RegExp(`\\b(?:${['head', ...scopes.vocabulary.instanceOptions].join('|')})\\s*[:,}]`)
  return /runWithContext|getCurrentInstance|hasInjectionContext/.test(text) || passesInstance.test(text)
}

/** A wrapper of another file that is called too late, if it always makes a call that needs the component. */
export function detachedWrapperCall(
  module: Module,
  site: WrapperSite,
  linker: Linker,
  expand: () => Entry[],
): DetachedCall[] {
  const found = site.node.type === 'CallExpression' && !site.local ? detachmentOf(module, site.node) : undefined
  const inner =
    found &&
    expand().find(
      ({ call, certain, span }) => call && certain && !call.optionsOpen && !keepsContext(linker.moduleAt(span.file)),
    )
  return found && inner
    ? [
        {
          ...found,
          duringSetup: found.duringSetup && !isBrowserOnly(module, site.node),
          api: site.api,
          source: inner.call?.callee.source,
          span: module.spanOf(site.callee),
        },
      ]
    : []
}
