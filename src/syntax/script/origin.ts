import type { Node } from 'oxc-parser'
import type { ApiReference } from '../../model/types/entry.ts'
import type { Binding, Scopes } from './scopes.ts'
import type { NodeOf } from './tree.ts'
import { exportName } from './exports.ts'
import { initializerOf, isName } from './scopes.ts'
import { dottedName, keyOf, stringOf, unwrap } from './tree.ts'

/**
 * Where a name comes from, when that is outside the file.
 * `name` is `*` for a whole module; a global has no `source`.
 */
export interface Origin {
  name: string
  source?: string
  binding: ApiReference['binding']
}

function importedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return exportName(specifier.imported)
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
}

/** The path in `await import('./seo')` or `require('./seo')`. */
function loadedPath(node: Node): string | undefined {
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression')
    return stringOf(node.argument.source)
  const isRequire = node.type === 'CallExpression' && dottedName(node.callee) === 'require'
  return isRequire ? stringOf(node.arguments[0]) : undefined
}

export function importOrigin({ declaration }: Binding): Origin {
  const source = (declaration.parent as NodeOf<'ImportDeclaration'>).source.value
  return { name: importedName(declaration), source, binding: 'import' }
}

const initOf = ({ declaration }: Binding): Node | undefined =>
  declaration.type === 'VariableDeclarator' ? (declaration.init ?? undefined) : undefined

/** The variable that another one is made from: the `a` of `const b = a.c`. */
function sourceOf(scopes: Scopes, binding: Binding): Binding | undefined {
  const init = initOf(binding)
  let node = init && unwrap(init)
  while (node?.type === 'MemberExpression') node = unwrap(node.object)
  return isName(node) ? scopes.bindingOf(node) : undefined
}

function aliasOrigin(scopes: Scopes, binding: Binding): Origin | undefined {
  const { declaration, id } = binding
  const init = initOf(binding)
  const whole = init && originOf(scopes, init)
  if (initializerOf(binding)) return whole && { ...whole, binding: 'indirect' }
  const pattern = id.parent?.type === 'Property' ? id.parent : undefined
  const name = pattern && pattern.parent?.parent === declaration ? keyOf(pattern) : undefined
  return whole?.name === '*' && name ? { name, source: whole.source, binding: 'indirect' } : undefined
}

const aliasOrigins = new WeakMap<Binding, Origin | undefined>()

export function bindingOrigin(scopes: Scopes, binding: Binding): Origin | undefined {
  if (binding.kind === 'import') return importOrigin(binding)
  if (!initOf(binding)) return undefined
  // A chain of aliases is worked out from its far end, so that it may be of any length, or a cycle.
  const chain: Binding[] = []
  for (let link: Binding | undefined = binding; link && !aliasOrigins.has(link); link = sourceOf(scopes, link)) {
    aliasOrigins.set(link, undefined)
    chain.push(link)
  }
  for (const link of chain.reverse()) aliasOrigins.set(link, aliasOrigin(scopes, link))
  return aliasOrigins.get(binding)
}

/** Follows imports, `require`, namespaces and aliases. Undefined for what the file makes itself. */
export function originOf(scopes: Scopes, expression: Node): Origin | undefined {
  const node = unwrap(expression)
  if (isName(node)) {
    const binding = scopes.bindingOf(node)
    return binding ? bindingOrigin(scopes, binding) : { name: node.name, binding: 'auto' }
  }
  if (node.type === 'MemberExpression' || node.type === 'JSXMemberExpression') {
    const whole = originOf(scopes, node.object)
    const name = node.type === 'MemberExpression' ? keyOf(node) : node.property.name
    return whole?.name === '*' && name ? { name, source: whole.source, binding: 'namespace' } : undefined
  }
  const source = loadedPath(node)
  return source === undefined ? undefined : { name: '*', source, binding: 'indirect' }
}
