import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { Abstract, Context } from './abstract.ts'
import type { Mutation } from './mutations.ts'
import { bindingOrigin } from '../../syntax/script/origin.ts'
import { ancestorsOf, keyOf } from '../../syntax/script/tree.ts'
import {
  alternatives,
  argumentsOf,
  either,
  knownAt,
  mapAlternatives,
  MAX_PARAMETERS,
  pastLimit,
  placed,
  unknownAt,
} from './abstract.ts'
import { dataValue, mayBorrow } from './borrowed.ts'
import { itemsOf, memberOf, unref } from './collections.ts'
import { evaluate } from './evaluate.ts'
import { holderOf } from './holders.ts'
import { mutationsOf } from './mutations.ts'
import { applyMutations } from './mutate.ts'
import { passedProps, propsCall, propsOf, withDefault } from './props.ts'

function evaluateJson({ name }: Origin, source: string, at: Placed, context: Context): Abstract {
  const data = mayBorrow(context) ? context.run.linker.importedData?.(context.module.path, source) : undefined
  const whole = dataValue(data, at)
  if (name === 'default') return whole
  if (name !== '*') return memberOf(whole, name, at)
  // A namespace has the whole as its `default` too, and `require` does not.
  return whole.kind === 'object' ? { ...whole, gaps: [unknownAt(at)] } : unknownAt(at)
}

export function evaluateImport(origin: Origin, at: Placed, context: Context): Abstract {
  if (origin.source?.endsWith('.json')) return evaluateJson(origin, origin.source, at, context)
  const target = context.run.linker.resolve(context.module.path, origin)
  if (!target?.node) return unknownAt(at)
  const { module, node } = target
  // An exported expression has no variable, and every importer sees it all the same.
  const via =
    node.type === 'Identifier'
      ? context.via
      : [...context.via, { file: module.path, headOnly: true, exportedAs: [origin.name] }]
  return evaluate(node, { ...context, module, frame: undefined, via })
}

/** The part of `whole` that the pattern gives to the name at `node`. */
function destructure(node: Node, root: Node, whole: () => Abstract, at: Placed, context: Context): Abstract {
  const { parent } = node
  if (node === root || !parent) return whole()
  const outer = (pattern: Node | null | undefined): Abstract =>
    pattern ? destructure(pattern, root, whole, at, context) : unknownAt(at)
  if (parent.type === 'AssignmentPattern') return withDefault(outer(parent), () => evaluate(parent.right, context))
  if (parent.type === 'ArrayPattern')
    return memberOf(outer(parent), String(parent.elements.findIndex(element => element === node)), at)
  const key = parent.type === 'Property' ? keyOf(parent) : undefined
  if (key !== undefined) return memberOf(outer(parent.parent), key, at)
  const pattern = parent.parent
  if (parent.type !== 'RestElement' || pattern?.type !== 'ObjectPattern') return unknownAt(at)
  const taken = pattern.properties.map(property => property.type === 'Property' && keyOf(property))
  return mapAlternatives(outer(pattern), object =>
    object.kind === 'object'
      ? { ...object, wrappable: false, fields: object.fields.filter(({ name }) => !taken.includes(name)) }
      : object,
  )
}

function parameterValue({ id, declaration }: Binding, at: Placed, context: Context): Abstract {
  const fn = declaration as FunctionNode
  const index = fn.params.findIndex(parameter => parameter.start <= id.start && id.end <= parameter.end)
  const root = fn.params[index]
  const args = argumentsOf(fn, context)
  if (!root || root.type === 'RestElement') return { ...unknownAt(at), parameter: !args }
  const passed = (): Abstract => {
    if (!args) return { ...unknownAt(at), parameter: true }
    // A spread is taken to fill this many parameters, and may fill more.
    if (!args[index] && args.length >= MAX_PARAMETERS) return pastLimit(at, `${MAX_PARAMETERS} parameters`)
    return args[index]?.(context.via) ?? knownAt(undefined, at)
  }
  return destructure(id, root, passed, at, context)
}

function initialValue(binding: Binding, at: Placed, context: Context): Abstract {
  const { declaration, id, kind, name } = binding
  if (kind === 'parameter') return parameterValue(binding, at, context)
  if (kind === 'function' || declaration.type === 'TSEnumDeclaration') return evaluate(declaration, context)
  if (declaration.type !== 'VariableDeclarator') return unknownAt(at)
  const statement = declaration.parent
  const around = statement?.parent
  const start = (): Abstract => (declaration.init ? evaluate(declaration.init, context) : knownAt(undefined, at))
  if (around?.type === 'ForInStatement') return unknownAt(at)
  if (around?.type === 'ForOfStatement') {
    const anyItem = (): Abstract => {
      const values = itemsOf(evaluate(around.right, context)).map(item => item.value)
      return either([unknownAt(at), ...values], at.span)
    }
    return destructure(id, declaration.id, anyItem, at, context)
  }
  const isSvelteProp =
    context.module.kind === 'svelte' &&
    around?.type === 'ExportNamedDeclaration' &&
    statement?.type === 'VariableDeclaration' &&
    statement.kind !== 'const'
  return isSvelteProp
    ? withDefault(memberOf(passedProps(id, context), name, at), start)
    : destructure(id, declaration.id, start, at, context)
}

function isInTemplate(name: Name): boolean {
  return ![...ancestorsOf(name)].some(node => node.type === 'Program')
}

function evaluateGlobal(name: Name, at: Placed, context: Context): Abstract {
  if (name.name === 'undefined') return knownAt(undefined, at)
  if (context.module.kind === 'vue' && isInTemplate(name)) {
    const call = propsCall(context)
    const declared = call && context.module.text.slice(call.start, call.end)
    // Props that are declared by a named type cannot be told from globals, unless they are passed.
    const prop = call && memberOf(propsOf(call, context), name.name, at)
    const isPassed = prop?.kind !== 'known' || prop.value !== undefined
    if (prop && (isPassed || declared?.includes(name.name))) return prop
  }
  return evaluateImport({ name: name.name, binding: 'auto' }, at, context)
}

/** Whether no use of the variable can change what is known of it, which spares looking at them all. */
function isFinal(start: Abstract, { declaration, kind }: Binding, { run }: Context): boolean {
  const statement = declaration.parent
  const isConstant = kind === 'import' || (statement?.type === 'VariableDeclaration' && statement.kind === 'const')
  if (!isConstant) return false
  return alternatives(start).every(option => {
    if (option.kind === 'unknown') return run.wantsText
    if (option.kind === 'ref') return option.computed
    return option.kind !== 'object' && option.kind !== 'list'
  })
}

export function evaluateName(name: Name, context: Context): Abstract {
  const at = placed(name, context)
  const { module } = context
  const binding = module.scopes.bindingOf(name)
  if (!binding) return evaluateGlobal(name, at, context)
  const holder = holderOf(module, binding, context.run.linker)
  const mutations = (): Mutation[] => mutationsOf(module, binding).filter(mutation => mutation.reference !== name)
  // In `list = [...list, item]` the inner name means the value so far. Any other return to a name is a cycle.
  const visits = context.via.filter(seen => seen === holder).length
  const isCycle = visits > 0 && binding.kind !== 'function' && (visits > 1 || mutations().length === 0)
  if (isCycle) return unknownAt(at)
  const inner = { ...context, via: [...context.via, holder] }
  const origin = bindingOrigin(module.scopes, binding)
  const start = origin?.source === undefined ? initialValue(binding, at, inner) : evaluateImport(origin, at, inner)
  const value = visits > 0 || isFinal(start, binding, context) ? start : applyMutations(start, mutations(), inner)
  return module.kind === 'vue' && isInTemplate(name) ? unref(value) : value
}
