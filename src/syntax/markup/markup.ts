import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { FunctionNode } from '../script/tree.ts'
import { once } from '../../model/utils/remembered.ts'

/** Vue, Svelte, Astro and JSX markup in one shape. Expressions are parsed when they are first needed. */
export type Markup = Text | Expression | Element | Branch | Loop

export interface Text {
  kind: 'text'
  text: string
  span: Span
}

export interface Expression {
  /** `html` is inserted as markup, not as text. */
  kind: 'expression' | 'html'
  node: () => Node | undefined
  span: Span
}

export interface Element {
  kind: 'element'
  /** Empty for a fragment. */
  name: string
  syntax: 'jsx' | 'vue' | 'svelte' | 'astro'
  span: Span
  attributes: MarkupAttribute[]
  children: Markup[]
}

export interface MarkupAttribute {
  /** Absent for a spread or a computed name. */
  name?: string
  span: Span
  nameSpan: Span
  valueSpan?: Span
  /** Empty for a bare attribute. */
  value: (Text | Expression)[]
}

/** Rendered in some runs only. */
export interface Branch {
  kind: 'branch'
  /** What each test must come to. Absent when something other than a test decides. */
  tests?: { test: Expression; wanted: boolean }[]
  /** The slot that it fills. */
  slot?: string
  children: Markup[]
}

export interface Loop {
  kind: 'loop'
  source: Expression
  /** The loop's variables as the parameters of a function, which is the scope of the children. */
  scope: () => FunctionNode | undefined
  children: Markup[]
}

/** How a template reader has its expressions parsed. */
export interface TemplateHost {
  file: string
  text: string
  /** Elements whose content is not always rendered. */
  conditionalElements: readonly string[]
  parse: (code: string, offset: number, scope: Node | undefined) => Node | undefined
}

export type ScopeOf = () => FunctionNode | undefined

export function expressionAt(host: TemplateHost, start: number, end: number, scope: ScopeOf): Expression {
  return {
    kind: 'expression',
    span: { file: host.file, start, end },
    node: once(() => host.parse(host.text.slice(start, end), start, scope())),
  }
}

export function loopScope(host: TemplateHost, parameters: string, offset: number, outer: ScopeOf): ScopeOf {
  return once(() => {
    const node = host.parse(`(${parameters})=>0`, offset, outer())
    return node?.type === 'ArrowFunctionExpression' ? node : outer()
  })
}

// Browsers stop nesting elements at 512. The readers recurse, and must stay within the stack.
export const MAX_MARKUP_DEPTH = 512
export const MARKUP_TOO_DEEP = `its markup nests deeper than the limit of ${MAX_MARKUP_DEPTH} levels.`

/** Throws what an overflow of the stack would, before any reader can run into one. */
export function limited(markup: Markup[], depth = 0): Markup[] {
  if (depth > MAX_MARKUP_DEPTH) throw new RangeError('Markup nests too deeply')
  for (const node of markup) if ('children' in node) limited(node.children, depth + 1)
  return markup
}

// `<PageSeo`.
const PASCAL_TAG = /<[A-Z][\w$]*/g
// `<PageSeo` or `<page-seo`.
const PASCAL_OR_KEBAB_TAG = /<(?:[A-Z][\w$]*|[a-z]\w*-[\w-]+)/g
// The `p` and the `-s` of `page-seo`.
const WORD_START = /(?:[-_.\s]+|^)(.?)/gu

/** The tags in a text that may name a component, each once. Only Vue has kebab-case ones. */
export function componentTags(text: string, isPascalOnly: boolean): string[] {
  const tags = new Set(text.match(isPascalOnly ? PASCAL_TAG : PASCAL_OR_KEBAB_TAG))
  return [...tags].map(tag => tag.slice(1))
}

export function pascalCase(name: string): string {
  return name.replace(WORD_START, (_, letter: string) => letter.toUpperCase())
}
