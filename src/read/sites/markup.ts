import type { Dialect } from '../../model/types/entry.ts'
import type { Linker } from '../linker.ts'
import type { Element, Markup } from '../markup/markup.ts'
import type { Module } from '../module.ts'
import type { Origin } from '../script/origin.ts'
import type { MarkupSite } from './site.ts'
import { HEAD_ELEMENT, isHelmet, isUnheadComponent, NUXT_COMPONENTS } from '../apis.ts'
import { jsxElement } from '../markup/jsx.ts'
import { pascalCase } from '../markup/markup.ts'
import { bindingOrigin, importOrigin, originOf } from '../script/origin.ts'

const HEAD_ELEMENTS = new RegExp(HEAD_ELEMENT, 'g')

/** Visits each element with the conditions and loops around it. The visitor returns true to skip its children. */
export function eachElement(
  markup: Markup[],
  visit: (element: Element, inPlace: Markup) => boolean,
  wrap = (inner: Markup): Markup => inner,
): void {
  for (const node of markup) {
    if (node.kind === 'branch' || node.kind === 'loop')
      eachElement(node.children, visit, inner => wrap({ ...node, children: [inner] }))
    else if (node.kind === 'element' && !visit(node, wrap(node))) eachElement(node.children, visit, wrap)
  }
}

function jsxSites(module: Module): MarkupSite[] {
  return module.scopes.elements.flatMap((node): MarkupSite[] => {
    const origin = originOf(module.scopes, node.openingElement.name)
    if (!origin || (!isHelmet(origin) && !isUnheadComponent(origin))) return []
    const dialect = origin.source?.startsWith('@unhead/') ? 'unhead' : 'react-helmet'
    return [
      {
        kind: 'markup',
        api: isHelmet(origin) ? '<Helmet>' : '<Head>',
        dialect,
        span: module.spanOf(node),
        node,
        markup: jsxElement(module.path, node),
      },
    ]
  })
}

/** What a tag of a template refers to: an import, nothing (`undefined`, for the file's own), or a global. */
export function tagOrigin(module: Module, name: string): Origin | undefined {
  const binding = module.scopes.topLevel.get(name.includes('-') ? pascalCase(name) : name)
  return binding ? bindingOrigin(module.scopes, binding) : { name: pascalCase(name), binding: 'auto' }
}

function vueDialect(module: Module, element: Element, linker: Linker): Dialect | undefined {
  const origin = /^[A-Z]|-/.test(element.name) ? tagOrigin(module, element.name) : undefined
  if (!origin) return undefined
  if (isUnheadComponent(origin)) return 'unhead'
  if (!NUXT_COMPONENTS.has(origin.name) || (origin.source ?? '#components') !== '#components') return undefined
  const { framework, unhead } = linker.stackOf(module.path)
  if (linker.componentFile(module.path, origin.name)) return undefined
  // Outside Nuxt, `<Head>` can be unhead's through a resolver or a global registration.
  if (framework !== 'nuxt') return origin.name === 'Head' && unhead ? 'unhead' : undefined
  return origin.name === 'Link' && element.attributes.some(({ name }) => name === 'to') ? undefined : 'nuxt-components'
}

function mayHoldHeadMarkup(module: Module, linker: Linker): boolean {
  if (module.kind === 'svelte') return module.templateText.includes('<svelte:head')
  if (
    [...module.scopes.topLevel.values()].some(
      binding => binding.kind === 'import' && isUnheadComponent(importOrigin(binding)),
    )
  )
    return true
  return [...new Set(module.templateText.match(HEAD_ELEMENTS))].some(tag => {
    const name = tag.slice(1, -1)
    return vueDialect(
      module,
      { kind: 'element', name, syntax: 'vue', span: module.spanOf({ start: 0, end: 0 }), attributes: [], children: [] },
      linker,
    )
  })
}

function templateSites(module: Module, linker: Linker): MarkupSite[] {
  if (module.kind === 'script' || !mayHoldHeadMarkup(module, linker)) return []
  const sites: MarkupSite[] = []
  eachElement(module.template(), (element, markup) => {
    const dialect =
      module.kind === 'svelte'
        ? element.name === 'svelte:head'
          ? 'svelte'
          : undefined
        : vueDialect(module, element, linker)
    if (!dialect) return false
    const name = dialect === 'svelte' ? element.name : dialect === 'unhead' ? 'Head' : pascalCase(element.name)
    sites.push({ kind: 'markup', api: `<${name}>`, dialect, span: element.span, markup })
    // <Html> and <Body> wrap the rest of the page.
    return name !== 'Html' && name !== 'Body'
  })
  return sites
}

export function markupSites(module: Module, linker: Linker): MarkupSite[] {
  return [...jsxSites(module), ...templateSites(module, linker)]
}
