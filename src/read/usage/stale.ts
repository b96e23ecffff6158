import type { Node } from 'oxc-parser'
import type { StaleRead } from '../../model/types/entry.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import { effectAt } from '../../interpret/effects.ts'
import { contains } from '../../model/types/span.ts'
import { searchFrom } from '../../model/utils/search.ts'
import { templateMentions, templateWrites } from '../../syntax/markup/mentions.ts'
import { frameworkFunction } from '../../syntax/script/framework-function.ts'
import { destructuredKeyOf, initializerOf, isName } from '../../syntax/script/scopes.ts'
import {
  ancestorsOf,
  calleeName,
  callOf,
  callTaking,
  enclosingFunction,
  findAll,
  keyOf,
  parentOf,
  unwrap,
} from '../../syntax/script/tree.ts'
import { onlySideOf } from '../sites/side.ts'
import { bindingOfFunction, detachmentOf } from './detachment.ts'

const RUNS_ITS_CALLBACK_NOW = /^(?:forEach|map|filter|find|some|every|reduce)$/
const RUNS_AGAIN = /^(?:watch|whenever|computed)/
const OPENS_REF = /^(?:unref|toValue)$/
const MAKES_REF = /^(?:ref|shallowRef|useState)$/
const COPIES_VALUE = /^(?:MemberExpression|TemplateLiteral|BinaryExpression)$/
const ADDRESS_MEMBERS = ['path', 'fullPath']
const COLLECTION = /^(?:Array|Object)Expression$/

/** Whether the node can run after the head call has. */
function runsAfter(module: Module, start: Node, call: Node): boolean {
  return searchFrom(start, node => {
    const fn = enclosingFunction(node)
    if (!fn || contains(fn, call)) return node.start >= call.end
    const binding = bindingOfFunction(module, fn)
    if (binding) {
      const references = module.scopes.referencesTo(binding)
      // What this file does not call is there for others to call.
      if (references.length === 0 || templateMentions(module, binding) > 0) return true
      const calls = references.flatMap(name => callOf(name) ?? [])
      // Work that is started and not awaited ends later.
      const outlasts = fn.async && calls.some(each => parentOf(each)?.type !== 'AwaitExpression')
      return calls.length < references.length || outlasts || calls
    }
    const taker = callTaking(fn)
    const isDoneAtOnce =
      taker && (parentOf(taker)?.type === 'AwaitExpression' || RUNS_ITS_CALLBACK_NOW.test(calleeName(taker) ?? ''))
    return isDoneAtOnce ? [taker] : true
  })
}

/** The name in `name.value`, `unref(name)` or `toValue(name)`. */
function nameRead(node: Node): Node | undefined {
  let ref: Node | undefined
  if (node.type === 'MemberExpression' && keyOf(node) === 'value') ref = node.object
  else if (node.type === 'CallExpression' && OPENS_REF.test(calleeName(node) ?? '')) ref = node.arguments[0]
  return ref && isName(unwrap(ref)) ? unwrap(ref) : undefined
}

function valueReads(root: Node, enterFunctions: boolean): Node[] {
  return findAll(root, node => nameRead(node) !== undefined, enterFunctions)
}

/** The `name.value` of `const title = name.value`, where the input has `title` as a value. */
function constantsIn(module: Module, input: Node): Node[] {
  return findAll(input, node => node.type === 'Property').flatMap(property => {
    const value = property.type === 'Property' ? unwrap(property.value) : undefined
    const start = isName(value) ? initializerOf(module.scopes.bindingOf(value)) : undefined
    return start && COPIES_VALUE.test(unwrap(start).type) ? start : []
  })
}

function refAt(module: Module, read: Node): Binding | undefined {
  const name = nameRead(read)
  return isName(name) ? module.scopes.bindingOf(name) : undefined
}

function changesLater(module: Module, ref: Binding | undefined, call: Node): boolean {
  return searchFrom(ref, binding => {
    const start = initializerOf(binding)
    const maker = start && unwrap(start)
    if (!binding || maker?.type !== 'CallExpression') return false
    const kind = frameworkFunction(module.scopes, maker.callee)
    if (kind === 'computed') return valueReads(maker, true).map(read => refAt(module, read))
    if (!MAKES_REF.test(kind ?? '')) return false
    if (binding.topLevel && templateWrites(module, binding.name)) return true
    return module.scopes.referencesTo(binding).some(use => {
      const { kind, keys } = effectAt(use)
      // A write to one member, such as `page.value.likes++`, need not touch what the head reads.
      return kind === 'assigns' && keys.join() === 'value' && runsAfter(module, use, call)
    })
  })
}

/** The outermost attribute value around the read that is not itself a list or an object. */
export function wrappable(read: Node, input: Node): Node | undefined {
  const values = [read, ...ancestorsOf(read)].filter(
    node => contains(input, node) && node.parent?.type === 'Property' && node.parent.value === node,
  )
  const value = values.findLast(node => !COLLECTION.test(unwrap(node).type))
  const isTemplate = value?.parent?.type === 'Property' && keyOf(value.parent) === 'titleTemplate'
  if (!value || isTemplate) return undefined
  const waits = findAll(value, node => node.type === 'AwaitExpression').length > 0
  return waits ? undefined : value
}

/** The call is made anew when something changes, and then reads its refs anew. */
function isRepeated(module: Module, call: Node): boolean {
  const fn = enclosingFunction(call)
  const taker = fn && callTaking(fn)
  if (taker && RUNS_AGAIN.test(calleeName(taker) ?? '')) return true
  const cause = detachmentOf(module, call)?.cause
  return cause === 'watcher' || cause === 'event'
}

/** The name of the function whose result the node is, or holds. */
function makerOf({ scopes }: Module, node: Node): string {
  const value = unwrap(node)
  const maker = unwrap((isName(value) && initializerOf(scopes.bindingOf(value))) || value)
  return (maker.type === 'CallExpression' && calleeName(maker)) || ''
}

/** `route.path`, or the `value` of a ref that holds the tags of the current page. */
function followsPage(module: Module, node: Node): boolean {
  if (node.type !== 'MemberExpression') return false
  const { scopes } = module
  const name = makerOf(module, node.object)
  if (scopes.vocabulary.tagMakers.includes(name)) return keyOf(node) === 'value'
  return scopes.vocabulary.routeGetters.includes(name) && ADDRESS_MEMBERS.includes(keyOf(node) ?? '')
}

/** The `path` of `const { path } = useRoute()`. */
function isDestructuredAddress(module: Module, binding: Binding): boolean {
  const { declaration, id } = binding
  if (declaration.type !== 'VariableDeclarator' || !declaration.init) return false
  const isConstant = declaration.parent?.type === 'VariableDeclaration' && declaration.parent.kind === 'const'
  const isOwnKey = [...ancestorsOf(id)].find(({ type }) => type === 'ObjectPattern') === declaration.id
  if (!isConstant || !isOwnKey || !ADDRESS_MEMBERS.includes(destructuredKeyOf(binding) ?? '')) return false
  return module.scopes.vocabulary.routeGetters.includes(makerOf(module, declaration.init))
}

/** Addresses that the set-up takes out of the route for the input. A getter around such a copy does not renew it. */
function destructuredReadsOf(module: Module, call: Node, argument: Node): StaleRead[] {
  const { scopes } = module
  const variablesIn = (root: Node): Binding[] =>
    findAll(root, isName, true)
      .filter(isName)
      .flatMap(name => (scopes.named(name.name).includes(name) && scopes.bindingOf(name)) || [])
      .filter(({ id }) => enclosingFunction(id) === enclosingFunction(call))
  // Each variable that the input is built from joins the set, and is then looked into too.
  const used = new Set(variablesIn(argument))
  for (const binding of used) {
    const start = initializerOf(binding)
    if (start && buildsValue(module, unwrap(start))) for (const each of variablesIn(start)) used.add(each)
  }
  return [...used]
    .filter(binding => isDestructuredAddress(module, binding))
    .map(binding => ({
      name: binding.name,
      followsPage: `route.${destructuredKeyOf(binding)}`,
      isDestructured: true,
      span: module.spanOf(binding.id),
    }))
}

/** Whether the value is made of what it names. A ref may be written later, and another call may do anything. */
function buildsValue({ scopes }: Module, node: Node): boolean {
  if (node.type === 'CallExpression') return frameworkFunction(scopes, node.callee) === 'computed'
  return COPIES_VALUE.test(node.type) || COLLECTION.test(node.type)
}

/** What is read once for the input, although it changes afterwards. */
export function staleReadsOf(module: Module, call: Node, argument: Node, outlivesPage: () => boolean): StaleRead[] {
  const copies = outlivesPage() ? destructuredReadsOf(module, call, argument) : []
  const areCopiesStale = copies.length > 0 && !isRepeated(module, call) && onlySideOf(call, module) !== 'server'
  return [...(areCopiesStale ? copies : []), ...readsInValues(module, call, argument, outlivesPage)]
}

/** Reads of `ref.value` and `route.path` that no getter wraps. */
function readsInValues(module: Module, call: Node, argument: Node, outlivesPage: () => boolean): StaleRead[] {
  const written = unwrap(argument)
  const initializer = isName(written) ? initializerOf(module.scopes.bindingOf(written)) : undefined
  const input = unwrap(initializer ?? written)
  if (input.type !== 'ObjectExpression' && input.type !== 'MemberExpression') return []
  const isLasting = outlivesPage()
  const isOutlived = (node: Node): boolean => isLasting && followsPage(module, node)
  const isRead = (node: Node): boolean => nameRead(node) !== undefined || isOutlived(node)
  const reads = [input, ...constantsIn(module, input)].flatMap(root => findAll(root, isRead))
  if (reads.length === 0 || isRepeated(module, call) || onlySideOf(call, module) === 'server') return []
  const found = new Map<Node, StaleRead>()
  for (const read of reads) {
    const binding = refAt(module, read)
    const expression = wrappable(read, input)
    if (found.has(expression ?? read) || !(isOutlived(read) || changesLater(module, binding, call))) continue
    const text = module.text.slice(read.start, read.end)
    found.set(expression ?? read, {
      name: binding?.name ?? text,
      followsPage: isOutlived(read) ? text : undefined,
      span: module.spanOf(read),
      expression: expression && module.spanOf(expression),
    })
  }
  return [...found.values()]
}
