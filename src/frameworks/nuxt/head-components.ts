import type { Dialect } from '../../model/types/dialect.ts'
import type { Linker } from '../../read/linker.ts'
import type { Element } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { DirectSite, InputSite, MarkupKind } from '../../read/sites/site.ts'
import { isUnheadComponent } from '../../read/apis.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'
import { eachElement, templateSites } from '../../read/sites/markup.ts'
import { emptyObject } from '../../read/seen/collections.ts'
import { foreignBlockSites } from '../vue/foreign-blocks.ts'
import { componentOrigin, UNHEAD_HEAD } from '../vue/head-element.ts'

/** Nuxt's components, and the element that each sets. `<Head>` only groups the others. `<Script>` is Bridge's. */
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
// `<Title` or `<no-script`. A look behind for the bracket would be three times as slow.
const HEAD_TAG = new RegExp(`<(?:${[...HEAD_COMPONENTS.keys()].join('|')}|no-script)(?=[\\s/>])`, 'g')

const NO_SCRIPT_COMPONENT =
  'Nuxt has no <Script> component, so Vue cannot resolve it and nothing reaches the head. ' +
  'Call useHead({ script: [ … ] }).'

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

function isMissingScript(module: Module, tag: string, linker: Linker): boolean {
  if (tag !== 'Script' || !isHeadComponent(module, tag, linker)) return false
  return !linker.stackOf(module.path).uses('script-component')
}

function missingScriptSites(module: Module): InputSite[] {
  const sites: InputSite[] = []
  eachElement(module.template(), ({ name, span }) => {
    const site = { api: '<Script>', dialect: DIALECT, span, ignored: NO_SCRIPT_COMPONENT }
    if (name === 'Script') sites.push({ ...site, kind: 'input', form: 'markup', input: () => emptyObject({ span }) })
    return false
  })
  return sites
}

function kindOf(module: Module, element: Element, linker: Linker): MarkupKind | undefined {
  const origin = componentOrigin(module, element.name)
  if (origin && isUnheadComponent(origin)) return UNHEAD_HEAD
  const isRouterLink = origin?.name === 'Link' && element.attributes.some(({ name }) => name === 'to')
  if (isRouterLink || !isHeadComponent(module, element.name, linker)) return undefined
  if (isMissingScript(module, element.name, linker)) return undefined
  const name = pascalCase(element.name)
  return {
    api: `<${name}>`,
    dialect: DIALECT,
    isTag: true,
    wrapsPage: name === 'Html' || name === 'Body',
    htmlNameOf: written => (isMissingScript(module, written, linker) ? undefined : htmlNameOf(written)),
    components: 'rendered',
  }
}

export function headComponentSites(module: Module, linker: Linker): DirectSite[] {
  const foreign = foreignBlockSites(module, linker, tag => isHeadComponent(module, tag, linker))
  const tags = module.kind === 'vue' ? [...new Set(module.templateText.match(HEAD_TAG))].map(tag => tag.slice(1)) : []
  if (!tags.some(tag => isHeadComponent(module, tag, linker))) return foreign
  const hasMissingScript = tags.some(tag => isMissingScript(module, tag, linker))
  return [
    ...foreign,
    ...templateSites(module, element => kindOf(module, element, linker)),
    ...(hasMissingScript ? missingScriptSites(module) : []),
  ]
}
