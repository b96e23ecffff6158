import type { Node } from 'oxc-parser'
import type { Linker } from '../linker.ts'
import type { Module } from '../module.ts'
import type { Origin } from '../script/origin.ts'
import type { Binding, Name } from '../script/scopes.ts'
import type { ComponentSite, Site, WrapperSite } from './site.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { componentTags, pascalCase } from '../markup/markup.ts'
import { bindingOrigin, originOf } from '../script/origin.ts'
import { isName } from '../script/scopes.ts'
import { ancestorsOf, callOf, dottedName, isFunction, memberOn } from '../script/tree.ts'
import { templateMentions } from '../value/holders.ts'
import { tagOrigin } from './markup.ts'

/** The whole of `seo.apply(…)` or `<Seo.Page>` from its first name. Undefined where the name is only exported or used as a type. */
function useAt(module: Module, name: Node, extra: Pick<WrapperSite, 'local' | 'opaque'>): WrapperSite | undefined {
  let callee: Node = name
  for (let member = memberOn(callee); member; member = memberOn(callee)) callee = member
  while (callee.parent?.type === 'JSXMemberExpression') callee = callee.parent
  const { parent } = callee
  if (!parent || /^(?:Export|Import|TSType|JSXClosing)/.test(parent.type)) return undefined
  const element = parent.type === 'JSXOpeningElement' ? parent.parent : undefined
  const node = element ?? callOf(callee) ?? callee
  const label = dottedName(callee) ?? dottedName(name) ?? ''
  return { kind: 'wrapper', api: element ? `<${label}>` : label, span: module.spanOf(node), node, callee, ...extra }
}

function templateTags(module: Module): string[] {
  const written = componentTags(module.templateText, module.kind === 'svelte')
  if (!/<(?:svelte:)?[cC]omponent\s/.test(module.templateText)) return written
  // `<component :is>` may show whatever is imported and named in the template, or looked up by its name.
  const imported = [...module.scopes.topLevel.values()]
    .filter(binding => binding.kind === 'import' && templateMentions(module, binding) > 0)
    .map(binding => binding.name)
  return [
    ...new Set([
      ...written,
      ...imported,
      ...Array.from(module.text.matchAll(/(?:resolveComponent\(|\sis=|:is=")['"]([\w-]+)/g), match => match[1] ?? ''),
    ]),
  ]
}

/** `defineAsyncComponent(() => import('./Seo.vue'))`. */
function lazyOrigin(module: Module, name: string): Origin | undefined {
  const declaration = module.scopes.topLevel.get(pascalCase(name))?.declaration
  const source =
    declaration && /\bimport\(\s*['"]([^'"]+)['"]/.exec(module.text.slice(declaration.start, declaration.end))?.[1]
  return source ? { name: 'default', source, binding: 'indirect' } : undefined
}

export function componentSites(module: Module, linker: Linker): ComponentSite[] {
  return templateTags(module).flatMap((tag): ComponentSite[] => {
    const name = pascalCase(tag)
    const mayBeOwn =
      module.scopes.topLevel.has(name) ||
      linker.componentFile(module.path, name) ||
      module.text.includes(`${name} = `) ||
      linker.wrapperNames.test(name)
    const origin = mayBeOwn ? (tagOrigin(module, tag) ?? lazyOrigin(module, tag)) : undefined
    if (!origin) return []
    const site = (): ComponentSite => {
      const start = Math.max(0, module.text.search(new RegExp(`<${escapeName(tag)}[\\s/>]`)))
      return { kind: 'component', api: tag, span: module.spanOf({ start, end: start + tag.length + 1 }) }
    }
    if (linker.isOpaqueWrapper(module.path, origin)) return [site()]
    const isSupplied = origin.source === undefined || origin.source === '#components'
    const file = isSupplied ? linker.componentFile(module.path, origin.name) : undefined
    const target: Origin | undefined = isSupplied
      ? file
        ? { name: 'default', source: file, binding: 'auto' }
        : undefined
      : origin
    return target && linker.provides(module.path, target) ? [{ ...site(), origin: target }] : []
  })
}

/** Uses of what other files provide. */
export function importedWrapperSites(module: Module, linker: Linker, taken: Site[]): WrapperSite[] {
  const { scopes, path } = module
  const direct = new Set(taken.map(site => site.node))
  const inTemplate = new Set(taken.flatMap(site => (site.kind === 'component' ? pascalCase(site.api) : [])))
  const kindOf = (origin: Origin | undefined): Pick<WrapperSite, 'opaque'> | undefined => {
    if (!origin || origin.name === '*') return undefined
    return linker.provides(path, origin) ? {} : linker.isOpaqueWrapper(path, origin) ? { opaque: true } : undefined
  }
  const sites = new Map<Node, WrapperSite>()
  const add = (name: Node, kind: Pick<WrapperSite, 'opaque'> | undefined): void => {
    const site = kind && useAt(module, name, kind)
    if (site && !direct.has(site.node)) sites.set(site.node, site)
  }
  for (const binding of scopes.topLevel.values()) {
    const kind = inTemplate.has(binding.name) ? undefined : kindOf(bindingOrigin(scopes, binding))
    if (kind) for (const name of scopes.referencesTo(binding)) add(name, kind)
  }
  const callees =
    linker.wrapperNames.test(module.text) || module.text.includes('* as')
      ? [...scopes.calls.map(call => call.callee), ...scopes.elements.map(element => element.openingElement.name)]
      : []
  for (const callee of callees) {
    const owner = callee.type === 'MemberExpression' && isName(callee.object) ? callee.object : undefined
    add(callee, kindOf(originOf(scopes, callee)) ?? (owner && kindOf(originOf(scopes, owner))))
  }
  return [...sites.values()]
}

/** The named functions, objects and classes whose code holds the node, from the inside out. */
export function* ownersOf(module: Module, node: Node): Generator<Binding> {
  // `const entry = useHead(…)` has run already; `const Page = memo(Seo)` has not.
  let isDeferred = isName(node)
  for (const ancestor of ancestorsOf(node)) {
    isDeferred ||= isFunction(ancestor)
    const id =
      isDeferred &&
      (ancestor.type === 'FunctionDeclaration' ||
        ancestor.type === 'VariableDeclarator' ||
        ancestor.type === 'ClassDeclaration')
        ? ancestor.id
        : undefined
    const binding = isName(id) ? module.scopes.bindingOf(id) : undefined
    if (binding) yield binding
  }
}

/** The file's own call graph: a use of a function that holds a site is a site too, until none is new. */
export function localWrapperSites(module: Module, found: Site[]): WrapperSite[] {
  const seen = new Set<Binding>()
  const sites: WrapperSite[] = []
  const pending = found.flatMap(site => (site.kind === 'input' && site.form === 'helper' ? [] : (site.node ?? [])))
  for (const node of pending) {
    for (const local of ownersOf(module, node)) {
      if (seen.has(local)) continue
      seen.add(local)
      const uses = module.scopes.referencesTo(local).flatMap((name: Name) => useAt(module, name, { local }) ?? [])
      sites.push(...uses)
      pending.push(...uses.map(use => use.node))
    }
  }
  return sites
}
