import type { Node } from 'oxc-parser'
import type { Module } from '../module.ts'
import type { Origin } from '../script/origin.ts'
import type { Scopes } from '../script/scopes.ts'
import { originOf } from '../script/origin.ts'
import { isName } from '../script/scopes.ts'
import { callOf, findAll, parentOf } from '../script/tree.ts'

// Variables that only hand a plugin to each other end here, and so do cycles.
const MAX_HANDOVERS = 8
const HOLDS_VALUE = ['ArrayExpression', 'ObjectExpression', 'Property', 'SpreadElement', 'ConditionalExpression']
const DROPS_VALUE = ['ExpressionStatement', 'TSTypeQuery', 'TSTypeReference']

/** False when the value is thrown away, or kept in a variable that nothing uses. */
function isHandedOn(node: Node, scopes: Scopes, depth = 0): boolean {
  const parent = parentOf(node)
  if (!parent || depth > MAX_HANDOVERS) return true
  if (DROPS_VALUE.includes(parent.type)) return false
  if (callOf(node) || HOLDS_VALUE.includes(parent.type)) return isHandedOn(parent, scopes, depth)
  if (parent.type !== 'VariableDeclarator' || !isName(parent.id)) return true
  const binding = scopes.bindingOf(parent.id)
  if (!binding || parent.parent?.parent?.type === 'ExportNamedDeclaration') return true
  return scopes.referencesTo(binding).some(name => name !== parent.id && isHandedOn(name, scopes, depth + 1))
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
