import type { Node } from 'oxc-parser'
import type { Context } from '../../read/value/abstract.ts'
import { accessOf } from '../../syntax/script/access.ts'
import { originOf } from '../../syntax/script/origin.ts'

/** Whether the expression is the function of this name that is auto-imported, or comes from one of the modules. */
export function isSupplied(node: Node, name: string, sources: readonly string[], { module, run }: Context): boolean {
  const origin = originOf(module.scopes, node)
  if (origin?.name !== name) return false
  const isAuto = origin.source === undefined || module.scopes.vocabulary.autoImportModules.includes(origin.source)
  return isAuto ? !run.linker.isAutoImported(module.path, name) : sources.includes(origin.source ?? '')
}

/** Whether the expression is a property of every component: `this.$route`, or `$route` in a template. */
export function isGlobalProperty(node: Node, name: string, context: Context): boolean {
  if (node.type === 'Identifier') return node.name === name && isSupplied(node, name, [], context)
  if (node.type !== 'MemberExpression') return false
  const { root, keys } = accessOf(context.module.scopes, node)
  return root.type === 'ThisExpression' && keys.join('.') === name
}
