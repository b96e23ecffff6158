import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { FunctionNode, NodeOf } from '../script/tree.ts'
import type { AstroRoot } from './astro-parser.ts'
import type { Element, Expression, Markup, MarkupAttribute, ScopeOf, TemplateHost, Text } from './markup.ts'
import { lazyPackage } from '../../files/load.ts'
import { calleeName, dottedName, forEachChild, isFunction, unwrap } from '../script/tree.ts'
import { expressionAt, loopScope } from './markup.ts'

const entities = lazyPackage<typeof import('entities')>('entities')

type Range = Omit<Span, 'file'>
type JsxElement = NodeOf<'JSXElement'> | NodeOf<'JSXFragment'>
type JsxAttribute = NodeOf<'JSXAttribute'> | NodeOf<'JSXSpreadAttribute'>

const RAW_TEXT = ['script', 'style']
const CONTENT_DIRECTIVES = new Map<string | undefined, Expression['kind']>([
  ['set:html', 'html'],
  ['set:text', 'expression'],
])

/** `Seo` or `seo.Tags`. */
export const isComponent = ({ name }: Pick<Element, 'name'>): boolean => /^[A-Z]|\./.test(name)

const isJsx = (node: Node): node is JsxElement => node.type === 'JSXElement' || node.type === 'JSXFragment'

function holdsJsx(node: Node): boolean {
  let holds = isJsx(node)
  if (!holds) forEachChild(node, child => (holds ||= holdsJsx(child)))
  return holds
}

/** What a function gives, if it does nothing else. */
function soleResultOf({ body }: FunctionNode): Node | undefined {
  if (body?.type !== 'BlockStatement') return body ?? undefined
  const [first] = body.body
  return first?.type === 'ReturnStatement' ? (first.argument ?? undefined) : undefined
}

/** Converts the markup of one scope. */
class Converter {
  private readonly host: TemplateHost
  private readonly scope: ScopeOf

  constructor(host: TemplateHost, scope: ScopeOf) {
    this.host = host
    this.scope = scope
  }

  children(nodes: Node[]): Markup[] {
    return nodes.flatMap((node): Markup[] => {
      if (isJsx(node)) return [this.element(node)]
      if (node.type === 'JSXText') return [this.text(node, this.sourceOf(node), true)]
      const isCode = node.type === 'JSXExpressionContainer' && node.expression.type !== 'JSXEmptyExpression'
      return isCode ? this.rendered(node.expression) : []
    })
  }

  private spanOf({ start, end }: Range): Span {
    return { file: this.host.file, start, end }
  }

  private sourceOf({ start, end }: Range): string {
    return this.host.text.slice(start, end)
  }

  private expression({ start, end }: Range): Expression {
    return expressionAt(this.host, start, end, this.scope)
  }

  private text(range: Range, text: string, isHtml: boolean): Text {
    const decoded = isHtml && text.includes('&') ? entities().decodeHTMLStrict(text) : text
    return { kind: 'text', text: decoded, span: this.spanOf(range) }
  }

  /** A scope in which these patterns declare their names. */
  private declaring(patterns: Node[], offset: number): Converter {
    const parameters = patterns.map(pattern => this.sourceOf(pattern)).join()
    return new Converter(this.host, loopScope(this.host, parameters, offset, this.scope))
  }

  /** What the code between braces renders. */
  private rendered(code: Node): Markup[] {
    if (!holdsJsx(code)) return [this.expression(code)]
    const node = code.type === 'ParenthesizedExpression' ? code.expression : unwrap(code)
    if (node !== code) return this.rendered(node)
    if (isJsx(node)) return [this.element(node)]
    if (node.type === 'ConditionalExpression')
      return [this.branch(node.test, true, node.consequent), this.branch(node.test, false, node.alternate)]
    if (node.type === 'LogicalExpression' && node.operator !== '??' && !holdsJsx(node.left))
      return [this.branch(node.left, node.operator === '&&', node.right)]
    return (node.type === 'CallExpression' ? this.loop(node) : undefined) ?? this.anyElementOf(node)
  }

  private branch(test: Node, wanted: boolean, content: Node): Markup {
    return { kind: 'branch', tests: [{ test: this.expression(test), wanted }], children: this.rendered(content) }
  }

  /** `links.map(link => <link {...link} />)` */
  private loop(call: NodeOf<'CallExpression'>): Markup[] | undefined {
    const [callback] = call.arguments
    if (calleeName(call) !== 'map' || call.callee.type !== 'MemberExpression' || !isFunction(callback)) return undefined
    const result = soleResultOf(callback)
    if (!result || holdsJsx(call.callee)) return undefined
    const inner = this.declaring(callback.params, callback.start)
    const source = this.expression(call.callee.object)
    return [{ kind: 'loop', source, scope: inner.scope, children: inner.rendered(result) }]
  }

  /** Other code may render each of its elements, and the names that it declares may hold anything. */
  private anyElementOf(code: Node): Markup[] {
    const elements: JsxElement[] = []
    const patterns: Node[] = []
    const visit = (node: Node): void => {
      if (isJsx(node)) return void elements.push(node)
      if (isFunction(node)) patterns.push(...node.params.filter(({ type }) => type !== 'RestElement'))
      if (node.type === 'VariableDeclarator') patterns.push(node.id)
      forEachChild(node, visit)
    }
    visit(code)
    const inner = this.declaring(patterns, code.start)
    return elements.map(element => ({ kind: 'branch', children: [inner.element(element)] }))
  }

  private attribute(node: JsxAttribute, isHtml: boolean): MarkupAttribute {
    if (node.type === 'JSXSpreadAttribute') {
      const span = this.spanOf(node)
      return { span, nameSpan: span, value: [this.expression(node.argument)] }
    }
    const { value } = node
    const nameSpan = this.spanOf(node.name)
    const named = { name: this.sourceOf(node.name), nameSpan, span: this.spanOf(node) }
    if (!value) return { ...named, value: [] }
    const valueSpan = this.spanOf(value)
    if (value.type === 'Literal') {
      // Without quotes the text is placed at the whole attribute, so that no fix writes a space into it.
      const isQuoted = /^['"]/.test(this.sourceOf(value))
      const range = isQuoted ? { start: value.start + 1, end: value.end - 1 } : node
      return { ...named, valueSpan, value: [this.text(range, value.value, isHtml)] }
    }
    const code = this.expression(value.type === 'JSXExpressionContainer' ? value.expression : value)
    // In `{name}` the name is the value too.
    return { ...named, valueSpan: value.start > nameSpan.start ? valueSpan : nameSpan, value: [code] }
  }

  private contentOf(node: JsxElement, name: string): Markup[] {
    if (node.type === 'JSXFragment' || !RAW_TEXT.includes(name)) return this.children(node.children)
    const start = node.openingElement.end
    const inside = { start, end: node.closingElement?.start ?? start }
    return inside.end > start ? [this.text(inside, this.sourceOf(inside), false)] : []
  }

  private element(node: JsxElement): Element {
    const opening = node.type === 'JSXElement' ? node.openingElement : undefined
    const written = opening ? (dottedName(opening.name) ?? this.sourceOf(opening.name)) : ''
    const name = written === 'Fragment' ? '' : written
    const all = opening?.attributes.map(each => this.attribute(each, !isComponent({ name }))) ?? []
    const content = all.flatMap((attribute): Markup[] => {
      const kind = CONTENT_DIRECTIVES.get(attribute.name)
      return kind ? attribute.value.map(piece => (piece.kind === 'text' ? piece : { ...piece, kind })) : []
    })
    return {
      kind: 'element',
      name,
      syntax: 'astro',
      span: this.spanOf(node),
      attributes: all,
      children: content.length > 0 ? content : this.contentOf(node, name),
    }
  }
}

/** A file that did not parse may still build, so it stands for markup that is not known. */
export function astroMarkup(host: TemplateHost, root: AstroRoot | undefined): Markup[] {
  if (root) return new Converter(host, () => undefined).children(root.body)
  return [{ kind: 'html', span: { file: host.file, start: 0, end: 0 }, node: () => undefined }]
}
