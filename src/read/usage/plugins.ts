import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Scopes } from '../../syntax/script/scopes.ts'
import { searchFrom } from '../../model/utils/search.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { callOf, findAll, parentOf } from '../../syntax/script/tree.ts'

const HOLDS_VALUE = ['ArrayExpression', 'ObjectExpression', 'Property', 'SpreadElement', 'ConditionalExpression']
const DROPS_VALUE = ['ExpressionStatement', 'TSTypeQuery', 'TSTypeReference']

/** False when the value is thrown away, or kept in a variable that nothing uses. */
function isHandedOn(start: Node, scopes: Scopes): boolean {
  return searchFrom(start, node => {
    const parent = parentOf(node)
    if (!parent) return true
    if (DROPS_VALUE.includes(parent.type)) return false
    if (callOf(node) || HOLDS_VALUE.includes(parent.type)) return [parent]
    if (parent.type !== 'VariableDeclarator' || !isName(parent.id)) return true
    const binding = scopes.bindingOf(parent.id)
    if (!binding || parent.parent?.parent?.type === 'ExportNamedDeclaration') return true
    return scopes.referencesTo(binding).filter(name => name !== parent.id)
  })
}

/** The expressions of a file that stand for something from outside it. An import alone is none. */
function usesOf({ programs, scopes }: Module, isWanted: (origin: Origin) => boolean): Node[] {
  const isUse = (node: Node): boolean => {
    if (node.type !== 'Identifier' && node.type !== 'MemberExpression') return false
    const { parent } = node
    const isLabel = parent?.type === 'MemberExpression' && parent.property === node
    const isDeclared = node.type === 'Identifier' && scopes.bindingOf(node)?.id === node
    if (isLabel || isDeclared || parent?.type.startsWith('Import')) return false
    const origin = originOf(scopes, node)
    return origin !== undefined && isWanted(origin)
  }
  return programs.flatMap(program => findAll(program, isUse, true))
}

/** Whether the file hands the plugin to anything, which is taken to install it. */
export function installsPlugin(module: Module, names: readonly string[]): boolean {
  return usesOf(module, ({ name }) => names.includes(name)).some(node => isHandedOn(node, module.scopes))
}

/** Whether the file uses a function that installs a plugin by itself. */
export function usesInstaller(module: Module, isInstaller: (origin: Origin) => boolean): boolean {
  return usesOf(module, isInstaller).length > 0
}
