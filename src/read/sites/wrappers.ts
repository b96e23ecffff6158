import type { Node } from 'oxc-parser'
import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import type { Site, WrapperSite } from './site.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'
import { bindingOrigin, originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { ancestorsOf, callOf, dottedName, isFunction, memberOn } from '../../syntax/script/tree.ts'

// The parents of a name that is not put to work: `ExportSpecifier`, `TSTypeQuery`, `JSXClosingElement`.
const NOT_A_USE = /^(?:Export|Import|TSType|JSXClosing)/

/**
 * The whole of `seo.apply(…)` or `<Seo.Page>` from its first name.
 * Undefined where the name is only exported or used as a type.
 */
function useAt(module: Module, name: Node, extra: Pick<WrapperSite, 'local' | 'opaque'>): WrapperSite | undefined {
  let callee: Node = name
  for (let member = memberOn(callee); member; member = memberOn(callee)) callee = member
  while (callee.parent?.type === 'JSXMemberExpression') callee = callee.parent
  const { parent } = callee
  if (!parent || NOT_A_USE.test(parent.type)) return undefined
  const element = parent.type === 'JSXOpeningElement' ? parent.parent : undefined
  const node = element ?? callOf(callee) ?? callee
  const label = dottedName(callee) ?? dottedName(name) ?? ''
  return { kind: 'wrapper', api: element ? `<${label}>` : label, span: module.spanOf(node), node, callee, ...extra }
}

/** Uses of what other files provide. */
export function importedWrapperSites(module: Module, linker: Linker, taken: Site[]): WrapperSite[] {
  const { scopes, path } = module
  const direct = new Set(taken.map(site => site.node))
  const inTemplate = new Set(taken.flatMap(site => (site.kind === 'component' ? pascalCase(site.api) : [])))
  const kindOf = (origin: Origin | undefined): Pick<WrapperSite, 'opaque'> | undefined => {
    if (!origin || origin.name === '*') return undefined
    if (linker.provides(path, origin)) return {}
    return linker.isOpaqueWrapper(path, origin) ? { opaque: true } : undefined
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
  // What is auto-imported, or a member of `import * as seo`, has no binding of its own.
  const mayUseUnbound = linker.wrapperNames.test(module.text) || module.text.includes('* as')
  if (!mayUseUnbound) return [...sites.values()]
  const callees = [
    ...scopes.calls.map(call => call.callee),
    ...scopes.elements.map(element => element.openingElement.name),
  ]
  for (const callee of callees) {
    const owner = callee.type === 'MemberExpression' && isName(callee.object) ? callee.object : undefined
    add(callee, kindOf(originOf(scopes, callee)) ?? (owner && kindOf(originOf(scopes, owner))))
  }
  return [...sites.values()]
}

function declaredId(node: Node): Node | null {
  const declares =
    node.type === 'FunctionDeclaration' || node.type === 'VariableDeclarator' || node.type === 'ClassDeclaration'
  return declares ? node.id : null
}

/** The named functions, objects and classes whose code holds the node, from the inside out. */
export function* ownersOf(module: Module, node: Node): Generator<Binding> {
  // `const entry = useHead(…)` has run already; `const Page = memo(Seo)` has not.
  let isDeferred = isName(node)
  for (const ancestor of ancestorsOf(node)) {
    isDeferred ||= isFunction(ancestor)
    const id = isDeferred ? declaredId(ancestor) : undefined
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
