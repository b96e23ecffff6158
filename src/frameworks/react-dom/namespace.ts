import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import { FRAGMENT_NAMES } from '../../syntax/markup/jsx.ts'
import { ancestorsOf, dottedName, findAll } from '../../syntax/script/tree.ts'
import { ownersOf } from '../../read/sites/wrappers.ts'

export type JsxElement = NodeOf<'JSXElement'>
type Namespace = 'html' | 'svg'

const SVG_ELEMENTS = new Set([
  ...['g', 'defs', 'desc', 'symbol', 'use', 'marker', 'mask', 'pattern', 'clipPath', 'foreignObject', 'image'],
  ...['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon', 'text', 'tspan', 'textPath'],
  ...['linearGradient', 'radialGradient', 'filter', 'animate'],
])
const IN_BOTH = ['a', 'title', 'style', 'script', 'svg']
// `svg`, `motion.svg`, `SvgIcon` or `CloseIcon`.
const OPENS_SVG = /^svg$|\.svg$|Svg|SVG|Icon$/
// `AboutPage`, `DocumentTitle`, `Seo`, `MainLayout` or `App`.
const NAMES_PAGE = /Page|Document|Layout|Screen|Seo|SEO|Meta|Head(?![a-z])|^(?:App|Root)$/
// `pages/blog.tsx`, `app/blog/page.tsx` or `src/App.jsx`, but nothing in a `components` folder below them.
const PAGE_FILE = /\/(?:pages|routes|views|screens)\/(?!.*components\/)|\/(?:page|layout|root|App)\.\w+$/
// `BarChart`, `graph-node.tsx` or `Logo`.
const NAMES_DRAWING = /svg|icon|chart|graph|plot|logo/i

const isElement = (node: Node): node is JsxElement => node.type === 'JSXElement'

export const nameOf = ({ openingElement }: JsxElement): string => dottedName(openingElement.name) ?? ''

/** From the inside out. */
export function elementsAround(node: Node): JsxElement[] {
  return [...ancestorsOf(node)].filter(isElement).filter(element => !FRAGMENT_NAMES.includes(nameOf(element)))
}

/** Where an element of this name belongs. `motion.path` is a `path`, and a component may be anything. */
function homeOf(name: string): Namespace | undefined {
  const last = name.slice(name.lastIndexOf('.') + 1)
  if (SVG_ELEMENTS.has(last)) return 'svg'
  return /^[a-z]/.test(last) && !IN_BOTH.includes(last) ? 'html' : undefined
}

function byAncestors(node: Node): Namespace | undefined {
  const names = elementsAround(node).map(nameOf)
  const nearest = names.find(name => OPENS_SVG.test(name) || homeOf(name))
  if (nearest === undefined) return undefined
  if (nearest === 'foreignObject') return 'html'
  if (OPENS_SVG.test(nearest) || homeOf(nearest) === 'svg') return 'svg'
  // A component in between may draw an SVG around its children.
  return nearest === names[0] ? 'html' : undefined
}

function bySiblings(node: Node): Namespace | undefined {
  const parent = [...ancestorsOf(node)].find(each => isElement(each) || each.type === 'JSXFragment')
  const level = elementsAround(node)[0]
  const siblings = (parent ? findAll(parent, isElement, true) : [])
    .filter(isElement)
    .filter(element => elementsAround(element)[0] === level)
  const homes = siblings.map(element => homeOf(nameOf(element)))
  return homes.includes('svg') ? 'svg' : homes.find(Boolean)
}

/** By what is known of the component that renders it. */
function byOwner(node: Node, module: Module): Namespace | undefined {
  const [owner] = ownersOf(module, node)
  const uses = owner ? module.scopes.referencesTo(owner) : []
  const shown = uses.flatMap(use => (use.parent?.type === 'JSXOpeningElement' ? (use.parent.parent ?? []) : []))
  if (shown.some(element => byAncestors(element) === 'svg')) return 'svg'

  const [parent, ...further] = elementsAround(node).map(nameOf)
  if (parent !== undefined && NAMES_PAGE.test(parent)) return 'html'
  const fileName = module.path.slice(module.path.lastIndexOf('/'))
  if (further.length > 0 || NAMES_DRAWING.test([parent, owner?.name ?? fileName].join())) return undefined
  return NAMES_PAGE.test(owner?.name ?? fileName) || PAGE_FILE.test(module.path) ? 'html' : undefined
}

/** Whether a tag is rendered in the page or in an SVG. Undefined for a title that may be in either. */
export function namespaceOf(element: JsxElement, module: Module): Namespace | undefined {
  const written = byAncestors(element)
  if (nameOf(element) !== 'title') return written ?? 'html'
  return written ?? bySiblings(element) ?? byOwner(element, module)
}
