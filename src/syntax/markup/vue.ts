import type { TemplateChildNode as VueNode } from '@vue/compiler-dom'
import type { Span } from '../../model/types/span.ts'
import type { Branch, Expression, Markup, MarkupAttribute, ScopeOf, TemplateHost } from './markup.ts'
import { NodeTypes } from '@vue/compiler-dom'
import { expressionAt, loopScope } from './markup.ts'

type VueElement = Extract<VueNode, { props: unknown }>
type VueProp = VueElement['props'][number]
type Directive = Extract<VueProp, { exp: unknown }>
type Located = Pick<VueNode, 'loc'>

const VALUE_DIRECTIVES = ['bind', 'html', 'text', 'model']
const TEST_DIRECTIVES = ['if', 'else-if', 'else']

export function vueMarkup(host: TemplateHost, nodes: VueNode[], scope: ScopeOf): Markup[] {
  const spanOf = ({ loc }: Located): Span => ({ file: host.file, start: loc.start.offset, end: loc.end.offset })
  const expression = ({ loc }: Located, inner: ScopeOf): ReturnType<typeof expressionAt> =>
    expressionAt(host, loc.start.offset, loc.end.offset, inner)

  const attribute = (prop: VueProp, inner: ScopeOf): MarkupAttribute[] => {
    const span = spanOf(prop)
    if (prop.type === NodeTypes.ATTRIBUTE) {
      const valueSpan = prop.value && spanOf(prop.value)
      const value = prop.value ? [{ kind: 'text' as const, text: prop.value.content, span: spanOf(prop.value) }] : []
      return [{ name: prop.name, span, nameSpan: spanOf({ loc: prop.nameLoc }), valueSpan, value }]
    }
    const source = prop.exp ?? prop.arg
    if (!source || !VALUE_DIRECTIVES.includes(prop.name)) return []
    const valueSpan = spanOf(source)
    if (prop.name !== 'bind') {
      const name = prop.name === 'model' ? 'modelValue' : 'innerHTML'
      return [{ name, span, nameSpan: span, valueSpan, value: [expression(source, inner)] }]
    }
    // `v-bind="object"` is a spread, and `:[name]="value"` one that cannot be read.
    if (!prop.arg) return [{ span, nameSpan: span, value: [expression(source, inner)] }]
    if (!('isStatic' in prop.arg) || !prop.arg.isStatic) return [{ span, nameSpan: span, value: [] }]
    return [{ name: prop.arg.content, span, nameSpan: spanOf(prop.arg), valueSpan, value: [expression(source, inner)] }]
  }

  // The tests of the `v-if` chain that the last sibling was part of.
  let chain: Expression[] = []
  const testsOf = ({ name, exp }: Directive, inner: ScopeOf): Branch['tests'] => {
    const failed = name === 'if' ? [] : chain
    const own = exp ? [expression(exp, inner)] : []
    chain = [...failed, ...own]
    return chain.map(test => ({ test, wanted: own.includes(test) }))
  }

  const element = (node: VueElement): Markup => {
    const directives = node.props.filter(prop => prop.type !== NodeTypes.ATTRIBUTE)
    const loop = directives.find(({ name }) => name === 'for')?.forParseResult
    const slot = directives.find(({ name }) => name === 'slot')
    const locals = loop
      ? [loop.value, loop.key, loop.index].flatMap(part => part?.loc.source ?? []).join()
      : slot?.exp?.loc.source
    const inner = locals ? loopScope(host, locals, node.loc.start.offset, scope) : scope
    let markup: Markup = {
      kind: 'element',
      name: node.tag === 'template' ? '' : node.tag,
      syntax: 'vue',
      span: spanOf(node),
      attributes: node.props.flatMap(prop => attribute(prop, inner)),
      children: vueMarkup(host, node.children, inner),
    }
    const condition = directives.find(({ name }) => TEST_DIRECTIVES.includes(name))
    if (slot || host.conditionalElements.includes(node.tag))
      markup = { kind: 'branch', slot: slot?.arg?.loc.source, children: [markup] }
    if (condition) markup = { kind: 'branch', tests: testsOf(condition, inner), children: [markup] }
    return loop ? { kind: 'loop', source: expression(loop.source, scope), scope: inner, children: [markup] } : markup
  }

  return nodes.flatMap((node): Markup[] => {
    if (node.type === NodeTypes.ELEMENT) return [element(node)]
    if (node.type === NodeTypes.INTERPOLATION) return [expression(node.content, scope)]
    return node.type === NodeTypes.TEXT ? [{ kind: 'text', text: node.content, span: spanOf(node) }] : []
  })
}
