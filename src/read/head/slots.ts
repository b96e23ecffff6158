import type { Entry } from '../../model/types/entry.ts'
import type { Linker } from '../linker.ts'
import type { Element } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import { outletsOf } from '../../syntax/outlets.ts'
import { tagOrigin } from '../sites/markup.ts'
import { markupAround, placementAt } from '../sites/placement.ts'
import { sideOfFile } from '../sites/side.ts'
import { onSide } from './sides.ts'
import { withTurn } from './turns.ts'

/** When a component shows what it wraps. */
export type Showing = 'always' | 'sometimes' | 'in-browser'

// A slot, as opposed to the place of the router's page: `<slot`, `{@render`, `{children}`.
const SLOT_START = /^(?:<slot|\{)/
// `<Card>` or `<the-card>`, but not `<div>`.
const COMPONENT_NAME = /^[A-Z]|-/
// Components that pass their slot on to others are followed this deep. Past it, content counts as conditional.
const MAX_DEPTH = 24

/** One search through wrapping components. */
interface Search {
  depth: number
  /** How each component that has been met shows its content. */
  met: Map<Module, Showing>
}

const newSearch = (): Search => ({ depth: 0, met: new Map() })

export const isSlotAt = (text: string, offset: number): boolean => SLOT_START.test(text.slice(offset))

function componentOf({ name }: Element, module: Module, linker: Linker): Module | undefined {
  const origin = COMPONENT_NAME.test(name) ? tagOrigin(module, name) : undefined
  if (!origin) return undefined
  if (origin.source !== undefined) return linker.resolve(module.path, origin)?.module
  const file = linker.componentFile(module.path, origin.name)
  return file === undefined ? undefined : linker.moduleAt(file)
}

function showingOfSlots(wrapper: Module, linker: Linker, { depth, met }: Search): Showing {
  if (depth >= MAX_DEPTH) return 'sometimes'
  if (!met.has(wrapper)) {
    // A component that wraps its slot in itself adds no condition of its own by that.
    met.set(wrapper, 'always')
    const slots = outletsOf(wrapper).filter(at => isSlotAt(wrapper.text, at))
    if (slots.length > 0) met.set(wrapper, showingAt(wrapper, slots, linker, { depth: depth + 1, met }))
  }
  return met.get(wrapper) ?? 'always'
}

/** What the project's own components around an offset of the template do with their content. */
export function showingAround(module: Module, offset: number, linker: Linker, search = newSearch()): Showing {
  const path = markupAround(module.template(), offset)
  const showings = path.flatMap((node, index) => {
    const next = path[index + 1]
    const fillsNamedSlot = next?.kind === 'branch' && (next.slot ?? 'default') !== 'default'
    if (node.kind !== 'element' || node.span.start === offset || fillsNamedSlot) return []
    const wrapper = componentOf(node, module, linker)
    return wrapper && wrapper.kind !== 'script' ? showingOfSlots(wrapper, linker, search) : []
  })
  if (showings.includes('in-browser')) return 'in-browser'
  return showings.includes('sometimes') ? 'sometimes' : 'always'
}

/** When a component renders one of these outlets. This parses its template. */
export function showingAt(module: Module, outlets: number[], linker: Linker, search = newSearch()): Showing {
  const served = outlets
    .map(offset => ({ ...placementAt(module, offset), around: showingAround(module, offset, linker, search) }))
    .filter(({ side, around }) => side !== 'browser' && around !== 'in-browser')
  const [first] = served
  if (!first || sideOfFile(module) === 'browser') return 'in-browser'
  // Several are the branches of one choice.
  if (served.length > 1) return 'always'
  return first.isTested ? 'sometimes' : first.around
}

/** The entries of content that is shown in this way. */
export function asShown(showing: Showing, entries: Entry[]): Entry[] {
  if (showing === 'in-browser') return onSide('browser', entries).map(entry => withTurn(entry, { afterMount: true }))
  return showing === 'sometimes' ? entries.map(entry => ({ ...entry, certain: false })) : entries
}
