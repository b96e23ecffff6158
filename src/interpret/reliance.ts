import type { Node } from 'oxc-parser'
import type { Origin } from '../syntax/script/origin.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Deferred } from './defer.ts'
import type { Effect } from './effects.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Reference } from './term.ts'
import { importOrigin } from '../syntax/script/origin.ts'
import { builtInGlobal } from './builtins/globals.ts'
import { atomsIn } from './choice.ts'
import { effectsOf } from './effects.ts'
import { isHandle, isModelledCall, objectsAt } from './escape.ts'
import { traitOf } from './term.ts'
import { slotFor } from './variables.ts'

/** What code relies on and may change, told from its text and from the present values, without running it. */
export class Reliance {
  /** The waiting statements whose variables it uses. */
  readonly sources = new Set<Deferred>()
  /** It uses something from another file, which would have to be loaded. */
  leavesFile = false
  /** It calls a function of a watched file. */
  callsWatched = false
  /** It may write to a variable, a ref or a reactive object. */
  writes = false
  /** It may write to a plain object, or hand one to code that does. */
  changesObjects = false
  private readonly machine: Machine
  /** Whether it may rest on a statement that is waiting, or has to run that to tell. */
  private readonly mayRestOn: (source: Deferred) => boolean
  /** The variables to look at, where not all count. */
  private readonly only: ReadonlySet<Binding> | undefined
  /** The code, and each function that it may call. */
  private readonly reached = new Set<{ scope: Scope; node: Node }>()

  constructor(
    machine: Machine,
    scope: Scope,
    code: Node,
    mayRestOn: (source: Deferred) => boolean,
    only?: ReadonlySet<Binding>,
  ) {
    this.only = only
    this.machine = machine
    this.mayRestOn = mayRestOn
    this.reached.add({ scope, node: code })
    for (const each of this.reached) this.addCode(each.scope, each.node)
  }

  private addCode(scope: Scope, code: Node): void {
    const { all, calledGlobals } = effectsOf(code, scope.module.scopes)
    for (const name of this.only ? [] : calledGlobals)
      if (!builtInGlobal(name)) this.addImport(scope, { name, binding: 'auto' }, true)
    for (const effect of all) if (this.counts(scope, effect)) this.addEffect(scope, effect)
  }

  private counts(scope: Scope, { root }: Effect): boolean {
    if (!this.only) return true
    if (root === 'this') return false
    // A function of the file may use those variables in turn.
    const slot = scope.slotOf(root)
    return this.only.has(root) || (slot !== undefined && traitOf(slot.initial.term, 'function') !== undefined)
  }

  private addImport({ module }: Scope, origin: Origin, isCalled: boolean): void {
    const { host } = this.machine.task
    if (host.isModelled(module.path, origin)) return
    this.leavesFile = true
    this.callsWatched ||= isCalled && host.leadsToWatched(module.path, origin)
  }

  private addEffect(scope: Scope, { root, kind, keys, givenTo, isCalled = false }: Effect): void {
    if (root === 'this' || root.kind === 'import') {
      if (root !== 'this') this.addImport(scope, importOrigin(root), isCalled)
      this.changesObjects ||= root === 'this' || kind !== 'uses'
      return
    }
    const waiting = scope.slotOf(root)?.deferred
    if (waiting?.isWaiting && this.mayRestOn(waiting)) return void this.sources.add(waiting)
    const slot = slotFor(scope, root)
    if (!slot) return void (this.writes ||= kind !== 'uses')
    const path = kind === 'assigns' ? keys.slice(0, -1) : keys
    const { reached, holders } = objectsAt(this.machine, this.machine.read(slot).term, path)
    if (kind !== 'uses') {
      const isVariable = kind === 'assigns' && keys.length === 0
      const isPlain = (object: Reference): boolean => !isHandle(object)
      const isThroughRef = atomsIn(this.machine.read(slot).term).every(atom => atom.kind !== 'object' || !isPlain(atom))
      if (isVariable || isThroughRef) this.writes = true
      else this.changesObjects = true
      return
    }
    // A method of a list or of another built-in may hand on what that holds.
    const isMethod = reached.length === 0 && isCalled
    for (const object of isMethod ? holders : reached) this.addUse(scope, object, givenTo, isMethod)
  }

  private addUse(scope: Scope, object: Reference, givenTo: Effect['givenTo'], isReceiver: boolean): void {
    const { trait, isReadOnly } = object.target
    if (trait?.kind === 'function') return void this.reached.add(trait)
    if (isReadOnly || (trait?.kind === 'ref' && trait.isComputed)) return
    const isOnlyLookedAt = !isReceiver && givenTo !== undefined && isModelledCall(this.machine, scope, givenTo)
    if (isHandle(object)) this.writes ||= !isOnlyLookedAt
    else if (isReceiver) this.changesObjects ||= !this.holdsOnlyScalars(object)
    // An object that is used as a whole may get another name, through which later code changes it.
    else this.changesObjects ||= !isOnlyLookedAt
  }

  private holdsOnlyScalars({ target }: Reference): boolean {
    const { members } = this.machine.read(target)
    return members?.every(({ term }) => term.kind !== 'object' && term.kind !== 'one-of') ?? false
  }
}
