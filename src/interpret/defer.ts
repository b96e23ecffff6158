import type { Node } from 'oxc-parser'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Rivals, State } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Accessor } from './term.ts'
import { importOrigin } from '../syntax/script/origin.ts'
import { namesIn } from '../syntax/script/scopes.ts'
import { contains } from '../model/types/span.ts'
import { ancestorsOf, findAll, isFunction } from '../syntax/script/tree.ts'
import { effectsOf } from './effects.ts'
import { releaseCode } from './escape.ts'
import { evaluate } from './expressions.ts'
import { contentIn, writtenSince } from './heap.ts'
import { Machine } from './machine.ts'
import { readImport } from './modules.ts'
import { Recording } from './recording.ts'
import { Reliance } from './reliance.ts'
import { execute } from './statements.ts'
import { opaque, Slot } from './term.ts'
import { applyWaiting } from './variables.ts'

/*
 * Most of what a page does has no bearing on its head, and running it would load half the project. So a statement that
 * calls into other files waits until somebody asks for what it declares, or for a part of it. One that may change a
 * plain object does not wait, since that object may be a tag.
 */

const JUMP = /^(?:Return|Break|Continue)Statement$/
/** These have an effect on the file itself. */
const MACROS = ['defineProps', 'eval', '$derived', '$state']

const CALLS = /^(?:Call|New|TaggedTemplate)Expression$/
const ACTS = /^(?:Assignment|Update|Import)Expression$/

let nextOrder = 0

/** What other code may do to the variables of a waiting statement, with its place in the order of the code. */
interface Sequel {
  order: number
  effect: (machine: Machine) => void
}

export class Deferred {
  readonly order = nextOrder++
  readonly scope: Scope
  readonly rivals: Rivals
  private readonly owner: Machine
  private readonly statement: Node
  private readonly state: State
  private readonly sequels: Sequel[] = []
  /** The waiting statements whose variables it uses, and those that use its own. */
  private readonly sources: ReadonlySet<Deferred>
  private readonly users: Deferred[] = []
  private recording: Recording | undefined

  constructor(owner: Machine, scope: Scope, statement: Node, sources: ReadonlySet<Deferred>) {
    this.owner = owner
    this.scope = scope
    this.statement = statement
    this.state = owner.save()
    this.rivals = owner.rivals
    this.sources = sources
    for (const source of sources) source.users.push(this)
  }

  get isWaiting(): boolean {
    return this.recording === undefined
  }

  /** Keeps an effect on its variables until they are there. */
  afterwards(effect: Sequel['effect']): void {
    this.sequels.push({ order: nextOrder++, effect })
  }

  /**
   * Runs the statement after its sources, in the order of the code. If a user may change an object of one, all the
   * users of that run too. Otherwise they count as code that is not read.
   */
  force(): Recording {
    const due = new Set<Deferred | Sequel>()
    const add = (statement: Deferred): void => {
      const needed = new Set([statement])
      for (const each of needed) for (const source of each.isWaiting ? each.sources : []) needed.add(source)
      for (const each of needed) if (each.isWaiting) due.add(each)
    }
    const passOver = (user: Deferred): Sequel => ({
      order: user.order,
      effect: machine => {
        const { scope, statement } = user
        if (user.isWaiting && !due.has(user)) releaseCode(machine, scope, statement, opaque(scope.at(statement)))
      },
    })
    for (add(this); due.size > 0;) {
      const next = [...due].reduce((first, other) => (other.order < first.order ? other : first))
      due.delete(next)
      if (!(next instanceof Deferred)) this.settling(new Machine(this.owner.task, this.state), next.effect)
      else if (next.isWaiting) {
        next.run()
        const waiting = next.users.filter(user => user.isWaiting)
        if (waiting.some(user => user.mayChangeObjectsOf(next))) waiting.forEach(add)
        for (const sequel of [...next.sequels, ...waiting.map(passOver)]) due.add(sequel)
      }
    }
    return this.recording as Recording
  }

  private mayChangeObjectsOf({ statement, scope }: Deferred): boolean {
    const machine = new Machine(this.owner.task, this.state)
    const only = new Set(declaredBy(statement, scope))
    return new Reliance(machine, this.scope, this.statement, () => true, only).changesObjects
  }

  private run(): void {
    const recording = (this.recording = new Recording(new Machine(this.owner.task, this.state)))
    this.settling(recording.machine, machine => {
      const isStatement = /(?:Statement|Declaration)$/.test(this.statement.type)
      ;(isStatement ? execute : evaluate)(machine, this.scope, this.statement)
      recording.recover()
    })
  }

  /** What the work writes to the cells of deferred statements becomes their first content, which every path has. */
  private settling(machine: Machine, work: (machine: Machine) => void): void {
    machine.standsInFor = this.owner
    work(machine)
    const { layer } = machine.save()
    for (const cell of writtenSince(this.state.layer, [layer])) {
      const maker = cell.birth?.owner
      if (maker instanceof Machine && maker.standsInFor === this.owner) cell.initial = contentIn(layer, cell)
    }
  }
}

/**
 * The value of a key in a file's default export, such as a config, as an accessor that works it out on first use.
 * Undefined when it has to be worked out now.
 */
export function deferValue(machine: Machine, scope: Scope, node: Node): Accessor | undefined {
  const mayBeCostly = !/^(?:Literal|\w*(?:Object|Array|Function)Expression)$/.test(node.type)
  if (!mayBeCostly || scope.owner !== scope.top || machine.standsInFor) return undefined
  if (![...ancestorsOf(node)].some(({ type }) => type === 'ExportDefaultDeclaration')) return undefined
  const { leavesFile, sources, writes, changesObjects } = new Reliance(machine, scope, node, () => true)
  if ((!leavesFile && sources.size === 0) || writes || changesObjects) return undefined
  const deferred = new Deferred(machine, scope, node, sources)
  return { kind: 'accessor', isData: true, get: (_, at) => deferred.force().termOf(node, scope) ?? opaque(at) }
}

const isSame = (first: Rivals, second: Rivals): boolean =>
  first.server === second.server && first.browser === second.browser

function declaredBy(statement: Node, { module }: Scope): Binding[] {
  const ids = statement.type === 'VariableDeclaration' ? statement.declarations.flatMap(({ id }) => namesIn(id)) : []
  return ids.flatMap(id => module.scopes.declaredBy(id) ?? [])
}

/** Whether the code after the statement runs in the same way, whatever that does. A throw ends all that matters. */
function fallsThrough(statement: Node): boolean {
  if (statement.type === 'VariableDeclaration') return statement.kind !== 'var' && !statement.declare
  if (statement.type !== 'IfStatement') return statement.type === 'ExpressionStatement'
  const hasWiderEffect = (node: Node): boolean =>
    JUMP.test(node.type) || (node.type === 'VariableDeclaration' && node.kind === 'var')
  return findAll(statement, hasWiderEffect).length === 0
}

/** Whether the statement itself assigns or imports, and not only a function in it. */
function actsAtOnce(statement: Node): boolean {
  const isInFunction = (node: Node): boolean =>
    [...ancestorsOf(node)].some(outer => isFunction(outer) && contains(statement, outer))
  return findAll(statement, node => ACTS.test(node.type)).some(node => !isInFunction(node))
}

/** Puts the statement off, if it would lead into other files. Undefined when it has to run now. */
export function defer(machine: Machine, scope: Scope, statement: Node): Deferred | undefined {
  const isOutermost = machine.calls.length === 0 && machine.catchers === 0 && !machine.standsInFor
  if (!isOutermost || !fallsThrough(statement)) return undefined
  const { all, calledGlobals } = effectsOf(statement, scope.module.scopes)
  if (calledGlobals.some(name => MACROS.includes(name))) return undefined
  const isBeside = (source: Deferred): boolean => source.scope === scope && isSame(source.rivals, machine.rivals)
  const { leavesFile, sources, writes, changesObjects, callsWatched } = new Reliance(
    machine,
    scope,
    statement,
    isBeside,
  )
  if ((!leavesFile && sources.size === 0) || changesObjects || callsWatched) return undefined
  if (actsAtOnce(statement)) return undefined
  // To read a constant costs one file. It is the calls that lead on and on.
  if (sources.size === 0 && findAll(statement, ({ type }) => CALLS.test(type)).length === 0) return undefined
  const at = scope.at(statement)
  // A call that stands alone is there for its effect, which shows once the file of its function is loaded.
  for (const { root, isCalled } of statement.type === 'ExpressionStatement' ? all : [])
    if (isCalled && root !== 'this' && root.kind === 'import') readImport(machine, scope, importOrigin(root), at)
  const deferred = new Deferred(machine, scope, statement, sources)
  // Its writes will not reach this path, so it counts as code that is not read for them.
  if (writes) releaseCode(machine, scope, statement, opaque(at))
  for (const binding of declaredBy(statement, scope)) {
    const slot = new Slot({ term: opaque(scope.at(binding.id)) }, undefined)
    slot.deferred = deferred
    scope.add(binding, slot)
    applyWaiting(machine, binding)
  }
  machine.forgetUnknowns()
  return deferred
}
