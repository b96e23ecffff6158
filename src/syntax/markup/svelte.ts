import type { AST } from 'svelte/compiler'
import type { Span } from '../../model/types/span.ts'
import type { Branch, Expression, Markup, MarkupAttribute, ScopeOf, TemplateHost, Text } from './markup.ts'
import { messageOf } from '../../model/types/failure.ts'
import { lazyPackage } from '../../files/load.ts'
import { expressionAt, loopScope } from './markup.ts'

const compiler = lazyPackage<typeof import('svelte/compiler')>('svelte/compiler')

interface Range {
  start: number
  end: number
}

export type SvelteFile =
  | { root: AST.Root; error?: undefined }
  | { root?: undefined; error: Range & { message: string } }

// What is inside a `<style>` that starts a line, or that names its language: `<style lang="scss">`.
const STYLE_CONTENT = /(?<=<style\b[^<>]*\b(?:lang|type)=[^<>]*>|^<style\b[^<>]*>)[^]*?(?=<\/style>)/gm

function isInHead(text: string, offset: number): boolean {
  return text.lastIndexOf('<svelte:head', offset) > text.lastIndexOf('</svelte:head', offset)
}

/** `blanked` are ranges that the compiler need not see, such as scripts that are parsed elsewhere. */
export function parseSvelte(text: string, blanked: Range[]): SvelteFile {
  const isBlanked = (offset: number): boolean => blanked.some(({ start, end }) => start <= offset && offset < end)
  // The compiler reads CSS only, and a preprocessor would have run before it.
  const styles = [...text.matchAll(STYLE_CONTENT)]
    .map(match => ({ start: match.index, end: match.index + match[0].length }))
    .filter(({ start }) => !isInHead(text, start) && !isBlanked(start))
  const source = [...blanked, ...styles].reduce(
    (all, { start, end }) => all.slice(0, start) + ' '.repeat(end - start) + all.slice(end),
    text,
  )
  try {
    return { root: compiler().parse(source, { modern: true }) }
  } catch (error) {
    if (error instanceof RangeError) throw error
    const [start = 0, end = 0] = (error as { position?: number[] }).position ?? []
    return { error: { message: `${messageOf(error).replace(/\.$/, '')}.`, start, end } }
  }
}

/** Svelte's expression nodes have offsets, which their ESTree types leave out. */
export const rangeOf = (node: object): Range => node as Range

export function svelteMarkup(host: TemplateHost, fragment: AST.Fragment | null | undefined, outer: ScopeOf): Markup[] {
  const spanOf = ({ start, end }: Range): Span => ({ file: host.file, start, end })
  const sourceOf = (node: object): string => host.text.slice(rangeOf(node).start, rangeOf(node).end)
  const within = (names: (object | null | undefined)[], offset: number, around: ScopeOf): ScopeOf =>
    loopScope(host, names.flatMap(name => (name ? [sourceOf(name)] : [])).join(), offset, around)
  const constants =
    fragment?.nodes.flatMap(node =>
      node.type === 'ConstTag' ? node.declaration.declarations.map(({ id }) => id) : [],
    ) ?? []
  const scope = constants.length > 0 ? within(constants, 0, outer) : outer

  const expression = (node: object): Expression => expressionAt(host, rangeOf(node).start, rangeOf(node).end, scope)
  const piece = (node: AST.Text | AST.ExpressionTag): Text | Expression =>
    node.type === 'Text' ? { kind: 'text', text: node.data, span: spanOf(node) } : expression(node.expression)
  const branch = (inner: AST.Fragment | null | undefined, innerScope = scope): Branch => ({
    kind: 'branch',
    children: svelteMarkup(host, inner, innerScope),
  })

  const attribute = (node: AST.RegularElement['attributes'][number]): MarkupAttribute[] => {
    const span = spanOf(node)
    if (node.type === 'SpreadAttribute') return [{ span, nameSpan: span, value: [expression(node.expression)] }]
    if (node.type !== 'Attribute') return []
    const value = node.value === true ? [] : [node.value].flat().map(piece)
    // In `{name}` the name is the value too.
    const isShorthand = host.text[node.start] === '{'
    const start = isShorthand ? node.start + 1 : node.start
    const nameSpan = spanOf({ start, end: start + node.name.length })
    const afterEquals = value.length > 0 ? spanOf({ start: nameSpan.end + 1, end: node.end }) : undefined
    const valueSpan = isShorthand ? nameSpan : afterEquals
    return [{ name: node.name, span, nameSpan, valueSpan, value }]
  }

  return (fragment?.nodes ?? []).flatMap((node): Markup[] => {
    switch (node.type) {
      case 'Text':
      case 'ExpressionTag':
        return [piece(node)]
      case 'HtmlTag':
        return [{ ...expression(node.expression), kind: 'html' }]
      case 'RenderTag':
        return [{ kind: 'html', span: spanOf(node), node: () => undefined }]
      case 'IfBlock': {
        const test = expression(node.test)
        return [
          { ...branch(node.consequent), tests: [{ test, wanted: true }] },
          { ...branch(node.alternate), tests: [{ test, wanted: false }] },
        ]
      }
      case 'KeyBlock':
        return svelteMarkup(host, node.fragment, scope)
      case 'SnippetBlock':
        return [branch(node.body, within(node.parameters, node.start, scope))]
      case 'AwaitBlock':
        return [node.pending, node.then, node.catch].map(part =>
          branch(part, within([node.value, node.error], node.start, scope)),
        )
      case 'EachBlock': {
        const item = node.context ? sourceOf(node.context) : '_'
        const inner = loopScope(host, [item, node.index ?? []].flat().join(), node.start, scope)
        const source = expression(node.expression)
        const children = svelteMarkup(host, node.body, inner)
        return [{ kind: 'loop', source, scope: inner, children }, branch(node.fallback)]
      }
      default:
        if (!('attributes' in node)) return []
        return [
          {
            kind: 'element',
            name: node.name,
            syntax: 'svelte',
            span: spanOf(node),
            attributes: node.attributes.flatMap(attribute),
            children: svelteMarkup(host, node.fragment, scope),
          },
        ]
    }
  })
}
