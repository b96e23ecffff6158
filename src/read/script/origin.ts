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

// Aliases of aliases end here, and so do cycles.
const MAX_ALIASES = 8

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

export function bindingOrigin(scopes: Scopes, binding: Binding, depth = 0): Origin | undefined {
  if (binding.kind === 'import') return importOrigin(binding)
  const { declaration, id } = binding
  if (declaration.type !== 'VariableDeclarator' || !declaration.init) return undefined
  const whole = originOf(scopes, declaration.init, depth + 1)
  if (initializerOf(binding)) return whole && { ...whole, binding: 'indirect' }
  const name = id.parent?.type === 'Property' && id.parent.parent === declaration.id ? keyOf(id.parent) : undefined
  return whole?.name === '*' && name ? { name, source: whole.source, binding: 'indirect' } : undefined
}

/** Follows imports, `require`, namespaces and aliases. Undefined for what the file makes itself. */
export function originOf(scopes: Scopes, expression: Node, depth = 0): Origin | undefined {
  const node = unwrap(expression)
  if (depth > MAX_ALIASES) return undefined
  if (isName(node)) {
    const binding = scopes.bindingOf(node)
    return binding ? bindingOrigin(scopes, binding, depth) : { name: node.name, binding: 'auto' }
  }
  if (node.type === 'MemberExpression' || node.type === 'JSXMemberExpression') {
    const whole = originOf(scopes, node.object, depth + 1)
    const name = node.type === 'MemberExpression' ? keyOf(node) : node.property.name
    return whole?.name === '*' && name ? { name, source: whole.source, binding: 'namespace' } : undefined
  }
  const source = loadedPath(node)
  return source === undefined ? undefined : { name: '*', source, binding: 'indirect' }
}
