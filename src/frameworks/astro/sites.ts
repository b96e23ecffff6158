import type { Dialect } from '../../model/types/dialect.ts'
import type { Linker } from '../../read/linker.ts'
import type { Element, Markup } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { MarkupSite } from '../../read/sites/site.ts'
import { isComponent } from '../../syntax/markup/astro.ts'
import { eachElement } from '../../read/sites/markup.ts'
import { hidesTags } from './foreign.ts'

const ASTRO: Dialect = {
  name: 'astro',
  keepsDuplicates: true,
  keepsTitles: true,
  jsonAdvice: 'Astro does not fill in {…} inside a script: write set:html={JSON.stringify(data)}.',
  hasUnprovenJsonLd: true,
}

export const HEAD_MARKUP = /<(?:html|head|title|meta|link|base)[\s/>]|ld\+json/

const HEAD_TAGS = ['title', 'meta', 'link', 'base', 'script', 'style', 'noscript']
// Beside one of these, a `<title>` names a drawing.
const SHAPES = ['path', 'g', 'circle', 'ellipse', 'rect', 'line', 'polygon', 'polyline', 'use', 'defs', 'desc']
// What speaks to the compiler, and is not printed.
const DIRECTIVE = /^(?:(?:is|set|define|transition|class):|slot$)/

const has = ({ attributes }: Element, name: string): boolean => attributes.some(each => each.name === name)

const printed = (element: Element): Element => ({
  ...element,
  attributes: element.attributes.filter(({ name = '' }) => !DIRECTIVE.test(name)),
})

/** Astro takes such an element out, and loads a bundle in its place. */
function isBundled(element: Element): boolean {
  if (element.name === 'style') return !has(element, 'is:inline')
  return element.name === 'script' && element.attributes.every(({ name }) => name === 'src')
}

/** Outside a `<head>`, only these show that markup is meant for one. */
function isMeantForHead(element: Element): boolean {
  if (element.name !== 'script') return ['title', 'meta', 'link', 'base'].includes(element.name)
  return element.attributes.some(({ value: [piece] }) => piece?.kind === 'text' && piece.text === 'application/ld+json')
}

/** The elements of one level: conditions, loops, fragments and the fallbacks of slots are seen through. */
function levelOf(markup: Markup[]): Element[] {
  const elements: Element[] = []
  eachElement(markup, element => {
    const groups = element.name === '' || element.name === 'slot'
    if (!groups) elements.push(element)
    return !groups
  })
  return elements
}

/** The tags of one level, and what may hide more. The project's own components are sites by themselves. */
function tagsIn(markup: Markup[], module: Module, linker: Linker): Markup[] {
  return markup.flatMap((node): Markup[] => {
    // Any other expression is escaped.
    if (!('children' in node)) return node.kind === 'html' ? [node] : []
    const inner = (): Markup[] => tagsIn(node.children, module, linker)
    if (node.kind !== 'element' || node.name === '') return [{ ...node, children: inner() }]
    if (node.name === 'slot') return [{ kind: 'branch', children: inner() }]
    if (isComponent(node)) return hidesTags(node, module, linker) ? [node] : []
    if (!HEAD_TAGS.includes(node.name) || isBundled(node) || has(node, 'itemprop')) return []
    return [node.name === 'noscript' ? { ...printed(node), children: [sourceInside(node, module)] } : printed(node)]
  })
}

/** A `<noscript>` holds markup as text. With an expression in it, that text is not known. */
function sourceInside({ span }: Element, { text }: Module): Markup {
  const inside = { ...span, start: text.indexOf('>', span.start) + 1, end: text.lastIndexOf('<', span.end - 1) }
  const source = text.slice(inside.start, inside.end)
  if (/\{|<[A-Z]/.test(source)) return { kind: 'expression', span: inside, node: () => undefined }
  return { kind: 'text', span: inside, text: source }
}

export function headSites(module: Module, linker: Linker): MarkupSite[] {
  if (module.kind !== 'astro' || !HEAD_MARKUP.test(module.templateText)) return []
  const sites: MarkupSite[] = []
  const add = (api: string, element: Element, markup: Markup, isTag = false): void =>
    void sites.push({ kind: 'markup', api, dialect: ASTRO, span: element.span, markup, isTag })

  /** Tags with no `<head>` around them: those of a component such as `BaseHead`, or the content of a slot. */
  function addBare(markup: Markup[], wrap: (inner: Markup) => Markup): void {
    const elements = levelOf(markup)
    const tags = elements.filter(element => isMeantForHead(element) && !has(element, 'itemprop'))
    const [first] = tags
    if (!first || elements.some(({ name }) => SHAPES.includes(name))) return
    const span = { ...first.span, end: (tags.at(-1) ?? first).span.end }
    const group = { ...first, name: '', span, attributes: [], children: tagsIn(markup, module, linker) }
    add('bare tags', group, wrap(group))
  }

  const template = module.template()
  // The file's parse error stands for markup that did not parse.
  if (template[0]?.kind === 'html') return []
  addBare(template, inner => inner)
  eachElement(template, (element, inPlace) => {
    const wrap = (inner: Markup): Markup => inPlaceOf(inPlace, inner)
    if (element.name === 'head')
      add('<head>', element, wrap({ ...element, children: tagsIn(element.children, module, linker) }))
    else if (element.name === 'html') {
      add('<html>', element, wrap({ ...printed(element), children: [] }), true)
      addBare(element.children, wrap)
    } else if (isComponent(element)) {
      // Each child may fill another slot.
      for (const child of element.children) addBare([child], wrap)
    }
    return element.name === 'svg'
  })
  return sites
}

/** Other markup under the same conditions and loops. */
function inPlaceOf(placed: Markup, inner: Markup): Markup {
  if (placed.kind !== 'branch' && placed.kind !== 'loop') return inner
  return { ...placed, children: placed.children.map(child => inPlaceOf(child, inner)) }
}
