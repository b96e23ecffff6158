import type { Node } from 'oxc-parser'
import type { Task } from '../../interpret/host.ts'
import type { Rivals, State, Step } from '../../interpret/machine.ts'
import type { Scope } from '../../interpret/scope.ts'
import type { Closure, Term } from '../../interpret/term.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { Run, Stretch } from './context.ts'
import { runFunction, scopeOfCall } from '../../interpret/call.ts'
import { release } from '../../interpret/escape.ts'
import { evaluate } from '../../interpret/expressions.ts'
import { Machine } from '../../interpret/machine.ts'
import { asMembers } from '../../interpret/objects.ts'
import { Recording } from '../../interpret/recording.ts'
import { execute } from '../../interpret/statements.ts'
import { NOTHING, opaque, traitOf } from '../../interpret/term.ts'
import { remembered, rememberedWeakly } from '../../model/utils/remembered.ts'
import { callTaking, isFunction, unwrap } from '../../syntax/script/tree.ts'
import { wholeOf } from './context.ts'

/** How sure it is that a node runs, once the function or file around it does. */
export interface Leg {
  /** Absent for the code that was asked about as a whole. */
  fn?: FunctionNode
  /** The function was called by the code around it, and not only taken to be. */
  isCalled?: boolean
  certain: Record<keyof Rivals, boolean>
  /** A known test rules it out. */
  isDormant?: boolean
}

/** One run of a node. */
export interface Found {
  /** Absent for a node that is no expression. */
  term?: Term
  stretch: Stretch
  /** One for each function on the way to the node, from the inside out. */
  legs: Leg[]
}

const RUNNABLE = /(?:Statement|Expression|Declaration|Literal|Identifier)$/
const IS_STATEMENT = /(?:Statement|Declaration)$/
// The nodes that run some of their parts only.
const BRANCHING = /^(?:If|Switch|Block|Labeled|For\w*|While|DoWhile)Statement$|^(?:Conditional|Logical)Expression$/
const ALWAYS_RUNS = { server: true, browser: true }
const MAY_RUN = { server: false, browser: false }

const certaintyOf = ({ rivals }: Step, start: Stretch): Leg['certain'] => ({
  server: rivals.server <= start.rivals.server,
  browser: rivals.browser <= start.rivals.browser,
})

export function stretchOf(
  { first, index, scope, facts, rivals }: Step,
  outer: Stretch,
  root: Node | undefined,
): Stretch {
  return { recording: outer.recording, end: outer.end, first, last: index, root, scope, facts, rivals, outer }
}

function stepsIn({ recording, first, last }: Stretch, node: Node): Step[] {
  return recording.stepsAt(node).filter(({ index }) => first <= index && index <= last)
}

const ownSteps = (stretch: Stretch, node: Node): Step[] =>
  stepsIn(stretch, node).filter(({ scope }) => scope.owner === stretch.scope.owner)

/** Runs a function from the given heap. Whoever has called it may then use what it returns. */
export function enterClosure(closure: Closure, args: readonly Term[], task: Task, state: State): Stretch {
  const { node } = closure
  const recording = new Recording(new Machine(task, state))
  const { machine } = recording
  const at = closure.scope.at(node)
  const call = { machine, args: asMembers(args), at, isAwaited: true }
  const scope = scopeOfCall(closure, call)
  const result = runFunction(closure, call, scope)
  recording.recover()
  release(machine, result, at)
  recording.finish()
  return wholeOf(recording, scope, state.facts, node)
}

function runNode(node: Node, scope: Scope, task: Task, state: State): Stretch & { term: Term } {
  const recording = new Recording(new Machine(task, state))
  const term = (IS_STATEMENT.test(node.type) && !isFunction(node) ? execute : evaluate)(recording.machine, scope, node)
  recording.finish()
  return { ...wholeOf(recording, scope, state.facts, node.parent ?? undefined), term }
}

const runsAfter = rememberedWeakly<object, (node: Node) => { stretch?: Stretch & { term?: Term } }>(() =>
  remembered(() => ({})),
)
const runsFor = rememberedWeakly<Run, (after: object) => object>(() => rememberedWeakly(() => ({})))

/** Code that the recording has not run is run once for all readings, unless a reading has answers of its own. */
function runOnce<Result extends Stretch>(run: Run, after: object, node: Node, work: (task: Task) => Result): Result {
  const isOwn = run.visit !== undefined || run.takesAllArmsIn !== undefined
  const kept = runsAfter(isOwn ? runsFor(run)(after) : after)(node)
  return (kept.stretch ??= work(isOwn ? run : { host: run.host, steps: 0 })) as Result
}

const endOf = ({ end, facts }: Stretch): State => ({ ...end, facts })

/** The runs of a function. One with parameters is taken by itself, unless it is a callback that is written in place. */
function runsOfFunction(
  fn: FunctionNode,
  stretch: Stretch,
  run: Run,
): { stretch: Stretch; legs: Leg[]; isCalled: boolean }[] {
  const isInPlace = callTaking(fn) !== undefined
  const bodies = fn.body && (isInPlace || fn.params.length === 0) ? stepsIn(stretch, unwrap(fn.body)) : []
  const calls = isInPlace ? bodies : bodies.slice(0, 1)
  if (calls.length > 0)
    return calls.map(step => ({
      stretch: stretchOf(step, stretch, fn),
      legs: [{ certain: certaintyOf(step, stretch) }],
      isCalled: true,
    }))
  return locate(fn, stretch, run).flatMap(({ term = NOTHING, stretch: around, legs }) => {
    const closure = traitOf(term, 'function')
    if (!closure) return []
    const args = fn.params.map(parameter => ({ ...opaque(closure.scope.at(parameter)), parameter: true }))
    const entered = runOnce(run, closure, fn, task => enterClosure(closure, args, task, endOf(around)))
    return { stretch: { ...entered, outer: stretch }, legs, isCalled: false }
  })
}

function combined(inner: Leg[], outer: Omit<Leg, 'fn'>): Leg[] {
  const last = inner.at(-1) ?? { certain: ALWAYS_RUNS }
  const certain = {
    server: last.certain.server && outer.certain.server,
    browser: last.certain.browser && outer.certain.browser,
  }
  return [...inner.slice(0, -1), { ...last, certain, isDormant: last.isDormant || outer.isDormant }]
}

/** The highest of the nodes that can be run by itself. `path` goes from the node that is sought upwards. */
function runnableIn(path: Node[]): Node | undefined {
  const isMarkup = (node: Node): boolean => node.type.startsWith('JSX')
  return path.findLast(
    (node, index) =>
      (index === 0 && isMarkup(node)) ||
      (RUNNABLE.test(node.type) && !isMarkup(node) && unwrap(node) === node && !node.type.startsWith('Export')),
  )
}

/** Runs a part of what the step ran, which the step itself has left out: the inside of an element, or a dormant arm. */
function runPart(node: Node, path: Node[], around: Step | undefined, stretch: Stretch, run: Run): Found[] {
  const start = around ? stretchOf(around, stretch, around.node.parent ?? undefined) : stretch
  if (around?.deferred) {
    const own = wholeOf(around.deferred.force(), around.scope, around.facts, start.root)
    // Its values are looked at in the heap at the end of the code around it, like any others.
    const found = locateWithin(node, { ...own, end: stretch.end, outer: stretch }, run)
    return found.map(each => ({ ...each, legs: combined(each.legs, { certain: certaintyOf(around, stretch) }) }))
  }
  const part = runnableIn(path)
  const isSkippable = around
    ? BRANCHING.test(around.node.type)
    : path.some(({ type }) => type === 'Program') && IS_STATEMENT.test(part?.type ?? '')
  const isInDoubt = isSkippable || around?.node.type === 'TryStatement'
  const certain = around ? certaintyOf(around, stretch) : ALWAYS_RUNS
  const leg = {
    certain: isInDoubt ? MAY_RUN : certain,
    isDormant: isSkippable && !stretch.recording.machine.hasSkipped,
  }
  if (!part) return [{ stretch: start, legs: [leg] }]
  const state = (around && traitOf(around.term, 'element')?.state) ?? endOf(start)
  const own = runOnce(run, around ?? stretch, part, task => runNode(part, start.scope, task, state))
  const inner = { ...own, outer: stretch }
  // What the part has not run either, as in an arm of an arm, is sought from there.
  const found = part === node ? [{ term: own.term, stretch: inner, legs: [] }] : locateWithin(node, inner, run, part)
  return found.map(each => ({ ...each, legs: combined(each.legs, leg) }))
}

function locateWithin(node: Node, stretch: Stretch, run: Run, ranAlready?: Node): Found[] {
  const path: Node[] = []
  for (let each: Node | null | undefined = node; each && each !== stretch.root; each = each.parent) path.push(each)
  const isOutside = stretch.root !== undefined && (path.at(-1)?.parent ?? undefined) !== stretch.root
  if (isOutside && stretch.outer) return locateWithin(node, stretch.outer, run)
  for (const file of stretch.recording.machine.task.withDormantCode ?? []) (run.withDormantCode ??= new Set()).add(file)
  const fn = isOutside ? undefined : path.slice(1).findLast(isFunction)
  if (fn)
    return runsOfFunction(fn, stretch, run).flatMap(({ stretch: inner, legs, isCalled }) =>
      locateWithin(node, inner, run).map(found => ({
        ...found,
        legs: [
          ...found.legs.map((leg, index, all) => (index === all.length - 1 ? { ...leg, fn, isCalled } : leg)),
          ...legs,
        ],
      })),
    )
  if (isOutside) return runPart(node, [node], undefined, stretch, run)
  const depth = path.findIndex(each => ownSteps(stretch, each).length > 0)
  const steps = depth < 0 ? [] : ownSteps(stretch, path[depth] ?? node)
  if (depth === 0)
    return steps.map(step => ({
      term: step.term,
      stretch: stretchOf(step, stretch, node.parent ?? undefined),
      legs: [{ certain: certaintyOf(step, stretch) }],
    }))
  if (depth < 0)
    return runPart(node, ranAlready ? path.slice(0, path.indexOf(ranAlready)) : path, undefined, stretch, run)
  const parts = path.slice(0, depth)
  // An arm that no round of a loop takes is looked at once.
  return (BRANCHING.test(steps[0]?.node.type ?? '') ? steps.slice(0, 1) : steps).flatMap(step =>
    runPart(node, parts, step, stretch, run),
  )
}

/** Each run of the node within the stretch. Code that did not run there is run now, apart from the live heap. */
export const locate = (node: Node, stretch: Stretch, run: Run): Found[] => locateWithin(unwrap(node), stretch, run)
