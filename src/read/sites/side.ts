import type { Node } from 'oxc-parser'
import type { Side } from '../../model/types/entry.ts'
import type { Module } from '../../syntax/module.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { OneSide } from './side-tests.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import {
  ancestorsOf,
  calleeName,
  callTaking,
  dottedName,
  isFunction,
  keyOf,
  parentOf,
} from '../../syntax/script/tree.ts'
import { matchesAny } from '../../syntax/vocabulary.ts'
import { bindingOfFunction, isOnlyTemplateHandler } from '../usage/detachment.ts'
import { isExported } from '../usage/holders.ts'
import { provenSide } from './side-tests.ts'

// What is imported from these folders runs wherever its user does, whatever its name: `composables/seo.server.ts`.
const SHARED_FILE = /\/(?:composables|utils|middleware|layouts|stores)\/[^/]+$/
// `button.onclick`.
const HANDLER_MEMBER = /\.on[a-z]+$/
// `onClick`.
const HANDLER_PROP = /^on[A-Z]/
const BROWSER_LISTENERS = ['addEventListener', 'requestAnimationFrame', 'requestIdleCallback']
// Vue calls these options once for each instance of a component, on the server too.
const SET_UP_OPTIONS = ['setup', 'beforeCreate', 'created']
// It keeps the stack shallow. Past it the side is not known, and a route shows the tags as conditional.
const MAX_CALLERS = 100

export const isOneSide = (side: Side | undefined): side is OneSide => side === 'server' || side === 'browser'

/** The side that the name of a file keeps it to. */
export function sideOfFile({ path, scopes: { vocabulary } }: Module): OneSide | undefined {
  if (SHARED_FILE.test(path)) return undefined
  if (matchesAny(vocabulary.serverFiles, path)) return 'server'
  return matchesAny(vocabulary.browserFiles, path) ? 'browser' : undefined
}

export function runsAtOnce(fn: Node, { scopes }: Module): boolean {
  const call = callTaking(fn)
  return call
    ? scopes.vocabulary.runsAtOnce.includes(calleeName(call) ?? '')
    : fn.parent?.type === 'Property' && SET_UP_OPTIONS.includes(keyOf(fn.parent) ?? '')
}

/** The side that calls a function on every visit, when it is given to a hook such as `onMounted`. */
export function sideOfHook(callback: Node, { scopes: { vocabulary } }: Module): OneSide | undefined {
  const call = callTaking(callback)
  const parent = parentOf(callback)
  const option = parent?.type === 'Property' ? keyOf(parent) : undefined
  const name = (call ? calleeName(call) : option) ?? ''
  if (vocabulary.serverHooks.includes(name)) return 'server'
  return vocabulary.browserHooks.includes(name) ? 'browser' : undefined
}

function isHandler(callback: Node): boolean {
  const call = callTaking(callback)
  if (call) return BROWSER_LISTENERS.includes(calleeName(call) ?? '')
  const parent = parentOf(callback)
  if (parent?.type === 'AssignmentExpression') return HANDLER_MEMBER.test(dottedName(parent.left) ?? '')
  const prop = parent?.type === 'JSXExpressionContainer' ? parent.parent : undefined
  return prop?.type === 'JSXAttribute' && HANDLER_PROP.test(dottedName(prop.name) ?? '')
}

const sideOfCallback = (callback: Node, module: Module): OneSide | undefined =>
  isHandler(callback) ? 'browser' : sideOfHook(callback, module)

const functionSides = new WeakMap<FunctionNode, OneSide | undefined>()

/** A function that stays in its file runs on one side if every use of it does. */
function sideOfFunction(fn: FunctionNode, module: Module, depth: number): OneSide | undefined {
  const binding = bindingOfFunction(module, fn)
  if (!binding) return sideOfCallback(fn, module)
  if (depth >= MAX_CALLERS || isExported(module, binding)) return undefined
  if (functionSides.has(fn)) return functionSides.get(fn)
  // A function that leads back to itself finds this.
  functionSides.set(fn, undefined)
  const sides = module.scopes
    .referencesTo(binding)
    .map(name => sideOfCallback(name, module) ?? guardedSide(name, module, depth + 1))
  if (templateMentions(module, binding) > 0) sides.push(isOnlyTemplateHandler(module, binding) ? 'browser' : undefined)
  const side = new Set(sides).size === 1 ? sides[0] : undefined
  functionSides.set(fn, side)
  return side
}

const LEAVES = /^(?:Return|Throw|Continue|Break)Statement$/

function leaves(statement: Node | null | undefined): boolean {
  if (statement?.type === 'BlockStatement') return leaves(statement.body.at(-1))
  return LEAVES.test(statement?.type ?? '')
}

/** The side that gets past an early return. */
function sideAfter(statement: Node, module: Module): OneSide | undefined {
  if (statement.type !== 'IfStatement') return undefined
  if (leaves(statement.consequent)) return provenSide(module, statement.test, false)
  return leaves(statement.alternate) ? provenSide(module, statement.test, true) : undefined
}

function step(child: Node, parent: Node, module: Module, depth: number): OneSide | undefined {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child === parent.test ? undefined : provenSide(module, parent.test, child === parent.consequent)
    case 'LogicalExpression':
      if (child === parent.left || parent.operator === '??') return undefined
      return provenSide(module, parent.left, parent.operator === '&&')
    case 'BlockStatement':
      // A declared function can be called from above the early return.
      if (child.type === 'FunctionDeclaration') return undefined
      return parent.body
        .map(statement => (statement.end <= child.start ? sideAfter(statement, module) : undefined))
        .find(isOneSide)
    default:
      return isFunction(parent) ? sideOfFunction(parent, module, depth) : undefined
  }
}

function guardedSide(node: Node, module: Module, depth: number): OneSide | undefined {
  for (let child = node; child.parent; child = child.parent) {
    const side = step(child, child.parent, module, depth)
    if (side) return side
  }
  return undefined
}

/** The one side that the node is kept to, by the code around it or by the name of its file. */
export function onlySideOf(node: Node, module: Module): OneSide | undefined {
  return sideOfFile(module) ?? guardedSide(node, module, 0)
}

function functionsAround(node: Node, container: Node | undefined): Node[] {
  const ancestors = [...ancestorsOf(node)]
  const end = container ? ancestors.indexOf(container) : -1
  return (end < 0 ? ancestors : ancestors.slice(0, end)).filter(isFunction)
}

/** Where the node runs, given that its container runs on both sides. No container means the top level. */
export function sideOfNode(node: Node, container: Node | undefined, module: Module): Side | undefined {
  const only = onlySideOf(node, module)
  if (only) return only
  return functionsAround(node, container).every(fn => runsAtOnce(fn, module)) ? 'both' : undefined
}

/** Whether it waits for the page to be shown, or for the visitor. */
export function runsAfterMount(node: Node, module: Module): boolean {
  return [...ancestorsOf(node)].some(fn => isFunction(fn) && sideOfFunction(fn, module, 0) === 'browser')
}

/** The side of code on `inner` that is reached from code on `outer`. */
export function narrowed(outer: Side | undefined, inner: Side | undefined): Side | undefined {
  if (isOneSide(inner)) return inner
  return isOneSide(outer) ? outer : outer && inner
}
