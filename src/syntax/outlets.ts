import type { Node } from 'oxc-parser'
import type { Module } from './module.ts'
import type { Scopes } from './script/scopes.ts'
import type { NodeOf } from './script/tree.ts'
import type { Vocabulary } from './vocabulary.ts'
import { rememberedWeakly } from '../model/utils/remembered.ts'
import { destructuredKeyOf, isName } from './script/scopes.ts'
import { keyOf, unwrap } from './script/tree.ts'

const ascending = (a: number, b: number): number => a - b

/** The offsets of the outlets that are known by their spelling, in code without comments. */
export function outletsIn(code: string, { outlets }: Vocabulary): number[] {
  return outlets.flatMap(outlet => Array.from(code.matchAll(outlet), ({ index }) => index)).sort(ascending)
}

/** The `page` of `props.page`, and of `View` after `{ page: View }`. Any other variable goes by its own name. */
function propReadBy(node: Node, scopes: Scopes): string | undefined {
  if (node.type === 'JSXMemberExpression') return node.property.name
  if (node.type === 'MemberExpression') return keyOf(node)
  if (!isName(node)) return undefined
  return destructuredKeyOf(scopes.bindingOf(node)) ?? node.name
}

function showsHandedPage({ openingElement: { name, attributes } }: NodeOf<'JSXElement'>, scopes: Scopes): boolean {
  const spreads = attributes.flatMap(each => (each.type === 'JSXSpreadAttribute' ? unwrap(each.argument) : []))
  return scopes.vocabulary.outletProps.some(
    ({ component, props }) =>
      spreads.some(spread => propReadBy(spread, scopes) === props) && propReadBy(name, scopes) === component,
  )
}

/** The offsets at which a component shows what it wraps: a slot, or the page of the router. */
export const outletsOf = rememberedWeakly(({ code, scopes }: Module): number[] => {
  const handed = scopes.elements.filter(element => showsHandedPage(element, scopes)).map(({ start }) => start)
  return [...outletsIn(code, scopes.vocabulary), ...handed].sort(ascending)
})
