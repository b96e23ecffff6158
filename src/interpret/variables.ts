import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Binding, Name } from '../syntax/script/scopes.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Term } from './term.ts'
import { contains } from '../model/types/span.ts'
import { importOrigin } from '../syntax/script/origin.ts'
import { isName } from '../syntax/script/scopes.ts'
import { builtInGlobal } from './builtins/globals.ts'
import { doubted } from './choice.ts'
import { componentGlobal, isInVueTemplate, unref } from './components.ts'
import { release } from './escape.ts'
import { readImport } from './modules.ts'
import { newList } from './objects.ts'
import { knownAt, opaque, sharedIn, Slot, withVia } from './term.ts'

/** Gives a name its value: by declaring it, or by assigning to it. */
export type Binder = (machine: Machine, scope: Scope, name: Node, term: Term) => void

function isVar({ declaration }: Binding): boolean {
  return declaration.parent?.type === 'VariableDeclaration' && declaration.parent.kind === 'var'
}

/** A `var` is there from the start of its function, on every path. */
function hoistedSlot(scope: Scope, binding: Binding): Slot {
  let { owner } = scope
  while (owner.parent && !(owner.entry && contains(owner.entry.node, binding.id))) owner = owner.parent.owner
  const slot = new Slot({ term: knownAt(undefined, scope.at(binding.id)) }, undefined)
  owner.add(binding, slot)
  return slot
}

export function slotFor(scope: Scope, binding: Binding): Slot | undefined {
  const waiting = scope.slotOf(binding)?.deferred
  if (waiting?.isWaiting) waiting.force()
  return scope.slotOf(binding) ?? (isVar(binding) ? hoistedSlot(scope, binding) : undefined)
}

function store(machine: Machine, slot: Slot, term: Term): void {
  machine.write(slot, { term, later: machine.read(slot).later })
}

export function declare(machine: Machine, scope: Scope, id: Node, term: Term): void {
  const binding = isName(id) ? scope.module.scopes.declaredBy(id) : undefined
  if (!binding || machine.isOver) return
  const isParameter = scope.entry !== undefined && !contains(scope.entry.node.body ?? id, id)
  const hoisted = isVar(binding) && !isParameter ? slotFor(scope, binding) : undefined
  if (hoisted) store(machine, hoisted, term)
  else scope.add(binding, new Slot({ term }, machine.layer))
  applyWaiting(machine, binding)
}

/** Applies what a function that was given away before the variable was declared may do to it. */
export function applyWaiting(machine: Machine, binding: Binding): void {
  const waiting = machine.onDeclaration.get(binding)
  machine.onDeclaration.delete(binding)
  for (const effect of waiting ?? []) effect()
}

export function assign(machine: Machine, scope: Scope, name: Node, term: Term): void {
  if (!isName(name) || machine.isOver) return
  const binding = scope.module.scopes.bindingOf(name)
  const slot = binding ? slotFor(scope, binding) : scope.slotOf(name.name)
  if (slot) store(machine, slot, term)
  else release(machine, term, scope.at(name))
}

export function readSlot(machine: Machine, slot: Slot): Term {
  const { term, later } = machine.read(slot)
  return later ? doubted(term, later) : machine.narrowed(term)
}

export function readBinding(machine: Machine, scope: Scope, binding: Binding, at: Placed): Term {
  const slot = binding.kind === 'import' ? undefined : slotFor(scope, binding)
  if (!slot && binding.kind !== 'import') return opaque(at)
  const term = slot ? readSlot(machine, slot) : readImport(machine, scope, importOrigin(binding), at)
  // A parameter that no caller fills is reported where it is used.
  if (term.kind === 'unknown') return term.parameter && binding.kind === 'parameter' ? { ...term, span: at.span } : term
  return withVia(term, machine.task.host.holderOf(scope.module, binding))
}

function readGlobal(machine: Machine, scope: Scope, name: Name, at: Placed): Term {
  const slot = scope.slotOf(name.name)
  if (slot) return withVia(readSlot(machine, slot), sharedIn(scope.module.path))
  const call = name.name === 'arguments' ? scope.methodCall()?.call : undefined
  if (call) return newList(machine, [...call.args], at)
  return (
    builtInGlobal(name.name)?.(at, machine, scope) ??
    componentGlobal(machine, scope, name, at) ??
    readImport(machine, scope, { name: name.name, binding: 'auto' }, at)
  )
}

export function readName(machine: Machine, scope: Scope, name: Name, at: Placed): Term {
  const binding = scope.module.scopes.bindingOf(name)
  const term = binding ? readBinding(machine, scope, binding, at) : readGlobal(machine, scope, name, at)
  return isInVueTemplate(scope.module, name) ? unref(machine, term, at) : term
}

/** Where no caller is known, a framework may know what `this` is. */
export function readThis(machine: Machine, scope: Scope, at: Placed): Term {
  const self = scope.methodCall()?.call.self ?? readImport(machine, scope, { name: 'this', binding: 'auto' }, at)
  // Other methods can reach the same members.
  return withVia(self, sharedIn(scope.module.path))
}
