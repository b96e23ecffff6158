import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Module } from '../syntax/module.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Deferred } from './defer.ts'
import type { Guard } from './guard.ts'
import type { Cell } from './heap.ts'
import type { Task } from './host.ts'
import type { Scope } from './scope.ts'
import type { Contents, HeapObject, Opaque, Term } from './term.ts'
import { narrowedBy } from './choice.ts'
import { ALWAYS, canBothHold, IN_BROWSER, ON_SERVER } from './guard.ts'
import { contentIn, EMPTY_HEAP, Layer, now, writeTo } from './heap.ts'
import { MAX_ARMS_AT_ONCE, MAX_STEPS, MAX_STEPS_AT_ONCE } from './limits.ts'
import { givenUp, NOTHING, opaque } from './term.ts'

// An arm takes about as long as this many steps.
const ARM_COST = 10

/** A stretch of time in which another arm ran. The cells that it made do not exist on this path. */
export interface Absence {
  from: number
  to: number
  parent: Absence | undefined
  depth: number
}
export const NO_ABSENCE: Absence = { from: 0, to: 0, parent: undefined, depth: 0 }

/** A moment on one path through the code. */
export interface State {
  layer: Layer
  facts: Guard
  time: number
  absence: Absence
}

export const START: State = { layer: EMPTY_HEAP, facts: ALWAYS, time: 0, absence: NO_ABSENCE }

/** A path, and the value that it has come to. */
export interface Outcome {
  state: State
  term: Term
}

/** A path that has left by `return`, `break`, `continue` or `throw`, and waits for the place that it goes on from. */
export interface Exit extends Outcome {
  kind: 'return' | 'break' | 'continue' | 'throw'
  label?: string
}

/** On each side, the number of other paths that a run may be on. Code is certain to run while that has not grown. */
export interface Rivals {
  server: number
  browser: number
}

/** One run of an expression or a statement. Those of its parts stand before it in the log, starting at `first`. */
export interface Step {
  node: Node
  term: Term
  scope: Scope
  facts: Guard
  rivals: Rivals
  first: number
  index: number
  /** Present if the statement was put off. */
  deferred?: Deferred
}

/** Runs one path of code at a time, over its own view of the heap. */
export class Machine {
  readonly task: Task
  layer: Layer
  facts: Guard
  absence = NO_ABSENCE
  rivals: Rivals = { server: 0, browser: 0 }
  /** True from an exit until the path is joined with one that goes on. Nothing runs meanwhile. */
  isOver = false
  /** Where the last path ended that nothing catches. */
  lastThrow: State | undefined
  exits: Exit[] = []
  /** True once code was passed over at a limit, so that what is not in the log may have run all the same. */
  hasSkipped = false
  /** The number of `try` blocks around the code. Without one, nobody needs to know where it may throw. */
  catchers = 0
  readonly log: Step[] = []
  /** For each call of unread code, the objects that it was given as they were before. */
  readonly untouched = new Map<Node, Map<HeapObject, Contents>>()
  /** What is to happen to a variable once it is declared, because a function that uses it has been given away. */
  readonly onDeclaration = new Map<Binding, (() => void)[]>()
  /** The functions that are running, each with the number of rivals at its call. */
  readonly calls: { node: Node; rivals: Rivals }[] = []
  /** Stands for the time since unread code last ran, in which an unknown object keeps its members. */
  epoch = {}
  /** Counts the writes, so that a computed value can tell that nothing has changed. */
  version = 0
  /** Present in work that is not awaited. `reads` is set from the moment that it first waits. */
  detached: { reads?: Map<Cell, unknown> } | undefined
  /** The machine for which this one runs a statement that was put off. */
  standsInFor: Machine | undefined
  /** The file whose code it has started with. */
  home: Module | undefined
  private stepLimit: number | undefined
  private arms = 0

  constructor(task: Task, from = START) {
    this.task = task
    this.layer = new Layer(from.layer, this)
    this.facts = from.facts
  }

  get isSpent(): boolean {
    return this.task.steps > (this.stepLimit ?? MAX_STEPS) || this.isLost
  }

  get hasShare(): boolean {
    return this.stepLimit !== undefined
  }

  /** So much of the present call or loop depends on the running app that little of its result could be known. */
  get isLost(): boolean {
    return this.arms > MAX_ARMS_AT_ONCE
  }

  /** What stands for the result of code that is not run, since a limit is spent. */
  givenUp(at: Placed): Opaque {
    if (this.isLost) return { ...opaque(at), reason: `it is past the limit of ${MAX_ARMS_AT_ONCE} undecided branches` }
    return givenUp(at, `${this.task.steps > MAX_STEPS ? MAX_STEPS : MAX_STEPS_AT_ONCE} steps`)
  }

  /** Gives a call or a loop its share of the budget, unless it is part of one that has a share. */
  withShare<Result>(work: () => Result): Result {
    if (this.stepLimit !== undefined) return work()
    this.stepLimit = Math.min(this.task.steps + MAX_STEPS_AT_ONCE, MAX_STEPS)
    const result = work()
    this.stepLimit = undefined
    this.arms = 0
    return result
  }

  countArm(): void {
    this.task.steps += ARM_COST
    if (this.stepLimit !== undefined) this.arms++
  }

  read<Content>(cell: Cell<Content>): Content {
    const content = contentIn(this.layer, cell)
    this.detached?.reads?.set(cell, content)
    return content
  }

  write<Content>(cell: Cell<Content>, content: Content): void {
    this.version++
    writeTo(this.layer, cell, content)
  }

  /** The contents of an object, in a copy that this path may change. */
  edit(object: HeapObject): Contents {
    const contents = this.read(object)
    this.version++
    if (object.birth === this.layer || this.layer.writes?.has(object)) return contents
    const copy = { ...contents, properties: new Map(contents.properties), members: contents.members?.slice() }
    // Copying is work too: a step for every sixteen parts.
    this.task.steps += (copy.properties.size + (copy.members?.length ?? 0)) >> 4
    this.write(object, copy)
    return copy
  }

  forgetUnknowns(): void {
    this.epoch = {}
  }

  narrowed(term: Term): Term {
    return narrowedBy(this.facts, term)
  }

  /** The present moment. Later writes do not change it. */
  save(): State {
    const layer = this.layer.writes ? this.layer : (this.layer.parent ?? EMPTY_HEAP)
    this.layer = new Layer(layer, this)
    return { layer, facts: this.facts, time: now(), absence: this.absence }
  }

  resume({ layer, facts, time, absence }: State): void {
    this.layer = new Layer(layer, this)
    this.facts = facts
    this.absence = time === now() ? absence : { from: time, to: now(), parent: absence, depth: absence.depth + 1 }
    this.isOver = false
    this.version++
  }

  /** Counts a path with these facts as a rival, or with `-1` takes it back. */
  countRival(facts: Guard, change: number): void {
    const { server, browser } = this.rivals
    this.rivals = {
      server: server + (canBothHold(facts, ON_SERVER) ? change : 0),
      browser: browser + (canBothHold(facts, IN_BROWSER) ? change : 0),
    }
  }

  /** Ends the present path. A throw is no rival: a page that fails has no head to speak of. */
  leave(kind: Exit['kind'], term: Term = NOTHING, label?: string): Term {
    if (this.isOver) return NOTHING
    const state = this.save()
    if (kind !== 'throw') this.countRival(state.facts, 1)
    if (kind !== 'throw' || this.catchers > 0) this.exits.push({ kind, label, state, term })
    else this.lastThrow = state
    this.isOver = true
    return NOTHING
  }

  /** Takes the exits that end here, of those that were made since the mark. */
  takeExits(mark: number, endsHere: (exit: Exit) => boolean): Exit[] {
    if (this.exits.length === mark) return []
    const recent = this.exits.splice(mark)
    const taken = recent.filter(endsHere)
    this.exits.push(...recent.filter(exit => !endsHere(exit)))
    for (const { kind, state } of taken) if (kind !== 'throw') this.countRival(state.facts, -1)
    return taken
  }

  /** Notes that some runs may throw here. */
  mayThrow(at: Placed): void {
    if (this.catchers === 0 || this.isOver) return
    const state = this.save()
    const last = this.exits.at(-1)
    const isNoted = last?.kind === 'throw' && last.term.kind === 'unknown' && last.state.layer === state.layer
    if (!isNoted || last.state.facts !== state.facts) this.exits.push({ kind: 'throw', state, term: opaque(at) })
  }

  /**
   * The language throws here. A working site does not, so outside a `try` the likelier cause is a gap in what we know,
   * and the path goes on with an unknown value.
   */
  fail(at: Placed, error: Term = opaque(at)): Term {
    return this.catchers > 0 ? this.leave('throw', error) : opaque(at)
  }
}
