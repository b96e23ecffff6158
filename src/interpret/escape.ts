import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Effect } from './effects.ts'
import type { Machine, State } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Contents, Opaque, Reference, Term } from './term.ts'
import { originOf } from '../syntax/script/origin.ts'
import { isName } from '../syntax/script/scopes.ts'
import { unwrap } from '../syntax/script/tree.ts'
import { builtInGlobal } from './builtins/globals.ts'
import { atomsIn } from './choice.ts'
import { effectsOf } from './effects.ts'
import { ALWAYS } from './guard.ts'
import { contentIn, writtenSince } from './heap.ts'
import { isList } from './objects.ts'
import { HeapObject, opaque, Slot, traitOf } from './term.ts'
import { readBinding, slotFor } from './variables.ts'

/**
 * What other code may do with what it gets. It may call the `functions` at any time. With `handles`, it may also write
 * to refs and reactive objects at any time. With `all`, it may besides change every object at once.
 */
type Reach = 'functions' | 'handles' | 'all'

const objectsIn = (term: Term): Reference[] => atomsIn(term).filter(atom => atom.kind === 'object')

function valuesIn({ properties, members = [] }: Contents): Term[] {
  const values = [...properties.values()].flatMap(({ definitions }) => definitions.map(({ value }) => value))
  return [...values.filter(value => value.kind !== 'accessor'), ...members.map(({ term }) => term)]
}

function objectsUnder(machine: Machine, object: Reference, key: string): Reference[] {
  const found: Reference[] = []
  for (let holder: HeapObject | undefined = object.target; holder; holder = holder.prototype)
    for (const { value } of machine.read(holder).properties.get(key)?.definitions ?? [])
      if (value.kind !== 'accessor') found.push(...objectsIn(value))
  return found
}

/** The objects at a path of keys, with no getter run, and the last ones on the way there. */
export function objectsAt(
  machine: Machine,
  root: Term,
  keys: readonly string[],
): { reached: Reference[]; holders: Reference[] } {
  let reached = objectsIn(root)
  let holders: Reference[] = []
  for (const key of keys) {
    if (reached.length === 0) break
    holders = reached
    reached = reached.flatMap(object => objectsUnder(machine, object, key))
  }
  return { reached, holders }
}

export function isModelledCall({ task }: Machine, { module }: Scope, { callee }: { callee: Node }): boolean {
  const inner = unwrap(callee)
  const origin = originOf(module.scopes, inner.type === 'MemberExpression' ? inner.object : inner)
  if (!origin) return false
  return (
    (origin.source === undefined && builtInGlobal(origin.name) !== undefined) ||
    task.host.isModelled(module.path, origin)
  )
}

/** Does the work on the value of a variable, now or once the statement that declares it has run. */
export function whenDeclared(
  machine: Machine,
  scope: Scope,
  variable: Binding | string,
  work: (machine: Machine, slot: Slot) => void,
): void {
  const slot = scope.slotOf(variable)
  if (slot?.deferred?.isWaiting) slot.deferred.afterwards(later => whenDeclared(later, scope, variable, work))
  else if (slot) work(machine, slot)
}

/** One handing over of values to code that is not run. `gap` stands for whatever that code may write. */
class Escape {
  /** The objects that were changed, as they were before. */
  readonly untouched = new Map<HeapObject, Contents>()
  private readonly machine: Machine
  private readonly gap: Opaque
  private readonly reach: Reach
  private readonly met = new Set<HeapObject>()
  /** The objects whose functions have been released. */
  private readonly searched = new Set<HeapObject>()
  /** The code that is being applied. It is a list, since a chain of calls may be longer than Node's stack allows. */
  private readonly due: { scope: Scope; node: Node; self?: Term }[] = []

  constructor(machine: Machine, gap: Opaque, reach: Reach) {
    this.machine = machine
    this.gap = gap
    this.reach = reach
  }

  /** Visits each object that can be reached from the terms, with the object that holds it. */
  private walk(
    terms: readonly Term[],
    met: Set<unknown>,
    visit: (object: Reference, holder?: Reference) => void,
  ): void {
    const waiting = terms.flatMap(objectsIn).map((object): [Reference, Reference?] => [object])
    for (const [object, holder] of waiting) {
      const { target } = object
      if (met.has(target) || target.isReadOnly) continue
      met.add(target)
      this.machine.task.steps++
      const inner = valuesIn(this.machine.read(target))
      if (target.trait?.kind === 'promise') inner.push(target.trait.result)
      if (target.standsFor) inner.push(target.standsFor)
      for (let methods = target.prototype; methods; methods = methods.prototype)
        inner.push(...valuesIn(this.machine.read(methods)))
      for (const each of inner.flatMap(objectsIn)) waiting.push([each, object])
      visit(object, holder)
    }
  }

  terms(terms: readonly Term[]): void {
    this.walk(terms, this.met, (object, holder) => {
      const { trait } = object.target
      if (trait && 'scope' in trait) this.code(trait.scope, trait.node, holder)
      else if (isHandle(object)) this.unsettleHandle(object)
      else if (this.reach === 'all' && (!trait || CHANGEABLE.includes(trait.kind))) this.scramble(object)
    })
  }

  private unsettleHandle(object: Reference): void {
    if (this.reach !== 'functions') this.unsettleWithin(object)
  }

  /** Code that gets an object may keep it, so the object is unknown from then on. */
  private scramble(object: Reference): void {
    const old = this.machine.read(object.target)
    if (old.later || old.isFrozen) return
    this.untouched.set(object.target, { ...old, properties: new Map(old.properties), members: old.members?.slice() })
    this.unsettle(object)
  }

  unsettleWithin(term: Term): void {
    this.walk([term], new Set(), object => {
      const { trait } = object.target
      if (!trait || CHANGEABLE.includes(trait.kind) || isHandle(object)) this.unsettle(object)
    })
  }

  private unsettle({ target }: Reference, key?: string): void {
    const { machine, gap } = this
    if (target.isReadOnly || machine.read(target).later) return
    const contents = machine.edit(target)
    if (key === undefined || contents.members || target.trait?.kind === 'url') return void (contents.later = gap)
    const lacking = { definitions: [{ ...gap, value: gap, when: ALWAYS }], absent: ALWAYS }
    contents.properties.set(key, { ...(contents.properties.get(key) ?? lacking), later: gap })
  }

  unsettleSlot(slot: Slot): void {
    const stored = this.machine.read(slot)
    if (!stored.later) this.machine.write(slot, { ...stored, later: this.gap })
  }

  /** Applies what the code may do to the variables around it. `self` is its `this`. */
  code(scope: Scope, node: Node, self?: Term): void {
    if (this.due.push({ scope, node, self }) > 1) return
    for (const each of this.due) this.apply(each.scope, each.node, each.self)
    this.due.length = 0
  }

  private apply(scope: Scope, node: Node, self?: Term): void {
    const ownThis = node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration'
    const owner = ownThis ? self : scope.methodCall()?.call.self
    for (const effect of effectsOf(node, scope.module.scopes).all) {
      if (effect.root !== 'this') this.onVariable(scope, effect.root, effect)
      else if (owner) this.onValue(scope, owner, effect)
    }
  }

  private onVariable(scope: Scope, binding: Binding, effect: Effect): void {
    const { machine } = this
    // An import that is only used is not loaded for that. What its own file may do to it is accounted for there.
    if (binding.kind === 'import')
      return effect.kind === 'uses'
        ? undefined
        : this.onValue(scope, readBinding(machine, scope, binding, this.gap), effect)
    if (scope.slotOf(binding)?.deferred?.isWaiting)
      return whenDeclared(machine, scope, binding, later =>
        new Escape(later, this.gap, this.reach).onVariable(scope, binding, effect),
      )
    const slot = slotFor(scope, binding)
    if (!slot) {
      const waiting = machine.onDeclaration.get(binding) ?? []
      return void machine.onDeclaration.set(binding, [
        ...waiting,
        () => scope.slotOf(binding) && this.onVariable(scope, binding, effect),
      ])
    }
    if (effect.kind === 'assigns' && effect.keys.length === 0) this.unsettleSlot(slot)
    else this.onValue(scope, machine.read(slot).term, effect)
  }

  private onValue(scope: Scope, root: Term, { keys, kind, givenTo, isReturned, method }: Effect): void {
    const { machine } = this
    const path = kind === 'assigns' ? keys.slice(0, -1) : keys
    const { reached, holders } = objectsAt(machine, root, path)
    // A path that leads through a list or a built-in cannot be followed further.
    for (const holder of holders.filter(isOpaqueHolder)) {
      if (kind === 'uses') this.functionsIn(holder)
      else this.unsettleWithin(holder)
    }
    for (const object of reached) {
      if (isReturned && this.reach === 'all') this.terms([object])
      else if (kind === 'uses') this.use(scope, object, givenTo, holders[0])
      else if (kind === 'changes-within' || object.target.standsFor) this.unsettleWithin(object)
      else this.write(object, kind === 'assigns' ? keys.at(-1) : undefined)
      // The app's own method may have the name of one that changes a list.
      for (const own of method ? objectsUnder(machine, object, method) : []) this.use(scope, own, undefined, object)
    }
  }

  private write(object: Reference, key: string | undefined): void {
    // A reactive object passes a write on to the ref that it holds.
    const held = object.target.isReactive && key !== undefined ? objectsUnder(this.machine, object, key) : []
    for (const ref of held.filter(each => traitOf(each, 'ref'))) this.unsettleWithin(ref)
    this.unsettle(object, key)
  }

  /** Code that has an object may take any function out of it. */
  private functionsIn(container: Reference): void {
    this.walk([container], this.searched, ({ target: { trait } }, holder) => {
      if (trait?.kind === 'function') this.code(trait.scope, trait.node, holder)
    })
  }

  private use(scope: Scope, object: Reference, givenTo: Effect['givenTo'], holder: Reference | undefined): void {
    const { target } = object
    if (target.trait && 'scope' in target.trait) {
      if (this.met.has(target)) return
      this.met.add(target)
      return this.code(target.trait.scope, target.trait.node, holder)
    }
    this.functionsIn(object)
    if (!givenTo) return isHandle(object) ? this.unsettleHandle(object) : undefined
    // What a framework makes of a reactive object, such as its refs, may lead back to it.
    const mayChange = isHandle(object)
      ? (target.isReactive && isResultKept(givenTo)) || !isModelledCall(this.machine, scope, givenTo)
      : this.changesArguments(scope, givenTo)
    if (mayChange) this.unsettleWithin(object)
  }

  private changesArguments(scope: Scope, { callee }: { callee: Node }): boolean {
    const binding = isName(callee) ? scope.module.scopes.bindingOf(callee) : undefined
    const slot = binding && scope.slotOf(binding)
    const closure = slot && traitOf(this.machine.read(slot).term, 'function')
    if (closure) return effectsOf(closure.node, closure.scope.module.scopes).changesArguments
    // Unread code that calls back may as well be given the object by that callback.
    return this.reach === 'all' && binding?.kind === 'import' && !isModelledCall(this.machine, scope, { callee })
  }
}

const CHANGEABLE = ['url', 'map', 'set']

const isResultKept = (call: Node & { callee: Node }): boolean =>
  isName(call.callee) && call.parent?.type !== 'ExpressionStatement'

const isOpaqueHolder = (holder: Reference): boolean =>
  isList(holder) || holder.target.standsFor !== undefined || CHANGEABLE.includes(holder.target.trait?.kind ?? '')

export function isHandle({ target: { trait, isReactive } }: Reference): boolean {
  return isReactive || (trait?.kind === 'ref' && !trait.isComputed)
}

/** Gives the terms to code that is not read. `call` is where that happens. */
export function handOver(machine: Machine, terms: readonly Term[], gap: Opaque, call?: Node): void {
  if (!terms.some(term => term.kind === 'object' || term.kind === 'one-of')) return
  const escape = new Escape(machine, gap, 'all')
  escape.terms(terms)
  if (!call || escape.untouched.size === 0) return
  // A call in a loop is given other objects in each round.
  const kept = machine.untouched.get(call) ?? new Map<HeapObject, Contents>()
  for (const [object, contents] of escape.untouched) if (!kept.has(object)) kept.set(object, contents)
  machine.untouched.set(call, kept)
}

/** The term is kept where other code finds it, which may call its functions and write to its refs at any time. */
export function release(machine: Machine, term: Term, at: Placed): void {
  if (term.kind === 'object' || term.kind === 'one-of') new Escape(machine, opaque(at), 'handles').terms([term])
}

export function releaseFunctions(machine: Machine, terms: readonly Term[], at: Placed): void {
  new Escape(machine, opaque(at), 'functions').terms(terms)
}

export function releaseCode(machine: Machine, scope: Scope, node: Node, gap: Opaque): void {
  new Escape(machine, gap, 'handles').code(scope, node)
}

/** Code that is made from a text may write to any variable that it can see. */
export function unsettleScope(machine: Machine, scope: Scope | undefined, gap: Opaque): void {
  for (let each = scope; each; each = each.parent)
    for (const slot of each.ownSlots().values()) unsettleVariable(machine, slot, gap)
}

/** The variable, and all that it holds, may change at any time. */
export function unsettleVariable(machine: Machine, slot: Slot, gap: Opaque): void {
  const escape = new Escape(machine, gap, 'handles')
  const { term } = machine.read(slot)
  escape.unsettleWithin(term)
  if (!traitOf(term, 'ref')) escape.unsettleSlot(slot)
}

/** What any of the paths has written to cells from before may in truth be written at any time. */
export function unsettleChanges(machine: Machine, before: State, ends: readonly State[], gap: Opaque): void {
  const layers = ends.map(({ layer }) => layer)
  for (const cell of writtenSince(before.layer, layers)) {
    if (cell.birth?.owner === machine && cell.madeAt >= before.time) continue
    if (cell instanceof Slot) machine.write(cell, { ...machine.read(cell), later: gap })
    if (!(cell instanceof HeapObject)) continue
    const old = contentIn(before.layer, cell)
    const contents = machine.edit(cell)
    for (const { properties, members, gaps, later } of layers.map(layer => contentIn(layer, cell))) {
      if (members || later || cell.trait?.kind === 'url' || gaps.length > old.gaps.length) contents.later = gap
      for (const key of new Set([...properties.keys(), ...old.properties.keys()])) {
        const [was, is] = [old.properties.get(key), properties.get(key)]
        const property = is ?? was
        if (was !== is && property)
          contents.properties.set(key, { ...property, absent: was && is ? is.absent : ALWAYS, later: gap })
      }
    }
  }
}
