import type { Node } from 'oxc-parser'
import type { Entry, Turn } from '../../model/types/entry.ts'
import type { Module } from '../../syntax/module.ts'
import type { Site } from '../sites/site.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { outletsOf } from '../../syntax/outlets.ts'
import { findAll } from '../../syntax/script/tree.ts'
import { markupAround } from '../sites/placement.ts'
import { runsAfterMount } from '../sites/side.ts'

export const FIRST_TURN: Turn = { waits: 0, loads: 0, afterOutlet: false, afterMount: false }

export function withTurn(entry: Entry, change: Partial<Turn>): Entry {
  return { ...entry, turn: { ...FIRST_TURN, ...entry.turn, ...change } }
}

/** Where the set-up of a component first waits, and lets the components after it go ahead. */
export const firstAwaitOf = rememberedWeakly((module: Module): { end: number } => {
  const programs = module.kind === 'vue' && module.text.includes('await') ? module.programs : []
  const awaits = programs.flatMap(program => findAll(program, node => node.type === 'AwaitExpression'))
  return { end: Math.min(...awaits.map(({ end }) => end)) }
})

/** `<LazyMap>`, or a component from `defineAsyncComponent`. */
const isLazy = (site: Site): boolean =>
  site.kind === 'component' && (/^(?:Lazy[A-Z]|lazy-)/.test(site.api) || site.origin?.binding === 'indirect')

const isElement = ({ node }: Site): boolean => !node || node.type === 'JSXElement'

/** The end of the element, which is where all that it wraps has been rendered. */
function endOf(site: Site, module: Module): number {
  const element = site.kind === 'component' ? markupAround(module.template(), site.span.start).at(-1) : undefined
  return element && 'span' in element ? element.span.end : site.span.end
}

export interface SiteEntries {
  site: Site
  entries: Entry[]
}

/** The entries of the sites of one container, in the order that they are made if nothing waits. */
export function inTurn(found: SiteEntries[], container: Node | undefined, module: Module): Entry[] {
  const outlet = outletsOf(module).findLast(at => !container || (container.start <= at && at < container.end))
  const placed = found.flatMap(({ site, entries }) =>
    entries.map(entry => {
      const { waits, loads, afterOutlet, afterMount } = entry.turn ?? FIRST_TURN
      const offset = afterOutlet && isElement(site) ? endOf(site, module) : site.span.start
      const isInTemplate = !site.node && site.kind !== 'input'
      const hasWaited = !container && firstAwaitOf(module).end <= (isInTemplate ? module.text.length : site.span.end)
      // Svelte runs the head of a component before its markup, wherever it is written.
      const isHoisted = module.kind === 'svelte' && site.kind === 'markup'
      const isRendered = isElement(site) && site.kind !== 'input' && !isHoisted
      const turn = {
        waits: waits + Number(hasWaited),
        loads: loads + Number(isLazy(site)),
        afterOutlet: isRendered && outlet !== undefined && offset > outlet,
        afterMount: afterMount || (site.node !== undefined && runsAfterMount(site.node, module)),
      }
      return { entry: { ...entry, turn }, offset: isRendered ? offset : -1 }
    }),
  )
  return placed.sort((a, b) => a.offset - b.offset).map(({ entry }) => entry)
}
