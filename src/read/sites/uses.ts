import type { Element, Markup } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { ComponentSite } from './site.ts'
import { groupBy } from '../../model/utils/group.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'
import { eachElement } from './markup.ts'

interface Use {
  element: Element
  /** The element inside the conditions and loops around it. */
  inPlace: Markup
}

/** Vue also takes `<page-seo>` for `PageSeo`. Elsewhere `<head>` is no use of `Head`. */
const keyFor = (name: string, { kind }: Module): string => (kind === 'vue' ? pascalCase(name) : name)

const usesByName = rememberedWeakly((module: Module) => {
  const uses: Use[] = []
  eachElement(module.template(), (element, inPlace) => {
    uses.push({ element, inPlace })
    return false
  })
  return groupBy(uses, ({ element }) => keyFor(element.name, module))
})

/** The elements of the template that show the site's component. This parses the template. */
export function usesOf({ api }: ComponentSite, module: Module): readonly Use[] {
  return usesByName(module).get(keyFor(api, module)) ?? []
}
