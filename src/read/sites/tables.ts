import type { Node } from 'oxc-parser'
import type { Site } from './site.ts'
import { ancestorsOf, enclosingFunction, findAll, propertyOf } from '../../syntax/script/tree.ts'

/** `Seo` or `Layout.Page`, but not `useSeo`. */
const COMPONENT_NAME = /^<?[A-Z]/
const VIEW_KEYS = ['component', 'components', 'Component', 'element', 'render']

/** `{ path: '/tea', component: Tea }`. */
export function isRouteRecord(node: Node): boolean {
  return propertyOf(node, 'path') !== undefined && VIEW_KEYS.some(key => propertyOf(node, key))
}

function namesIn(node: Node): string[] {
  const found = findAll(node, ({ type }) => type === 'Identifier', true)
  return found.flatMap(each => (each.type === 'Identifier' ? each.name : []))
}

/** True for `<Seo url={url} />` in `url => [{ path, element: <Seo url={url} /> }]`: the caller decides its head. */
function takesParameter(use: Node, record: Node): boolean {
  const parameters = enclosingFunction(record)?.params.flatMap(namesIn) ?? []
  return parameters.length > 0 && namesIn(use).some(name => parameters.includes(name))
}

/**
 * Whether the container only puts the site's component in a table, such as its routes, for other code to render.
 * What the container is given does not reach such a component.
 */
export function isOnlyInTable(site: Site, container: Node | undefined): boolean {
  if (site.kind !== 'wrapper' || !COMPONENT_NAME.test(site.api)) return false
  const isOnlyNamed = site.node === site.callee
  for (const ancestor of ancestorsOf(site.node)) {
    if (ancestor === container) break
    if (ancestor.type !== 'ObjectExpression') continue
    // Any other object may hand on the props of the function around it: `{ header: <Seo title={title} /> }`.
    if (isOnlyNamed || !enclosingFunction(ancestor)) return true
    if (isRouteRecord(ancestor)) return !takesParameter(site.node, ancestor)
  }
  return false
}

/** Whether the site stands in a route, in a table that is handed to nothing where it is written. */
export function isInBareRouteTable({ kind, node }: Site): boolean {
  if (kind !== 'wrapper') return false
  const ancestors = [...ancestorsOf(node)]
  const record = ancestors.findLast(isRouteRecord)
  if (!record || takesParameter(node, record)) return false
  const takesTable = ({ type }: Node): boolean => type === 'CallExpression' || type === 'JSXExpressionContainer'
  return !ancestors.slice(ancestors.indexOf(record)).some(takesTable)
}
