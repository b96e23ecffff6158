import type { CallExpression, Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { callOf, stringOf } from '../../syntax/script/tree.ts'

/** A call that makes a route. */
export interface Definition {
  /** A `lazy` one holds the components of the `file` route with its id. */
  kind: 'root' | 'file' | 'lazy' | 'code'
  /** The call that takes the options. */
  call: CallExpression
  options: Node | undefined
  /** What the generator wrote into `createFileRoute('/tea/$id')`. */
  id?: string
}

export const ROUTER_PACKAGES = ['@tanstack/react-router', '@tanstack/solid-router']
export const MAY_DEFINE_ROUTE = /\bcreate(?:Root|File|LazyFile)?Route(?:WithContext)?\b/

const KINDS = new Map<string, Definition['kind']>([
  ['createRootRoute', 'root'],
  ['createRootRouteWithContext', 'root'],
  ['createFileRoute', 'file'],
  ['createLazyFileRoute', 'lazy'],
  ['createRoute', 'code'],
])

export function definitionsIn({ scopes }: Module): Definition[] {
  return scopes.calls.flatMap(maker => {
    const origin = originOf(scopes, maker.callee)
    const kind = KINDS.get(origin?.name ?? '')
    // The router's build plugin can add the import to a file route.
    const isAutoImported = origin?.source === undefined && (kind === 'file' || kind === 'lazy')
    if (!kind || !(isAutoImported || ROUTER_PACKAGES.includes(origin?.source ?? ''))) return []
    const call = callOf(maker) ?? maker
    const id = stringOf(maker.arguments[0])
    const [options] = call === maker && id !== undefined ? [] : call.arguments
    return { kind, call, id, options }
  })
}
