import type { Element, Markup } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { MarkupKind, MarkupSite } from './site.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'
import { bindingOrigin, originOf } from '../../syntax/script/origin.ts'

/** Visits each element with the conditions and loops around it. The visitor returns true to skip its children. */
export function eachElement(
  markup: Markup[],
  visit: (element: Element, inPlace: Markup) => boolean,
  wrap = (inner: Markup): Markup => inner,
): void {
  for (const node of markup) {
    if (node.kind === 'branch' || node.kind === 'loop') {
      eachElement(node.children, visit, inner => wrap({ ...node, children: [inner] }))
    } else if (node.kind === 'element' && !visit(node, wrap(node))) {
      eachElement(node.children, visit, wrap)
    }
  }
}

/** What a tag of a template refers to: an import, nothing (`undefined`, for the file's own), or a global. */
export function tagOrigin(module: Module, name: string): Origin | undefined {
  const binding = module.scopes.topLevel.get(name.includes('-') ? pascalCase(name) : name)
  return binding ? bindingOrigin(module.scopes, binding) : { name: pascalCase(name), binding: 'auto' }
}

/** The JSX elements that `kindOf` knows by where their component comes from. */
export function jsxSites(module: Module, kindOf: (origin: Origin) => MarkupKind | undefined): MarkupSite[] {
  return module.scopes.elements.flatMap(node => {
    const origin = originOf(module.scopes, node.openingElement.name)
    const kind = origin && kindOf(origin)
    return kind
      ? { ...kind, kind: 'markup', span: module.spanOf(node), node, markup: jsxElement(module.path, node) }
      : []
  })
}

/** The elements of a template that `kindOf` knows. This parses the template, so test its text first. */
export function templateSites(module: Module, kindOf: (element: Element) => MarkupKind | undefined): MarkupSite[] {
  const sites: MarkupSite[] = []
  eachElement(module.template(), (element, markup) => {
    const kind = kindOf(element)
    if (kind) sites.push({ ...kind, kind: 'markup', span: element.span, markup })
    return kind !== undefined && !kind.wrapsPage
  })
  return sites
}
