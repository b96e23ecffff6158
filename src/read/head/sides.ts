import type { Node } from 'oxc-parser'
import type { Entry, Side } from '../../model/types/entry.ts'
import type { Module } from '../../syntax/module.ts'
import type { DirectSite, Site } from '../sites/site.ts'
import { SERVER_CALL } from '../../model/facts/export-changes.ts'
import { contains } from '../../model/types/span.ts'
import { groupBy } from '../../model/utils/group.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { calleeName, unwrap } from '../../syntax/script/tree.ts'
import { placementAt } from '../sites/placement.ts'
import { isOneSide, narrowed, sideOfFile, sideOfNode } from '../sites/side.ts'

/** Where a site runs, given that its container runs on both sides. */
export function sideOfSite(site: Site, container: Node | undefined, module: Module): Side | undefined {
  if (site.node) return sideOfNode(site.node, container, module)
  // The template of a head element has been parsed already. That of a component is left until it is followed.
  return sideOfFile(module) ?? (site.kind === 'markup' ? placementAt(module, site.span.start).side : 'both')
}

function hydratingCalls({ scopes }: Module): Node[] {
  return scopes.calls.filter(call => {
    const callee = unwrap(call.callee)
    const origin = originOf(scopes, callee.type === 'MemberExpression' ? callee.object : callee)
    const name = callee.type === 'MemberExpression' ? calleeName(call) : origin?.name
    return [name, `${origin?.source}#${name}`].some(spelling => scopes.vocabulary.hydrators.includes(spelling ?? ''))
  })
}

/** The script that hydrates the app runs in a browser only, but the server has rendered the components in it too. */
export function isHydrated(site: Site, module: Module): boolean {
  if (site.kind !== 'wrapper') return false
  const calls = hydratingCalls(module)
  if (site.node.type === 'JSXElement') return calls.length > 0
  const { node, local } = site
  return calls.some(call => contains(call, node) || (local !== undefined && contains(local.declaration, call)))
}

/** The `useServer*` composables are meant for the server, wherever they are called. */
export function withOwnSide(entry: Entry, site: DirectSite): Entry {
  const isServerCall = site.kind === 'call' && SERVER_CALL.test(site.origin.name)
  return { ...entry, side: isServerCall ? 'server' : 'both' }
}

/** What is left of entries that are reached from code on this side. */
export function onSide(side: Side | undefined, entries: Entry[]): Entry[] {
  const canRun = (entry: Entry): boolean => !isOneSide(side) || !isOneSide(entry.side) || entry.side === side
  return entries.filter(canRun).map(entry => ({ ...entry, side: narrowed(side, entry.side) }))
}

/** A head element may keep some of its tags to one side: `{#if browser}`. */
export function splitBySide(entry: Entry, module: Module): Entry[] {
  const placed = entry.tags.map(tag => {
    if (tag.certain || tag.span.file !== module.path) return { tag, side: entry.side }
    const { side, isSettled } = placementAt(module, tag.span.start)
    return { tag: { ...tag, certain: isOneSide(side) && isSettled }, side }
  })
  if (!placed.some(({ side }) => isOneSide(side))) return [entry]
  return Array.from(
    groupBy(placed, ({ side }) => side),
    ([side, own]) => ({ ...entry, side, tags: own.map(({ tag }) => tag) }),
  )
}
