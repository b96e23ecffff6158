import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import { effectAt } from '../../interpret/effects.ts'
import { contains } from '../../model/types/span.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { findAll, keyOf, memberOn } from '../../syntax/script/tree.ts'

/** What gives the same answer on every page of a site: its messages and settings, and the wrappers around a value. */
const SAME_EVERYWHERE = new Set(
  `t $t $i18n useI18n $config useAppConfig useRuntimeConfig useSiteConfig process computed unref toValue undefined
  useHead useSeoMeta useServerHead useServerSeoMeta`.split(/\s+/),
)
// `SITE_NAME`, `siteConfig`, `appName`.
const NAMED_AS_CONSTANT = /^[A-Z][A-Z\d_]*$|^(?:site|app)[A-Z]|[cC]onfig$/
// The names that routers give the current route in a guard or a middleware.
const ROUTE_PARAMETERS = ['to', 'route']

function isFixedBinding(module: Module, binding: Binding, root: Node, seen: Set<Node>): boolean {
  const { kind, name, declaration } = binding
  if (kind === 'import') {
    return (
      SAME_EVERYWHERE.has(name) || NAMED_AS_CONSTANT.test(name) || /\.json$/.test(importOrigin(binding).source ?? '')
    )
  }
  // What a wrapper is passed is judged where the wrapper is called.
  if (kind === 'parameter') return !ROUTE_PARAMETERS.includes(name)
  if (contains(root, declaration)) return true
  const isAssigned = module.scopes.referencesTo(binding).some(use => effectAt(use).kind === 'assigns')
  const definition = declaration.type === 'VariableDeclarator' ? declaration.init : declaration
  return !isAssigned && definition !== null && isFixed(module, definition, seen)
}

function isFixedName(module: Module, name: Name, root: Node, seen: Set<Node>): boolean {
  if (!module.scopes.named(name.name).includes(name)) return true
  const binding = module.scopes.bindingOf(name)
  if (binding) return isFixedBinding(module, binding, root, seen)
  return SAME_EVERYWHERE.has(name.name) || NAMED_AS_CONSTANT.test(name.name)
}

function isFixed(module: Module, root: Node, seen: Set<Node>): boolean {
  if (seen.has(root)) return true
  seen.add(root)
  return findAll(root, node => isName(node) || node.type === 'ThisExpression', true).every(node => {
    if (isName(node)) return node.parent?.type === 'TSTypeReference' || isFixedName(module, node, root, seen)
    const member = memberOn(node)
    return member !== undefined && SAME_EVERYWHERE.has(keyOf(member) ?? '')
  })
}

/** Whether the code at the span certainly gives the same text on every page, although the text is not known. */
export function isSameOnEveryPage(module: Module, span: Span): boolean {
  const [node] = module.programs.flatMap(program => findAll(program, each => contains(span, each), true))
  return node !== undefined && isFixed(module, node, new Set())
}
