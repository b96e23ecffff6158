import type { Dialect } from '../../model/types/dialect.ts'
import type { Linker } from '../../read/linker.ts'
import type { Element } from '../../read/markup/markup.ts'
import type { Module } from '../../read/module.ts'
import type { MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import { isUnheadComponent } from '../../read/apis.ts'
import { pascalCase } from '../../read/markup/markup.ts'
import { templateSites } from '../../read/sites/markup.ts'
import { componentOrigin, UNHEAD_HEAD } from '../vue/head-element.ts'

/** Nuxt's components, and the element that each sets. `<Head>` only groups the others. */
export const HEAD_COMPONENTS = new Map([
  ['Head', ''],
  ['Title', 'title'],
  ['Meta', 'meta'],
  ['Link', 'link'],
  ['Style', 'style'],
  ['Script', 'script'],
  ['NoScript', 'noscript'],
  ['Base', 'base'],
  ['Html', 'html'],
  ['Body', 'body'],
])

const DIALECT: Dialect = { name: 'nuxt-components', rendersWithUnhead: true }
const HEAD_TAG = new RegExp(`(?<=<)(?:${[...HEAD_COMPONENTS.keys()].join('|')}|no-script)(?=[\\s/>])`, 'g')

export const hasHeadTag = (text: string): boolean => text.search(HEAD_TAG) >= 0

/** A `<title>` in lower case is the plain element, and no component. */
function htmlNameOf(written: string): string | undefined {
  return /^[a-z]+$/.test(written) ? undefined : HEAD_COMPONENTS.get(pascalCase(written))
}

/** Whether the tag means Nuxt's component, and not one of the app's own. */
function isHeadComponent(module: Module, tag: string, linker: Linker): boolean {
  const origin = componentOrigin(module, tag)
  if (!origin || !HEAD_COMPONENTS.has(origin.name)) return false
  return (origin.source ?? '#components') === '#components' && !linker.componentFile(module.path, origin.name)
}

function kindOf(module: Module, element: Element, linker: Linker): MarkupKind | undefined {
  const origin = componentOrigin(module, element.name)
  if (origin && isUnheadComponent(origin)) return UNHEAD_HEAD
  const isRouterLink = origin?.name === 'Link' && element.attributes.some(({ name }) => name === 'to')
  if (isRouterLink || !isHeadComponent(module, element.name, linker)) return undefined
  const name = pascalCase(element.name)
  const wrapsPage = name === 'Html' || name === 'Body'
  return { api: `<${name}>`, dialect: DIALECT, isTag: true, wrapsPage, htmlNameOf, components: 'rendered' }
}

export function headComponentSites(module: Module, linker: Linker): MarkupSite[] {
  const tags = module.kind === 'vue' ? [...new Set(module.templateText.match(HEAD_TAG))] : []
  if (!tags.some(tag => isHeadComponent(module, tag, linker))) return []
  return templateSites(module, element => kindOf(module, element, linker))
}
