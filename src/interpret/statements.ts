import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { NodeOf } from '../syntax/script/tree.ts'
import type { Exit, Machine } from './machine.ts'
import type { Term } from './term.ts'
import { groupBy } from '../model/utils/group.ts'
import { exportName } from '../syntax/script/exports.ts'
import { evaluateClass } from './classes.ts'
import { declaredProp } from './components.ts'
import { defer } from './defer.ts'
import { closureOf, evaluate } from './expressions.ts'
import { branch, joinPaths, joinWith } from './fork.ts'
import { executeLoop } from './loops.ts'
import { define, newObject, propertyWith } from './objects.ts'
import { binary } from './operators.ts'
import { bindPattern } from './patterns.ts'
import { Scope } from './scope.ts'
import { choose, step } from './steps.ts'
import { knownAt, NOTHING, TRUTHY } from './term.ts'
import { declare } from './variables.ts'

export function execute(machine: Machine, scope: Scope, statement: Node): Term {
  if (statement.type === 'FunctionDeclaration' || machine.isOver) return NOTHING
  const deferred = defer(machine, scope, statement)
  if (!deferred) return step(machine, scope, statement, executeNode)
  const { log, facts, rivals } = machine
  log.push({ node: statement, term: NOTHING, scope, facts, rivals, first: log.length, index: log.length, deferred })
  return NOTHING
}

/** Functions can be called from anywhere in their block. */
export function hoist(machine: Machine, scope: Scope, statements: readonly Node[]): void {
  for (const statement of statements) {
    const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
    const node = isExport ? statement.declaration : statement
    if (node?.type !== 'FunctionDeclaration') continue
    const closure = step(machine, scope, node, () => closureOf(machine, scope, node))
    if (node.id) declare(machine, scope, node.id, closure)
  }
}

function executeAll(machine: Machine, scope: Scope, statements: readonly Node[]): void {
  for (const statement of statements) execute(machine, scope, statement)
}

function executeNode(machine: Machine, scope: Scope, node: Node): Term {
  switch (node.type) {
    case 'ExpressionStatement':
      evaluate(machine, scope, node.expression)
      break
    case 'VariableDeclaration':
      if (!node.declare) for (const declarator of node.declarations) declareVariable(machine, scope, node, declarator)
      break
    case 'BlockStatement':
    case 'StaticBlock': {
      const inner = scope.entry?.node.body === node ? scope : new Scope(scope)
      hoist(machine, inner, node.body)
      executeAll(machine, inner, node.body)
      break
    }
    case 'ReturnStatement':
      return machine.leave(
        'return',
        node.argument ? evaluate(machine, scope, node.argument) : knownAt(undefined, scope.at(node)),
      )
    case 'ThrowStatement':
      return machine.leave('throw', evaluate(machine, scope, node.argument))
    case 'BreakStatement':
    case 'ContinueStatement':
      return machine.leave(node.type === 'BreakStatement' ? 'break' : 'continue', NOTHING, node.label?.name)
    case 'IfStatement': {
      const test = { term: evaluate(machine, scope, node.test), outcomes: TRUTHY }
      const arm = (inner: Node | null) => (): Term => (inner ? execute(machine, scope, inner) : NOTHING)
      return choose(machine, scope, node, test, [arm(node.consequent), arm(node.alternate)])
    }
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      until(machine, scope.at(node), isPlainBreak, () => executeLoop(machine, scope, node))
      break
    case 'SwitchStatement':
      until(machine, scope.at(node), isPlainBreak, () => executeSwitch(machine, new Scope(scope), node))
      break
    case 'LabeledStatement':
      until(
        machine,
        scope.at(node),
        ({ label }) => label === node.label.name,
        () => execute(machine, scope, node.body),
      )
      break
    case 'TryStatement':
      executeTry(machine, scope, node)
      break
    case 'ClassDeclaration': {
      const term = evaluateClass(machine, scope, node)
      if (node.id) declare(machine, scope, node.id, term)
      return term
    }
    case 'TSEnumDeclaration':
      if (!node.declare) declare(machine, scope, node.id, evaluateEnum(machine, scope, node))
      break
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration': {
      const { declaration } = node
      if (declaration) (declaration.type.endsWith('Declaration') ? execute : evaluate)(machine, scope, declaration)
    }
  }
  return NOTHING
}

const isPlainBreak = ({ kind, label }: Exit): boolean => kind === 'break' && label === undefined

/** Does the work, and goes on from its end and from each exit that leads there. */
export function until(machine: Machine, at: Placed, leadsHere: (exit: Exit) => boolean, work: () => unknown): void {
  const mark = machine.exits.length
  work()
  joinWith(machine, machine.takeExits(mark, leadsHere), NOTHING, at)
}

function declareVariable(
  machine: Machine,
  scope: Scope,
  statement: NodeOf<'VariableDeclaration'>,
  { id, init }: NodeOf<'VariableDeclarator'>,
): void {
  if (!init && statement.kind === 'var') return
  const start = (): Term => (init ? evaluate(machine, scope, init) : knownAt(undefined, scope.at(id)))
  bindPattern(machine, scope, id, declaredProp(machine, scope, statement, id, start) ?? start(), declare)
}

function evaluateEnum(machine: Machine, scope: Scope, node: NodeOf<'TSEnumDeclaration'>): Term {
  const object = newObject(machine, scope.at(node))
  let previous: Term = knownAt(-1, object)
  for (const member of node.body.members) {
    const at = scope.at(member)
    previous = member.initializer
      ? evaluate(machine, scope, member.initializer)
      : binary(machine, '+', previous, knownAt(1, at), at)
    define(machine, object, exportName(member.id), propertyWith(previous, at), at)
  }
  return object
}

function executeSwitch(machine: Machine, scope: Scope, node: NodeOf<'SwitchStatement'>): void {
  const { cases } = node
  const at = scope.at(node)
  const subject = evaluate(machine, scope, node.discriminant)
  hoist(
    machine,
    scope,
    cases.flatMap(({ consequent }) => consequent),
  )
  // Each test that passes leaves for its case, as a labelled break would. No code can spell these labels.
  const labelOf = (index: number): string => `case ${node.start} ${index}`
  const mark = machine.exits.length
  cases.forEach(({ test }, index) => {
    const matches = test && binary(machine, '===', machine.narrowed(subject), evaluate(machine, scope, test), at)
    if (matches)
      branch(
        machine,
        matches,
        TRUTHY,
        at,
        () => machine.leave('break', NOTHING, labelOf(index)),
        () => NOTHING,
      )
  })
  const fallback = cases.findIndex(({ test }) => !test)
  machine.leave('break', NOTHING, fallback < 0 ? undefined : labelOf(fallback))
  cases.forEach(({ consequent }, index) => {
    joinWith(
      machine,
      machine.takeExits(mark, ({ label }) => label === labelOf(index)),
      NOTHING,
      at,
    )
    executeAll(machine, scope, consequent)
  })
}

/** Does the work, and runs the handler from wherever that may throw. */
export function attempt(machine: Machine, at: Placed, work: () => Term, handle: (error: Term) => Term): Term {
  const mark = machine.exits.length
  machine.catchers++
  const term = work()
  machine.catchers--
  const thrown = machine.takeExits(mark, ({ kind }) => kind === 'throw')
  if (thrown.length === 0) return term
  const finished = machine.isOver ? [] : [{ state: machine.save(), term }]
  const error = joinPaths(machine, thrown, at)
  for (const { state } of finished) machine.countRival(state.facts, 1)
  const handled = handle(error)
  for (const { state } of finished) machine.countRival(state.facts, -1)
  return joinWith(machine, finished, handled, at)
}

function executeTry(machine: Machine, scope: Scope, node: NodeOf<'TryStatement'>): void {
  const { block, handler, finalizer } = node
  const at = scope.at(node)
  const mark = machine.exits.length
  const work = (): Term => execute(machine, scope, block)
  if (!handler) work()
  else
    attempt(machine, at, work, error => {
      const inner = new Scope(scope)
      if (handler.param) bindPattern(machine, inner, handler.param, error, declare)
      return execute(machine, inner, handler.body)
    })
  if (!finalizer) return
  const finished = machine.isOver ? undefined : machine.save()
  const exits = machine.takeExits(mark, () => true)
  for (const [, same] of groupBy(exits, ({ kind, label }) => `${kind} ${label}`)) {
    const term = joinPaths(machine, same, at)
    execute(machine, scope, finalizer)
    if (same[0]) machine.leave(same[0].kind, term, same[0].label)
  }
  if (!finished) return
  machine.resume(finished)
  execute(machine, scope, finalizer)
}
