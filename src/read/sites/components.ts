import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Linker } from '../linker.ts'
import type { ComponentSite } from './site.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { componentTags, pascalCase } from '../../syntax/markup/markup.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import { importPathsIn } from '../../syntax/script/import-paths.ts'
import { tagOrigin } from './markup.ts'

// `<component :is="…">`, `<svelte:component this={…}>`.
const DYNAMIC_TAG = /<(?:svelte:)?[cC]omponent\s/
// The name in `resolveComponent('Seo')`, `is="Seo"` or `:is="'Seo'"`.
const LOOKED_UP_NAME = /(?:resolveComponent\(|\sis=|:is=")['"]([\w-]+)/g
// The name in `<Seo ` or `<page-seo>`.
const OPENING_TAG = /<([^\s/<>]+)(?=[\s/>])/g

/** Added to the name of a `.client` component, it names the one that the server renders in its place. */
export const SERVER_HALF = ':server'

function templateTags(module: Module): string[] {
  const written = componentTags(module.templateText, module.kind !== 'vue')
  if (!DYNAMIC_TAG.test(module.templateText)) return written
  // `<component :is>` may show whatever is imported and named in the template, or looked up by its name.
  const imported = [...module.scopes.topLevel.values()]
    .filter(binding => binding.kind === 'import' && templateMentions(module, binding) > 0)
    .map(binding => binding.name)
  const code = module.text.search(LOOKED_UP_NAME) >= 0 ? module.code : ''
  const lookedUp = Array.from(code.matchAll(LOOKED_UP_NAME), match => match[1] ?? '')
  return [...new Set([...written, ...imported, ...lookedUp])]
}

/** `defineAsyncComponent(() => import('./Seo.vue'))`. */
function lazyOrigin(module: Module, name: string): Origin | undefined {
  const declaration = module.scopes.topLevel.get(pascalCase(name))?.declaration
  const source = declaration && importPathsIn(module.code.slice(declaration.start, declaration.end))[0]
  return source ? { name: 'default', source, binding: 'indirect' } : undefined
}

/** For a component that the framework supplies by name, its files. Any other origin stays as it is. */
function locatedOrigins(module: Module, origin: Origin, linker: Linker): Origin[] {
  const isSupplied = origin.source === undefined || origin.source === '#components'
  if (!isSupplied) return [origin]
  const files = [origin.name + SERVER_HALF, origin.name].flatMap(name => linker.componentFile(module.path, name) ?? [])
  return files.map(file => ({ name: 'default', source: file, binding: 'auto' }))
}

/** Where each tag is first written. One pass serves them all, since a page may show thousands of components. */
const firstOffsetsIn = rememberedWeakly((module: Module) => {
  const tags = Array.from(module.code.matchAll(OPENING_TAG), ({ 1: tag, index }) => [tag, index] as const)
  return new Map(tags.reverse())
})

function siteOfTag(module: Module, tag: string): ComponentSite {
  const start = firstOffsetsIn(module).get(tag) ?? 0
  return { kind: 'component', api: tag, span: module.spanOf({ start, end: start + tag.length + 1 }) }
}

/** The components of the template that set head tags. */
export function componentSites(module: Module, linker: Linker, tags = templateTags(module)): ComponentSite[] {
  return tags.flatMap((tag): ComponentSite[] => {
    const name = pascalCase(tag)
    const mayBeOwn =
      module.scopes.topLevel.has(name) ||
      linker.componentFile(module.path, name) ||
      module.text.includes(`${name} = `) ||
      linker.wrapperNames.test(name)
    const origin = mayBeOwn ? (tagOrigin(module, tag) ?? lazyOrigin(module, tag)) : undefined
    if (!origin) return []
    if (linker.isOpaqueWrapper(module.path, origin)) return [siteOfTag(module, tag)]
    return locatedOrigins(module, origin, linker)
      .filter(target => linker.provides(module.path, target))
      .map(target => ({ ...siteOfTag(module, tag), origin: target }))
  })
}
