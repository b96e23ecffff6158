import type { Node } from 'oxc-parser'
import type { DetachedCall } from '../../model/types/source.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Linker } from '../linker.ts'
import type { WrapperSite } from '../sites/site.ts'
import type { Module } from '../../syntax/module.ts'
import { HEAD_CALLS, isOurs } from '../apis.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { keyOf, unwrap } from '../../syntax/script/tree.ts'
import { onlySideOf } from '../sites/side.ts'
import { detachmentOf } from './detachment.ts'

const HANDLES_CONTEXT = /runWithContext|getCurrentInstance|hasInjectionContext/

/** Options may hold the instance, unless they are written out and do not. */
function mayPassInstance({ scopes }: Module, options: Node | undefined): boolean {
  const object = options && unwrap(options)
  if (object?.type !== 'ObjectExpression') return object !== undefined
  // A key that cannot be read may be any of them.
  const instanceKeys = ['head', ...scopes.vocabulary.instanceOptions, undefined]
  return object.properties.some(property => property.type !== 'Property' || instanceKeys.includes(keyOf(property)))
}

/** The head calls of the file that run with no component around them. */
export function readDetachedCalls(module: Module): DetachedCall[] {
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (!isOurs(origin, module.scopes)) return []
    const needsInstance = HEAD_CALLS.has(origin.name) || origin.name === 'useScript'
    if (!needsInstance || mayPassInstance(module, call.arguments[1])) return []
    const found = detachmentOf(module, call)
    if (!found) return []
    const duringSetup = found.duringSetup && onlySideOf(call, module) !== 'browser'
    return { ...found, duringSetup, api: origin.name, source: origin.source, span: module.spanOf(call.callee) }
  })
}

/** A wrapper that looks after the context itself may be called from anywhere. */
function keepsContext({ code, scopes }: Module): boolean {
  // `{ head }`, `{ head: instance }`.
  const passesInstance = new RegExp(`\\b(?:${['head', ...scopes.vocabulary.instanceOptions].join('|')})\\s*[:,}]`)
  return HANDLES_CONTEXT.test(code) || passesInstance.test(code)
}

/** A wrapper of another file that is called too late, if it always makes a call that needs the component. */
export function detachedWrapperCall(
  module: Module,
  site: WrapperSite,
  linker: Linker,
  expand: () => Entry[],
): DetachedCall[] {
  if (site.node.type !== 'CallExpression' || site.local) return []
  const found = detachmentOf(module, site.node)
  if (!found) return []
  const inner = expand().find(
    ({ call, certain, span }) => call && certain && !call.optionsOpen && !keepsContext(linker.moduleAt(span.file)),
  )
  if (!inner) return []
  const duringSetup = found.duringSetup && onlySideOf(site.node, module) !== 'browser'
  return [{ ...found, duringSetup, api: site.api, source: inner.call?.callee.source, span: module.spanOf(site.callee) }]
}
