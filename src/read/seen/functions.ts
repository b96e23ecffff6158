import type { CallExpression } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { Abstract, FunctionValue } from './abstract.ts'
import type { Context, Run } from './context.ts'
import { perform } from '../../interpret/call.ts'
import { asMembers } from '../../interpret/objects.ts'
import { traitOf } from '../../interpret/term.ts'
import { once } from '../../model/utils/remembered.ts'
import { unwrap } from '../../syntax/script/tree.ts'
import { mapAlternatives, pastLimit, unknownAt } from './abstract.ts'
import { lift } from './lift.ts'
import { enterClosure, stretchOf } from './locate.ts'
import { promised, seenAfter, sourceOf } from './view.ts'

/** Props belong to whoever passes them, so code that is not read is taken to leave their top level alone. */
export function liftProps(props: Abstract): ReturnType<typeof lift> {
  const term = lift(props)
  if (term.kind === 'object') term.target.isReadOnly = true
  return term
}

/** The context inside the function for a call with these arguments, such as the props of a component. */
export function enter(fn: FunctionValue, args: Abstract[], run?: Run): Context {
  const source = sourceOf(fn)
  const closure = source && traitOf(source.term, 'function')
  if (!closure) throw new Error('Only a function that the interpreter has made can be entered.')
  const own = run ?? source.moment.run
  const stretch = once(() => enterClosure(closure, args.map(liftProps), own, source.moment.state))
  return { module: fn.module, run: own, stretch, isBound: args.length > 0 }
}

/** The functions that a call has entered, each with the context inside it. `context` is one run of the call. */
export function enteredBy(call: CallExpression, context: Context): { node: FunctionNode; context: Context }[] {
  const stretch = context.stretch()
  return stretch.recording.machine.log.slice(stretch.first, stretch.last).flatMap(step => {
    const { entry, module } = step.scope
    const isBody =
      entry?.call.written?.node === call && entry.node.body !== null && unwrap(entry.node.body) === step.node
    if (!isBody) return []
    const inner = { ...stretchOf(step, stretch, entry.node), outer: undefined }
    return { node: entry.node, context: { module, run: context.run, stretch: () => inner, isBound: true } }
  })
}

/** A function of the app's, or a modelled one. */
export const isCallable = (value: Abstract): boolean =>
  value.kind === 'function' || sourceOf(value)?.term.kind === 'native'

/** What calling the value returns, once that has been awaited. */
export function invoke(callee: Abstract, args: Abstract[], at: Placed): Abstract {
  return mapAlternatives(callee, fn => {
    const source = sourceOf(fn)
    if (!source || !isCallable(fn)) return fn.kind === 'unknown' ? { ...fn, span: at.span } : unknownAt(at)
    const members = asMembers(args.map(argument => lift(argument)))
    const result = seenAfter(source.moment, machine =>
      perform(source.term, { machine, args: members, at, isAwaited: true }),
    )
    return fn.kind === 'function' && fn.node.async ? promised(result) : result
  })
}

/** What an object or a list is like once the function has been called with it, and with the other arguments. */
export function afterCall(callee: Abstract, subject: Abstract, others: Abstract[]): Abstract {
  const source = sourceOf(callee)
  if (!source) return unknownAt(callee)
  const term = lift(subject)
  const args = asMembers([term, ...others.map(argument => lift(argument))])
  return seenAfter(
    source.moment,
    machine => (perform(source.term, { machine, args, at: callee, isAwaited: true }), term),
  )
}

// A getter may return a ref that holds a getter; nobody goes further.
const MAX_INDIRECTIONS = 6

/** What unhead makes of a value: it calls getters and looks into refs. */
export function settle(value: Abstract, depth = 0): Abstract {
  return mapAlternatives(value, option => {
    if (option.kind !== 'function' && option.kind !== 'ref') return option
    if (depth > MAX_INDIRECTIONS) return pastLimit(option, `${MAX_INDIRECTIONS} getters and refs`)
    if (option.kind === 'ref') return settle(option.inner(), depth + 1)
    const unknownArguments = option.node.params.map(() => unknownAt(option))
    return settle(invoke(option, unknownArguments, option), depth + 1)
  })
}
