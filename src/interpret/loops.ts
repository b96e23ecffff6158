import type { Node } from 'oxc-parser'
import type { NodeOf } from '../syntax/script/tree.ts'
import type { Exit, Machine } from './machine.ts'
import type { Member, Term } from './term.ts'
import { entriesOf } from './builtins/objects.ts'
import { evaluate } from './expressions.ts'
import { branch, forEachAtom, truthIn } from './fork.ts'
import { MAX_ITEMS } from './limits.ts'
import { iterated } from './members.ts'
import { isList, liveMembers } from './objects.ts'
import { bindPattern } from './patterns.ts'
import { awaited } from './promises.ts'
import { forEachMember, repeat } from './repeat.ts'
import { Scope } from './scope.ts'
import { execute, until } from './statements.ts'
import { skip } from './steps.ts'
import { givenUp, knownAt, NOTHING, opaque, Slot, TRUTHY } from './term.ts'
import { assign, declare } from './variables.ts'

type Counting = NodeOf<'ForStatement' | 'WhileStatement' | 'DoWhileStatement'>
type Walking = NodeOf<'ForInStatement' | 'ForOfStatement'>

// Rounds that may each leave the loop under a test that is not decided. After these, the loop is taken as a whole.
const MAX_OPEN_ROUNDS = 16

function hasLabel(node: Node, label: string): boolean {
  const { parent } = node
  return parent?.type === 'LabeledStatement' && (parent.label.name === label || hasLabel(parent, label))
}

function executeBody(machine: Machine, scope: Scope, loop: Counting | Walking): void {
  const continues = ({ kind, label }: Exit): boolean => kind === 'continue' && (!label || hasLabel(loop, label))
  until(machine, scope.at(loop), continues, () => execute(machine, scope, loop.body))
}

/** Each round of a `for` has variables of its own, which the functions made in it keep. */
function nextRound(machine: Machine, outer: Scope, scope: Scope): Scope {
  const next = new Scope(outer)
  for (const [variable, slot] of scope.ownSlots()) next.add(variable, new Slot(machine.read(slot), machine.layer))
  return next
}

function executeCounting(machine: Machine, outer: Scope, loop: Counting): void {
  const at = outer.at(loop)
  const [init, update] = loop.type === 'ForStatement' ? [loop.init, loop.update] : []
  let scope = new Scope(outer)
  const test = (): Term => (loop.test ? evaluate(machine, scope, loop.test) : knownAt(true, at))
  const leave = (): Term => machine.leave('break')
  const round = (isCounted: boolean): Term => {
    executeBody(machine, scope, loop)
    if (isCounted) scope = nextRound(machine, outer, scope)
    return update ? evaluate(machine, scope, update) : NOTHING
  }
  if (init) (init.type === 'VariableDeclaration' ? execute : evaluate)(machine, scope, init)
  if (loop.type === 'DoWhileStatement') round(true)
  const exits = machine.exits.length
  for (let rounds = 0; !machine.isOver; rounds++) {
    const term = test()
    const truth = truthIn(machine, term)
    if (truth === false) return
    const limit = machine.isSpent ? machine.givenUp(at) : rounds >= MAX_ITEMS && givenUp(at, `${MAX_ITEMS} rounds`)
    if (truth && !limit && machine.exits.length - exits < MAX_OPEN_ROUNDS) {
      round(true)
      continue
    }
    // The test has run already, and may have had an effect. So each further round ends with the next test.
    branch(machine, term, TRUTHY, at, () => NOTHING, leave)
    return repeat(machine, limit || (truth ? opaque(at) : term), at, () => {
      round(false)
      branch(machine, test(), TRUTHY, at, () => NOTHING, leave)
    })
  }
}

function executeWalking(machine: Machine, outer: Scope, loop: Walking): void {
  const { left, right } = loop
  const at = outer.at(loop)
  const visit = (given: Term): void => {
    const scope = new Scope(outer)
    const term = loop.type === 'ForOfStatement' && loop.await ? awaited(machine, given, at) : given
    const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : left
    if (pattern) bindPattern(machine, scope, pattern, term, pattern === left ? assign : declare)
    executeBody(machine, scope, loop)
  }
  forEachAtom(machine, evaluate(machine, outer, right), at, source => {
    const isLive = loop.type === 'ForOfStatement' && source.kind === 'object' && isList(source)
    let members: Member[] = []
    if (loop.type === 'ForInStatement') members = entriesOf(machine, source, 'keys', at)
    else if (!isLive) members = iterated(machine, source, outer.at(right))
    forEachMember(machine, isLive ? liveMembers(machine, source) : index => members[index], at, visit)
    return NOTHING
  })
}

export function executeLoop(machine: Machine, scope: Scope, loop: Counting | Walking): void {
  if (machine.isSpent) return void skip(machine, scope, loop, machine.givenUp(scope.at(loop)))
  const isWalking = loop.type === 'ForInStatement' || loop.type === 'ForOfStatement'
  machine.withShare(() => (isWalking ? executeWalking(machine, scope, loop) : executeCounting(machine, scope, loop)))
}
