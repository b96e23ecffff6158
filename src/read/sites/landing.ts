import type { Linker } from '../linker.ts'
import type { Element, Markup } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import { isComponent } from '../../syntax/markup/astro.ts'
import { tagOrigin } from './markup.ts'
import { markupAround } from './placement.ts'

/** Where markup ends up, in a syntax that prints each tag where it stands. `outside` is wherever its file is used. */
export interface Landing {
  place: 'head' | 'body' | 'nowhere' | 'outside' | 'unknown'
  certain: boolean
}

// Layouts that pass their slots on to others are followed this deep, which also ends a cycle.
const MAX_DEPTH = 12
// `Astro.slots.render()` or `<slot name={name}>`.
const COMPUTED_SLOT = /\bslots\b|<slot\s[^>]*\{/
// A tag in one of these says nothing about the page.
const INERT = ['svg', 'template']
// These leave their content where they stand themselves.
const TRANSPARENT = ['', 'html', 'slot']

/** The `.astro` file that an element stands for. */
export function componentAt({ name }: Element, module: Module, linker: Linker): Module | undefined {
  const origin = tagOrigin(module, name)
  const target = origin?.source === undefined ? undefined : linker.resolve(module.path, origin)?.module
  return target?.kind === 'astro' ? target : undefined
}

/** The slot that an attribute names. Undefined when it is computed. */
function slotNamedBy({ attributes }: Element, attribute: 'slot' | 'name'): string | undefined {
  const [piece] = attributes.find(({ name }) => name === attribute)?.value ?? []
  if (!piece) return 'default'
  return piece.kind === 'text' ? piece.text : undefined
}

/** The way down to each element that passes the test, from the outside in. */
function pathsTo(markup: Markup[], test: (element: Element) => boolean): Markup[][] {
  return markup.flatMap(node => {
    if (node.kind === 'element' && test(node)) return [[node]]
    return 'children' in node ? pathsTo(node.children, test).map(path => [node, ...path]) : []
  })
}

function landingInSlot(module: Module | undefined, name: string | undefined, linker: Linker, depth: number): Landing {
  const unknown: Landing = { place: 'unknown', certain: false }
  if (!module || name === undefined || depth > MAX_DEPTH) return unknown
  const slots = pathsTo(module.template(), each => each.name === 'slot' && slotNamedBy(each, 'name') === name)
  const isUnparsed = module.template()[0]?.kind === 'html'
  if (slots.length === 0 && (isUnparsed || COMPUTED_SLOT.test(module.code))) return unknown
  const landings = slots.map(path => landingOf(path, module, linker, depth))
  const shown = landings.find(({ place }) => place === 'head') ?? landings[0]
  const isTested = slots.flat().some(({ kind }) => kind !== 'element')
  return { place: shown?.place ?? 'nowhere', certain: shown?.certain === true && !isTested }
}

function landingOf(path: Markup[], module: Module, linker: Linker, depth: number): Landing {
  const [innermost, ...around] = path.filter(node => node.kind === 'element').reverse()
  if (around.some(({ name }) => INERT.includes(name))) return { place: 'nowhere', certain: true }
  let child = innermost
  let certain = true
  let isKnown = true
  for (const element of around) {
    if (isComponent(element)) {
      const slot = child && slotNamedBy(child, 'slot')
      const inner = landingInSlot(componentAt(element, module, linker), slot, linker, depth + 1)
      certain &&= inner.certain
      if (inner.place !== 'outside' && inner.place !== 'unknown') return { place: inner.place, certain }
      isKnown &&= inner.place === 'outside'
    } else if (element.name === 'head') return { place: isKnown ? 'head' : 'unknown', certain }
    else if (!TRANSPARENT.includes(element.name)) return { place: 'body', certain }
    // It is the fallback of the slot.
    else if (element.name === 'slot') certain = false
    child = element
  }
  return { place: isKnown ? 'outside' : 'unknown', certain }
}

/** Where the element that starts at the offset ends up, through the slots of the components around it. */
export function landingAt(module: Module, offset: number, linker: Linker): Landing {
  const path = markupAround(module.template(), offset)
  const depth = path.findIndex(node => node.kind === 'element' && node.span.start === offset)
  return landingOf(path.slice(0, depth + 1), module, linker, 0)
}
