import type { Entry } from '../model/types/entry.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Module } from '../syntax/module.ts'
import type { SiteIndex } from './head/expand.ts'
import type { Context } from './seen/context.ts'
import type { Site } from './sites/site.ts'
import { MAX_STEPS } from '../interpret/limits.ts'
import { once } from '../model/utils/remembered.ts'
import { enclosingFunction } from '../syntax/script/tree.ts'
import { mayHaveDormantTags, withDormant } from './head/dormant.ts'
import { readEntry } from './head/entry.ts'
import { Expansion } from './head/expand.ts'
import { isHydrated, sideOfSite } from './head/sides.ts'
import { unfollowedUse, withLimits } from './head/unread.ts'
import { contextOf, newContext } from './seen/context.ts'
import { noteUndecided } from './seen/view.ts'
import { occurrencesOf } from './sites/reach.ts'
import { isOneSide, narrowed } from './sites/side.ts'
import { isDirect } from './sites/site.ts'
import { detachedWrapperCall, readDetachedCalls } from './usage/detached-calls.ts'
import { readDroppedTags } from './usage/dropped-tags.ts'
import { readUsage } from './usage/usage.ts'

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

/** The entries of each run of a site, taken by itself: whoever calls its function is not known. */
function entriesAt(site: Site, expansion: Expansion, context: Context, allArms: () => Context): Entry[] {
  const { module, run } = context
  const container = site.node && enclosingFunction(site.node)
  return occurrencesOf(site.node, container, context).flatMap(({ context: own, reachOn, side: tested, because }) => {
    let found = passesInput(site) ? withLimits(expansion.at(site, own), run) : unfollowedUse(site, expansion, own)
    noteUndecided(run, because)
    if (isDirect(site) && mayHaveDormantTags(run, module))
      found = found.map(entry => withDormant(entry, readEntry(site, allArms())))
    const written = found.length > 0 ? sideOfSite(site, undefined, module) : undefined
    const kept = isOneSide(written) ? written : (tested ?? written)
    const side = kept === 'browser' && isHydrated(site, module) ? 'both' : kept
    const certain = reachOn('server') === 'always'
    return found.map(entry => ({ ...entry, certain: certain && entry.certain, side: narrowed(side, entry.side) }))
  })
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
  const allArms = once(() => contextOf(module, { host: index, steps: 0, takesAllArmsIn: module }))
  for (const site of index.sitesOf(module)) {
    const context = newContext(module, index)
    if (spent > FILE_STEPS) context.run.steps = MAX_STEPS - LEAN_STEPS
    const found = entriesAt(site, expansion, context, allArms)
    entries.push(...found)
    if (site.kind === 'wrapper') {
      const expand = (): Entry[] => expansion.at(site, context)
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
