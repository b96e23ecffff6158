import type { Node } from 'oxc-parser'
import type { InheritedOption } from '../../model/types/app.ts'
import type { Module } from '../../read/module.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import { groupBy } from '../../model/utils/group.ts'
import { spanKey } from '../../model/types/span.ts'
import { originOf } from '../../read/script/origin.ts'
import { initializerOf, isName } from '../../read/script/scopes.ts'
import { calleeName, findAll, isFunction, propertyOf, returnedBy, unwrap } from '../../read/script/tree.ts'
import { optionsIn } from '../vue/options.ts'

// `mixins: [a]`, `extends: Base`, `Vue.mixin(a)`, `Base.extend({})`
const MAY_INHERIT = /[mM]ixins?\b|\bextends?['"]?\s*[:(]/

interface Place {
  module: Module
  node: Node
}

/** What a name stands for, in this file or another. */
function definitionOf(project: Project, { module, node }: Place): Place | undefined {
  const origin = originOf(module.scopes, node)
  const target = origin && project.linker.resolve(module.path, origin)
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
function partsOf(node: Node): Node[] {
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
export function optionsFrom(project: Project, place: Place, seen = new Set<Node>()): InheritedOption[] {
  const { module } = place
  const node = unwrap(place.node)
  if (seen.has(node)) return []
  seen.add(node)
  const definition = definitionOf(project, { module, node })
  const parts = definition ? [definition] : partsOf(node).map(part => ({ module, node: part }))
  return [
    ...parts.flatMap(part => optionsFrom(project, part, seen)),
    ...optionsIn(node).map(({ name, key }) => ({ name, span: module.spanOf(key), competes: false })),
  ]
}

function inherits(node: Node): boolean {
  if (node.type === 'CallExpression') return calleeName(node) === 'extend' || calleeName(node) === 'mixin'
  return (node.type === 'ObjectExpression' || node.type === 'ClassDeclaration') && partsOf(node).length > 0
}

function optionsAt(project: Project, { module, node }: Place): InheritedOption[] {
  // The option of a global mixin is replaced by that of any component.
  if (node.type === 'CallExpression' && calleeName(node) === 'mixin')
    return node.arguments
      .flatMap(mixin => optionsFrom(project, { module, node: mixin }))
      .map(option => ({ ...option, competes: true }))
  const byName = groupBy(optionsFrom(project, { module, node }), option => option.name)
  return [...byName.values()].flatMap(options => options.map(option => ({ ...option, competes: options.length > 1 })))
}

/** The head options that meet through `mixins` and `extends`, in whichever files they stand. */
export function inheritedOptions(project: Project, app: AppInfo): InheritedOption[] {
  const found = project.workspace
    .filesOf(app)
    .filter(file => MAY_INHERIT.test(project.texts.textOf(file)))
    .map(file => project.modules.at(file))
    .flatMap(module =>
      module.programs
        .flatMap(program => findAll(program, inherits, true))
        .flatMap(node => optionsAt(project, { module, node })),
    )
  const byPlace = groupBy(found, option => spanKey(option.span))
  return [...byPlace.values()].flatMap(uses => uses.find(use => use.competes) ?? uses.slice(0, 1))
}
