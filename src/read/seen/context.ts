import type { Node } from 'oxc-parser'
import type { Guard } from '../../interpret/guard.ts'
import type { Task, Visit } from '../../interpret/host.ts'
import type { Rivals, State } from '../../interpret/machine.ts'
import type { Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Reason } from '../../model/types/value.ts'
import type { Module } from '../../syntax/module.ts'
import type { Linker } from '../linker.ts'
import { ALWAYS } from '../../interpret/guard.ts'
import { Machine, START } from '../../interpret/machine.ts'
import { load, runModule } from '../../interpret/modules.ts'
import { Recording } from '../../interpret/recording.ts'
import { Scope } from '../../interpret/scope.ts'
import { once } from '../../model/utils/remembered.ts'

/** One reading of a head site, or of a file for a route, with all that it leads to. */
export interface Run extends Task {
  host: Linker
  /** Set when a value depends on the props of the component, so that each use of it may differ. */
  sawProps?: boolean
  /** What decides whether the tags and attributes that have been looked at are there. */
  undecided?: Set<Reason>
  /** Set when a known test has ruled out markup. */
  skipsMarkup?: boolean
}

/** A heap to look at values in. */
export interface Moment {
  run: Run
  state: State
}

/** The steps of a recording in which some code ran once. */
export interface Stretch {
  recording: Recording
  /** The heap in which its values are looked at. */
  end: State
  first: number
  last: number
  /** The node that holds that code. Absent for a whole file. */
  root?: Node
  scope: Scope
  facts: Guard
  rivals: Rivals
  /** The stretch that this one is cut from. */
  outer?: Stretch
}

/** Where the expressions of a file get their values from: one run of the file, of a function or of a statement. */
export interface Context {
  module: Module
  run: Run
  /** The code is run when it is first asked about. */
  stretch: () => Stretch
  /** Its arguments or props are those of one use. */
  isBound?: boolean
  /** The variables that the element has passed through, for the expressions inside one. */
  via?: Placed['via']
}

export function placed(node: Pick<Node, 'start' | 'end'>, { module, via }: Pick<Context, 'module' | 'via'>): Placed {
  return { span: module.spanOf(node), via }
}

/** Every machine of this layer works on a run. */
export const runOf = ({ task }: Machine): Run => task as Run

export function wholeOf(recording: Recording, scope: Scope, facts: Guard, root?: Node): Stretch {
  const last = recording.machine.log.length - 1
  return { recording, end: recording.end, first: 0, last, root, scope, facts, rivals: { server: 0, browser: 0 } }
}

/** A place in the code from which expressions can be worked out, such as the inside of an element. */
export function pointAt({ run, state }: Moment, scope: Scope, root: Node | undefined, isBound?: boolean): Context {
  const stretch = once(() => wholeOf(new Recording(new Machine(run, state)), scope, state.facts, root))
  return { module: scope.module, run, stretch, isBound }
}

export function momentOf({ run, stretch }: Context): Moment {
  const { end, facts } = stretch()
  return { run, state: { ...end, facts } }
}

/** Runs the top level of a file. A component is run anew for each use and each page, and a script only once. */
export function contextOf(module: Module, run: Run, use?: { props: () => Term; from: Context }): Context {
  const isShared = module.kind === 'script' || (!use && !run.visit)
  const stretch = once(() => {
    if (isShared && run.takesAllArmsIn !== module) {
      const { recording, scope } = load(run.host, module)
      return wholeOf(recording, scope, ALWAYS)
    }
    const from = use ? momentOf(use.from).state : START
    const recording = new Recording(new Machine(run, from))
    const scope = new Scope({ module, props: use?.props() })
    runModule(recording.machine, scope, recording)
    recording.finish()
    return wholeOf(recording, scope, from.facts)
  })
  return { module, run, stretch, isBound: use !== undefined }
}

export function newContext(module: Module, linker: Linker, visit?: Visit): Context {
  return contextOf(module, { host: linker, steps: 0, visit })
}
