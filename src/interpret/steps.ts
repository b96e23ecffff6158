import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Opaque, Term } from './term.ts'
import { releaseCode } from './escape.ts'
import { branch, eitherWay, runsWhere } from './fork.ts'
import { MAX_DEPTH } from './limits.ts'
import { givenUp, NOTHING } from './term.ts'

// Machines start each other, as for an import, and all share one stack.
let depth = 0
// A call through a model takes about as much of the stack as this many steps.
const NESTED_COST = 3

/** What a helper in another file does step by step is of no interest afterwards, unless that file is watched. */
function isLogged({ home, task }: Machine, { module }: Scope): boolean {
  return module === home || task.host.isWatched(module.path)
}

/** Runs one expression or statement within the budgets, and logs it. */
export function step(
  machine: Machine,
  scope: Scope,
  node: Node,
  run: (machine: Machine, scope: Scope, node: Node) => Term,
): Term {
  if (machine.isOver) return NOTHING
  const { log, facts, rivals } = machine
  const first = log.length
  machine.task.steps++
  machine.home ??= scope.module
  depth++
  try {
    const term =
      depth > MAX_DEPTH
        ? skip(machine, scope, node, givenUp(scope.at(node), `${MAX_DEPTH} levels`))
        : run(machine, scope, node)
    if (isLogged(machine, scope)) log.push({ node, term, scope, facts, rivals, first, index: log.length })
    return term
  } finally {
    depth--
  }
}

/** Does work that is no step of the app's code, and may still lead back to itself, such as a modelled getter. */
export function nested(at: Placed, work: () => Term): Term {
  depth += NESTED_COST
  try {
    return depth > MAX_DEPTH + NESTED_COST ? givenUp(at, `${MAX_DEPTH} levels`) : work()
  } finally {
    depth -= NESTED_COST
  }
}

/** Passes over code that is past a limit. Whatever it may write is unknown from here on. */
export function skip(machine: Machine, scope: Scope, node: Node, gap: Opaque): Term {
  machine.hasSkipped = true
  releaseCode(machine, scope, node, gap)
  return gap
}

/** Runs the arms of a test that the code writes, and notes a switch that rules one out. */
export function choose(
  machine: Machine,
  scope: Scope,
  node: Node,
  test: { term: Term; outcomes: number },
  [yes, no]: [() => Term, () => Term],
): Term {
  const { task } = machine
  const at = scope.at(node)
  const mayPass = runsWhere(machine, test.term, test.outcomes) !== undefined
  const isDecided = !mayPass || runsWhere(machine, test.term, ~test.outcomes) === undefined
  // What follows `||` or `??` is a fallback, and no other setting of a switch.
  const isSwitch = 'operator' in node ? node.operator === '&&' && !mayPass : isDecided
  if (isSwitch && !scope.hasParameters()) {
    if (task.takesAllArmsIn === scope.module) return eitherWay(machine, [], at, [yes, no])
    ;(task.withDormantCode ??= new Set()).add(scope.module)
  }
  if (isDecided) return mayPass ? yes() : no()
  return branch(machine, test.term, test.outcomes, at, yes, no)
}
