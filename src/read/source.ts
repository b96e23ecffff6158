import type { Entry } from '../model/types/entry.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { SiteIndex } from './head/expand.ts'
import type { Module } from '../syntax/module.ts'
import type { Site } from './sites/site.ts'
import { enclosingFunction } from '../syntax/script/tree.ts'
import { Expansion } from './head/expand.ts'
import { isHydrated, sideOfSite } from './head/sides.ts'
import { reachOf } from './sites/reach.ts'
import { narrowed } from './sites/side.ts'
import { isDirect } from './sites/site.ts'
import { detachedWrapperCall, readDetachedCalls } from './usage/detached-calls.ts'
import { unfollowedUse, withLimits } from './head/unread.ts'
import { readDroppedTags } from './usage/dropped-tags.ts'
import { readUsage } from './usage/usage.ts'
import { MAX_STEPS, newContext } from './value/abstract.ts'

// Once a file has cost this much, each further site gets only what ordinary input needs.
const FILE_STEPS = 4 * MAX_STEPS
const LEAN_STEPS = 2000

/** A wrapper that is given nothing sets what its own file was already checked for. */
function passesInput(site: Site): boolean {
  if (site.kind !== 'wrapper' || site.opaque) return true
  const { node } = site
  if (node.type === 'CallExpression') return node.arguments.length > 0
  return node.type === 'JSXElement' && node.openingElement.attributes.length + node.children.length > 0
}

/** Whether the site is one of the head calls that the file is said to make. */
function isCounted(site: Site, found: Entry[]): boolean {
  if (isDirect(site)) return true
  if (site.kind === 'component') return found.length > 0
  return !site.local && (site.node.type === 'CallExpression' || found.length > 0)
}

/** Reads a parsed file into the model. `takesProps` tells which components each use can make different. */
export function readSourceFile(
  module: Module,
  index: SiteIndex,
  takesProps: (component: Module) => boolean,
): SourceFile {
  const expansion = new Expansion(index, takesProps)
  const calls = new Map<string, number>()
  const entries: Entry[] = []
  const detachedCalls = readDetachedCalls(module)
  let usesProps = false
  let spent = 0
  for (const site of index.sitesOf(module)) {
    const context = newContext(module, index)
    if (spent > FILE_STEPS) context.run.steps = MAX_STEPS - LEAN_STEPS
    const found = passesInput(site)
      ? withLimits(expansion.at(site, context), context.run)
      : unfollowedUse(site, expansion, context)
    const certain = !site.node || reachOf(site.node, enclosingFunction(site.node), context) === 'always'
    const written = found.length > 0 ? sideOfSite(site, undefined, module) : undefined
    const side = written === 'browser' && isHydrated(site, module) ? 'both' : written
    for (const entry of found)
      entries.push({ ...entry, certain: certain && entry.certain, side: narrowed(side, entry.side) })
    if (site.kind === 'wrapper') {
      const expand = (): Entry[] => (passesInput(site) ? found : expansion.at(site, context))
      detachedCalls.push(...detachedWrapperCall(module, site, index, expand))
    }
    spent += context.run.steps
    // An Astro layout hands its props on to the component that has the tags.
    usesProps ||= context.run.sawProps === true && (site.kind !== 'component' || module.kind === 'astro')
    const label = site.kind === 'component' ? `<${site.api}>` : site.api
    if (isCounted(site, found)) calls.set(label, (calls.get(label) ?? 0) + 1)
  }
  return {
    path: module.path,
    entries,
    calls,
    usesProps,
    detachedCalls,
    droppedTags: readDroppedTags(module, index),
    usage: readUsage(module),
    parseErrors: module.errors,
  }
}
