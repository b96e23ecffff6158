import type { Node } from 'oxc-parser'
import type { State } from '../../interpret/machine.ts'
import type { Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Abstract } from './abstract.ts'
import type { Context, Moment } from './context.ts'
import type { Found } from './locate.ts'
import { START } from '../../interpret/machine.ts'
import { readImport } from '../../interpret/modules.ts'
import { Scope } from '../../interpret/scope.ts'
import { withVia } from '../../interpret/term.ts'
import { ancestorsOf, isFunction, unwrap } from '../../syntax/script/tree.ts'
import { either, unknownAt } from './abstract.ts'
import { placed } from './context.ts'
import { locate } from './locate.ts'
import { beforeHandOver, seen, seenAfter } from './view.ts'

/** The heap at the end. Where the node is an argument of unread code, it is without what that code may have done. */
function heapFor(node: Node, { stretch: { recording, end, facts } }: Found, context: Context): State {
  const state = { ...end, facts }
  const { untouched } = recording.machine
  if (untouched.size === 0) return state
  for (const around of ancestorsOf(node)) {
    if (isFunction(around)) break
    if (untouched.has(around)) return beforeHandOver({ run: context.run, state }, recording.machine, around).state
  }
  return state
}

/** Each value that the expression has in the context, with the heap to look at it in. */
export function termsAt(expression: Node, context: Context): { term: Term; moment: Moment }[] {
  const node = unwrap(expression)
  return locate(node, context.stretch(), context.run).flatMap(found =>
    found.term
      ? { term: withVia(found.term, context.via), moment: { run: context.run, state: heapFor(node, found, context) } }
      : [],
  )
}

/** What the expression may be, wherever in the context's file it stands. */
export function evaluate(expression: Node, context: Context): Abstract {
  const at = placed(expression, context)
  const views = termsAt(expression, context).map(({ term, moment }) => seen(term, moment))
  return views.length > 1 ? either(views, at.span) : (views[0] ?? unknownAt(at))
}

/** What the context's file gets under a name from outside it. That file itself is not run for this. */
export function evaluateImport(origin: Origin, at: Placed, { module, run }: Pick<Context, 'module' | 'run'>): Abstract {
  const scope = new Scope({ module })
  return seenAfter({ run, state: START }, machine => readImport(machine, scope, origin, at))
}
