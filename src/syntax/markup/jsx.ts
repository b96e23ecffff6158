import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { NodeOf } from '../script/tree.ts'
import type { Element, Expression, Markup, MarkupAttribute } from './markup.ts'
import { lazyPackage } from '../../files/load.ts'
import { dottedName } from '../script/tree.ts'

const entities = lazyPackage<typeof import('entities')>('entities')

const SPACED_LINE_BREAK = /[ \t]*\r?\n\s*/
export const FRAGMENT_NAMES = ['Fragment', 'React.Fragment']

const decoded = (text: string): string => (text.includes('&') ? entities().decodeHTMLStrict(text) : text)

/** JSX drops the white space around a line break, and joins the lines with one space. */
function collapsed(text: string): string {
  return text
    .split(SPACED_LINE_BREAK)
    .filter(line => line !== '')
    .join(' ')
}

export function jsxElement(file: string, node: NodeOf<'JSXElement'> | NodeOf<'JSXFragment'>): Element {
  const spanOf = ({ start, end }: Node): Span => ({ file, start, end })
  const expression = (inner: Node): Expression => ({ kind: 'expression', span: spanOf(inner), node: () => inner })

  const attribute = (item: NodeOf<'JSXAttribute'> | NodeOf<'JSXSpreadAttribute'>): MarkupAttribute => {
    const span = spanOf(item)
    if (item.type === 'JSXSpreadAttribute') return { span, nameSpan: span, value: [expression(item.argument)] }
    const name =
      item.name.type === 'JSXIdentifier' ? item.name.name : `${item.name.namespace.name}:${item.name.name.name}`
    const common = { name, span, nameSpan: spanOf(item.name) }
    const { value } = item
    if (!value) return { ...common, value: [] }
    const valueSpan = spanOf(value)
    if (value.type === 'Literal')
      return { ...common, valueSpan, value: [{ kind: 'text', text: decoded(value.value), span: spanOf(value) }] }
    const inner = value.type === 'JSXExpressionContainer' ? value.expression : value
    return { ...common, valueSpan, value: [expression(inner)] }
  }

  const children = node.children.flatMap((child): Markup[] => {
    if (child.type === 'JSXElement' || child.type === 'JSXFragment') return [expression(child)]
    if (child.type !== 'JSXText')
      return child.expression.type === 'JSXEmptyExpression' ? [] : [expression(child.expression)]
    const text = collapsed(child.value)
    return text ? [{ kind: 'text', text: decoded(text), span: spanOf(child) }] : []
  })

  const opening = node.type === 'JSXElement' ? node.openingElement : undefined
  const name = (opening && dottedName(opening.name)) ?? ''
  return {
    kind: 'element',
    name: FRAGMENT_NAMES.includes(name) ? '' : name,
    syntax: 'jsx',
    span: spanOf(node),
    attributes: opening?.attributes.map(attribute) ?? [],
    children,
  }
}
