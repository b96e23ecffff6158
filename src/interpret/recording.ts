import type { Node } from 'oxc-parser'
import type { State, Step } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Term } from './term.ts'
import { contains } from '../model/types/span.ts'
import { unwrap } from '../syntax/script/tree.ts'
import { evaluate } from './expressions.ts'
import { Machine } from './machine.ts'

/** All that one machine has done, to be looked into afterwards. */
export class Recording {
  readonly machine: Machine
  /** The heap at the end. It has what was done to an object after a step saw it, as a head library would find it. */
  end: State
  private readonly byNode = new Map<Node, Step[]>()
  private indexed = 0

  constructor(machine: Machine) {
    this.machine = machine
    this.end = machine.save()
  }

  /** Goes on from where the code has thrown, if no path has come to its end. */
  recover(): void {
    const { machine } = this
    if (machine.isOver) machine.resume(machine.exits.at(-1)?.state ?? machine.lastThrow ?? machine.save())
  }

  finish(): State {
    this.recover()
    return (this.end = this.machine.save())
  }

  /** Each run of the node, in order. */
  stepsAt(node: Node): readonly Step[] {
    const { log } = this.machine
    for (; this.indexed < log.length; this.indexed++) {
      const step = log[this.indexed] as Step
      const known = this.byNode.get(step.node)
      if (known) known.push(step)
      else this.byNode.set(step.node, [step])
    }
    return this.byNode.get(node) ?? []
  }

  /** The value of an expression at the top level of a file. */
  termOf(expression: Node, scope: Scope): Term | undefined {
    const node = unwrap(expression)
    if (node.type === 'Literal') return evaluate(new Machine(this.machine.task), scope, node)
    const step = this.machine.log.findLast(each => each.node === node || (each.deferred && contains(each.node, node)))
    return step?.deferred ? step.deferred.force().termOf(node, scope) : step?.term
  }
}
