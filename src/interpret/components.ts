import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Module } from '../syntax/module.ts'
import type { Name } from '../syntax/script/scopes.ts'
import type { NodeOf } from '../syntax/script/tree.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Method, Term } from './term.ts'
import { contains } from '../model/types/span.ts'
import { templateMentions, templateWrites } from '../syntax/markup/mentions.ts'
import { isName, namesIn } from '../syntax/script/scopes.ts'
import { dottedName, findAll, unwrap } from '../syntax/script/tree.ts'
import { argumentOf, invoke } from './call.ts'
import { releaseFunctions, unsettleVariable, whenDeclared } from './escape.ts'
import { evaluate } from './expressions.ts'
import { forEachAtom } from './fork.ts'
import { getMember } from './members.ts'
import { readImport } from './modules.ts'
import { bindPattern, withDefault } from './patterns.ts'
import { execute } from './statements.ts'
import { derivedFrom, knownAt, native, opaque, opaqueFor, Slot, traitOf } from './term.ts'
import { assign, readBinding } from './variables.ts'

/*
 * What the languages of Vue and Svelte components add to JavaScript. What their libraries export is left to models.
 */

// A ref may hold itself, so the search for its value needs an end.
const MAX_NESTED_REFS = 8

/** The value inside any refs. */
export function unref(machine: Machine, term: Term, at: Placed, depth = 0): Term {
  return forEachAtom(machine, term, at, atom => {
    if (!traitOf(atom, 'ref')) return atom
    return depth > MAX_NESTED_REFS ? opaque(at) : unref(machine, getMember(machine, atom, 'value', at), at, depth + 1)
  })
}

/** Gives the first argument, as an object that the framework watches. */
export const reactive: Method = call =>
  forEachAtom(call.machine, argumentOf(call, 0), call.at, atom => {
    if (atom.kind === 'object') atom.target.isReactive = true
    return atom
  })

export function isInVueTemplate({ kind, blocks }: Module, node: Node): boolean {
  return kind === 'vue' && !blocks.some(block => contains(block, node))
}

/** The props of the component, as one use of it passes them. Where no use is known, they are its parameters. */
export function passedProps({ instance }: Scope, at: Placed): Term {
  return instance.props ?? { ...opaqueFor([{ cause: 'unread', span: at.span, isProp: true }], at), parameter: true }
}

/** The value of `export let name = fallback` in Svelte. Undefined for any other declaration. */
export function declaredProp(
  machine: Machine,
  scope: Scope,
  statement: NodeOf<'VariableDeclaration'>,
  id: Node,
  fallback: () => Term,
): Term | undefined {
  const isProp = statement.kind !== 'const' && statement.parent?.type === 'ExportNamedDeclaration'
  if (scope.module.kind !== 'svelte' || !isProp || !isName(id)) return undefined
  const at = scope.at(id)
  const props = readImport(machine, scope, { name: '$$props', binding: 'auto' }, at)
  const passed = getMember(machine, props, id.name, at)
  const hasFallback = id.parent?.type === 'VariableDeclarator' && id.parent.init !== null
  return hasFallback ? withDefault(machine, passed, fallback) : passed
}

/** What a Svelte store gives to a subscriber at once. */
function storedValue(machine: Machine, store: Term, at: Placed): Term {
  return forEachAtom(machine, store, at, atom => {
    if (atom.kind === 'unknown') return derivedFrom(atom, at)
    const slot = new Slot({ term: opaque(at) }, machine.layer)
    const subscriber = native(call => (machine.write(slot, { term: argumentOf(call, 0) }), knownAt(undefined, at)), at)
    // Only the store of a framework keeps its value. That of the app's own may be set at any time.
    if (atom.kind === 'object' && atom.target.isReadOnly)
      invoke(machine, getMember(machine, atom, 'subscribe', at), [subscriber], at)
    return machine.read(slot).term
  })
}

/** A prop in a Vue template. Props that a named type declares cannot be told from globals, unless they are passed. */
function bareProp(machine: Machine, { instance, module }: Scope, name: string, at: Placed): Term | undefined {
  const declared = instance.declaredProps
  if (!declared || name.startsWith('$')) return undefined
  const isKey = (node: Node): boolean => (node.type === 'Literal' ? node.value : dottedName(node)) === name
  const isWritten = (): boolean => findAll(declared.declaration, isKey).length > 0
  const prop = getMember(machine, declared.term, name, at)
  const isPassed = prop.kind !== 'known' || prop.value !== undefined
  const isSupplied = (): boolean => declared.term.kind === 'unknown' && module.scopes.globalsNamed(name).length > 0
  return (isPassed && !isSupplied()) || isWritten() ? prop : undefined
}

/** A name that the component does not declare, and that its language gives a meaning. */
export function componentGlobal(machine: Machine, scope: Scope, name: Name, at: Placed): Term | undefined {
  const { module } = scope
  if (isInVueTemplate(module, name)) return bareProp(machine, scope, name.name, at)
  const isOfStore = module.kind === 'svelte' && name.name.startsWith('$')
  const store = isOfStore ? module.scopes.topLevel.get(name.name.slice(1)) : undefined
  // `let props = $props()` declares no store.
  const isRune = store?.declaration !== undefined && contains(store.declaration, name)
  return store && !isRune ? storedValue(machine, readBinding(machine, scope, store, at), at) : undefined
}

/** `$: title = …` of Svelte, which runs after the rest of the script. */
export function isReactiveStatement({ kind }: Module, statement: Node): boolean {
  return kind === 'svelte' && statement.type === 'LabeledStatement' && statement.label.name === '$'
}

function assignedBy(statement: Node): NodeOf<'Identifier'>[] {
  const assignments = findAll(
    statement,
    node => node.type === 'AssignmentExpression',
  ) as NodeOf<'AssignmentExpression'>[]
  return assignments.flatMap(({ left }) => namesIn(left))
}

/** Svelte runs a reactive statement after those that assign to a variable which it reads. */
function inReactiveOrder(statements: Node[]): Node[] {
  const ordered = new Set<Node>()
  const met = new Set<Node>()
  const assigned = new Map(statements.map(statement => [statement, assignedBy(statement).map(({ name }) => name)]))
  const add = (statement: Node): void => {
    if (met.has(statement)) return
    met.add(statement)
    const read = new Set(findAll(statement, isName, true).map(dottedName))
    for (const name of assigned.get(statement) ?? []) read.delete(name)
    for (const [other, names] of assigned) if (names.some(name => read.has(name))) add(other)
    ordered.add(statement)
  }
  statements.forEach(add)
  return [...ordered]
}

/** What Svelte works out anew whenever a variable changes: `$derived(…)` and reactive statements. */
function runDerived(machine: Machine, scope: Scope, statements: readonly Node[]): void {
  const { module } = scope
  const declarators = statements.flatMap(statement =>
    statement.type === 'VariableDeclaration' ? statement.declarations : [],
  )
  const assigned = statements.flatMap(assignedBy).map(({ name }) => name)
  for (const { id, init } of declarators) {
    const call = init && unwrap(init)
    const isDerived = call?.type === 'CallExpression' && dottedName(call.callee)?.startsWith('$derived')
    if (!isDerived) continue
    // What the script assigns to a derived variable holds until one of its sources changes.
    const isAssigned = namesIn(id).some(({ name }) => assigned.includes(name))
    bindPattern(machine, scope, id, isAssigned ? opaque(scope.at(id)) : evaluate(machine, scope, call), assign)
  }
  for (const statement of inReactiveOrder(statements.filter(each => isReactiveStatement(module, each))))
    execute(machine, scope, statement)
}

/** Ends the script of a component. Its template may call its functions and write to its variables at any time. */
export function finishComponent(machine: Machine, scope: Scope, statements: readonly Node[]): void {
  const { module } = scope
  if (module.kind !== 'vue' && module.kind !== 'svelte') return
  const implied = statements.filter(statement => isReactiveStatement(module, statement)).flatMap(assignedBy)
  for (const id of implied)
    if (!module.scopes.bindingOf(id))
      scope.add(id.name, new Slot({ term: knownAt(undefined, scope.at(id)) }, machine.layer))
  for (const [variable, slot] of scope.ownSlots()) {
    const name = typeof variable === 'string' ? variable : variable.name
    if (templateMentions(module, name) === 0) continue
    const at = typeof variable === 'string' ? slot.initial.term : scope.at(variable.id)
    whenDeclared(machine, scope, variable, (user, own) => {
      releaseFunctions(user, [user.read(own).term], at)
      if (templateWrites(module, name)) unsettleVariable(user, own, opaque(at, 'request'))
    })
  }
  if (module.kind === 'svelte') runDerived(machine, scope, statements)
}
