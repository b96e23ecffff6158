import type { Node } from 'oxc-parser'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Option } from './options.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { calleeName, isFunction, propertyOf, returnedBy, unwrap } from '../../syntax/script/tree.ts'
import { optionsIn } from './options.ts'

/** A head option, with the file that it is written in. */
export interface PlacedOption extends Option {
  module: Module
}

export interface NodeInModule {
  module: Module
  node: Node
}

/** What a name stands for, in this file or another. */
function definitionOf(linker: Linker, { module, node }: NodeInModule): NodeInModule | undefined {
  const origin = originOf(module.scopes, node)
  const target = origin && linker.resolve(module.path, origin)
  if (target?.module) {
    const exported = target.module.exports.named.get('default')
    const found = target.node ?? (exported && 'node' in exported ? exported.node : undefined)
    return found && { module: target.module, node: found }
  }
  const binding = isName(node) ? module.scopes.bindingOf(node) : undefined
  const found = binding && (isFunction(binding.declaration) ? binding.declaration : initializerOf(binding))
  return found ? { module, node: found } : undefined
}

/** The expressions that Vue may merge into this one, or that this one is made from. */
export function partsOf(node: Node): Node[] {
  if (isFunction(node)) return returnedBy(node)
  switch (node.type) {
    case 'ObjectExpression':
      return ['extends', 'mixins'].flatMap(key => propertyOf(node, key)?.value ?? [])
    case 'ArrayExpression':
      return node.elements.filter(element => element !== null)
    case 'SpreadElement':
      return [node.argument]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate]
    case 'ClassDeclaration':
      return [...(node.superClass ? [node.superClass] : []), ...node.decorators.map(({ expression }) => expression)]
    case 'CallExpression': {
      const callee = unwrap(node.callee)
      if (callee.type === 'MemberExpression' && calleeName(node) === 'extend') return [callee.object, ...node.arguments]
      // What a mixin factory is given is data, and not options.
      return /mixins|component/i.test(calleeName(node) ?? '') ? [callee, ...node.arguments] : [callee]
    }
    default:
      return []
  }
}

/** The head options of a component and of all that it inherits from. */
export function optionsBehind(linker: Linker, place: NodeInModule, seen = new Set<Node>()): PlacedOption[] {
  const { module } = place
  const node = unwrap(place.node)
  if (seen.has(node)) return []
  seen.add(node)
  const definition = definitionOf(linker, { module, node })
  const parts = definition ? [definition] : partsOf(node).map(part => ({ module, node: part }))
  return [
    ...parts.flatMap(part => optionsBehind(linker, part, seen)),
    ...optionsIn(node).map(option => ({ ...option, module })),
  ]
}
