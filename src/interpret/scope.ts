import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Module } from '../syntax/module.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { FunctionNode } from '../syntax/script/tree.ts'
import type { Call } from './call.ts'
import type { Slot, Term } from './term.ts'

/** One run of a file. */
export interface Instance {
  module: Module
  /** What one use of a component passes. Absent where no use is known. */
  props?: Term
  /** The props as the script declares them, which the template of a Vue component reads by their bare names. */
  declaredProps?: { term: Term; declaration: Node }
}

/** The variables of one run of a file, a function or a block. */
export class Scope {
  readonly instance: Instance
  readonly parent: Scope | undefined
  /** The scope of the nearest function or file, which holds its `var`s. */
  readonly owner: Scope
  /** Present on the scope of a function. */
  readonly entry: { node: FunctionNode; call: Call } | undefined
  /** Keyed by name for a variable that is assigned without a declaration. */
  private slots: Map<Binding | string, Slot> | undefined

  constructor(around: Scope | Instance, entry?: Scope['entry']) {
    this.parent = around instanceof Scope ? around : undefined
    this.instance = around instanceof Scope ? around.instance : around
    this.entry = entry
    this.owner = entry || !this.parent ? this : this.parent.owner
  }

  get module(): Module {
    return this.instance.module
  }

  get top(): Scope {
    return this.parent?.top ?? this
  }

  at({ start, end }: Pick<Node, 'start' | 'end'>): Placed {
    return { span: { file: this.instance.module.path, start, end } }
  }

  slotOf(variable: Binding | string): Slot | undefined {
    return this.slots?.get(variable) ?? this.parent?.slotOf(variable)
  }

  ownSlots(): ReadonlyMap<Binding | string, Slot> {
    return this.slots ?? new Map()
  }

  add(variable: Binding | string, slot: Slot): void {
    ;(this.slots ??= new Map()).set(variable, slot)
  }

  /** The call that gives `this` and `arguments` their meaning here. */
  methodCall(): Scope['entry'] {
    const { entry, parent } = this.owner
    return entry?.node.type === 'ArrowFunctionExpression' ? parent?.methodCall() : entry
  }

  /** Whether some function around this scope has parameters, so that its callers decide what it does. */
  hasParameters(): boolean {
    const { entry, parent } = this.owner
    return entry !== undefined && (entry.node.params.length > 0 || (parent?.hasParameters() ?? false))
  }
}
