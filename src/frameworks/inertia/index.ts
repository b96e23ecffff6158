import type { Stack } from '../../model/types/stack.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import type { Framework } from '../framework.ts'
import { jsxSites, templateSites } from '../../read/sites/markup.ts'
import { componentOrigin } from '../vue/head-element.ts'

const REACT_PACKAGES = ['@inertiajs/react', '@inertiajs/inertia-react']
const PACKAGES = [...REACT_PACKAGES, '@inertiajs/vue3', '@inertiajs/vue2', '@inertiajs/inertia-vue3']
const NAMES = ['Head', 'InertiaHead']
// `<Head>`, `<InertiaHead>` or `<inertia-head>`.
const HEAD_TAG = /<(?:(?:Inertia)?Head|inertia-head)[\s/>]/
// Laravel Wayfinder writes a function for each route, which is often named as its page is: `@/routes/profile`.
const WAYFINDER_MODULE = /^@\/(?:routes|actions|wayfinder)(?:\/|$)/

const mayImportHead = (text: string): boolean => text.includes('@inertiajs/') && text.includes('Head')

/** In Vue, a functional component or `<component is="script">` may render a tag, so those count as unread. */
const VUE_HEAD: MarkupKind = { api: '<Head>', dialect: { name: 'inertia' }, props: ['title'] }
const REACT_HEAD: MarkupKind = {
  ...VUE_HEAD,
  dialect: { name: 'inertia', titleChildren: 'one' },
  components: 'dropped',
}

function isHead({ name, source = '' }: Pick<Origin, 'name' | 'source'>): boolean {
  return NAMES.includes(name) && PACKAGES.includes(source)
}

/** Many apps register it for every template: `app.component('Head', Head)`. */
function isRegistered({ name, source }: Origin, file: string, linker: Linker): boolean {
  if (source !== undefined || !NAMES.includes(name)) return false
  return linker.stackOf(file).unhead === undefined && !linker.componentFile(file, name)
}

function inTemplate(module: Module, linker: Linker): MarkupSite[] {
  if (module.kind !== 'vue' || !/head/i.test(module.text)) return []
  return templateSites(module, ({ name }) => {
    const origin = componentOrigin(module, name)
    return origin && (isHead(origin) || isRegistered(origin, module.path, linker)) ? VUE_HEAD : undefined
  })
}

function inJsx(module: Module): MarkupSite[] {
  return jsxSites(module, origin => {
    if (!isHead(origin)) return undefined
    return REACT_PACKAGES.includes(origin.source ?? '') ? REACT_HEAD : VUE_HEAD
  })
}

const titleTemplateHint: Stack['titleTemplateHint'] = ({ template }) =>
  `In createInertiaApp, set title: title => title + ${JSON.stringify(template.replace('%s', ''))}.`

/** Inertia's `<Head>`. The server has the routes. */
export const inertia: Framework = {
  name: 'inertia',
  isLibrary: true,
  packages: PACKAGES,
  managesHead: true,
  detect: app => PACKAGES.some(name => app.packages.has(name)),
  vocabulary: { headComponents: [isHead] },
  mayHaveSites: (_, text) => mayImportHead(text) || HEAD_TAG.test(text),
  sites: (module, linker) => [...inJsx(module), ...inTemplate(module, linker)],
  generates: source => WAYFINDER_MODULE.test(source),
  facts: (_, unhead) => (unhead ? {} : { titleTemplateHint }),
}
