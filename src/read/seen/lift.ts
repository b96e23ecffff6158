import type { Call } from '../../interpret/call.ts'
import type { Accessor, Definition, Method, Opaque, Property, Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Unknown } from '../../model/types/value.ts'
import type { Abstract, Definite, Field, ObjectValue } from './abstract.ts'
import type { Moment } from './context.ts'
import { urlWith } from '../../interpret/builtins/urls.ts'
import { anyOf, oneOfAll } from '../../interpret/choice.ts'
import { ALWAYS, guardOn } from '../../interpret/guard.ts'
import { newList, newObject } from '../../interpret/objects.ts'
import { FALSY, opaque, opaqueFor, withVia } from '../../interpret/term.ts'
import { groupBy } from '../../model/utils/group.ts'
import { unknownAt } from './abstract.ts'
import { runOf } from './context.ts'
import { seen, sourceOf } from './view.ts'

/*
 * The way back from a view to a term, for what a reader or a model hands to the app's code.
 */

// A guard has one bit for each outcome.
const MAX_TOLD_APART = 30

function opaqueOf(view: Unknown): Opaque {
  return { ...view, ...(view.because ? opaqueFor(view.because, view) : opaque(view)) }
}

function definitionOf(
  { span, via, written, overrides, replaceable, value: read }: Field,
  isSupplied: boolean,
): Definition {
  let kept: Term | undefined
  const get: Accessor['get'] = (_, at) => {
    const term = kept ?? lift(read(at), isSupplied)
    // A borrowed text takes the place of each use. Anything else has an identity to keep.
    if (term.kind !== 'known' && term.kind !== 'partial') kept = term
    return term
  }
  return { span, via, written, overrides, replaceable, when: ALWAYS, value: { kind: 'accessor', isData: true, get } }
}

function liftObject(view: ObjectValue, isSupplied: boolean): Term {
  const object = newObject(undefined, view)
  const contents = object.target.initial
  for (const [name, fields] of groupBy(view.fields, field => field.name)) {
    const definitions = fields.map(field => definitionOf(field, isSupplied))
    const property: Property = { definitions, absent: fields.some(field => field.certain) ? undefined : ALWAYS }
    contents.properties.set(name, property)
  }
  contents.gaps = view.gaps.map(opaqueOf)
  object.target.isReadOnly = isSupplied
  return object
}

function liftDefinite(view: Definite, isSupplied: boolean): Term {
  const source = sourceOf(view)?.term
  switch (view.kind) {
    case 'object':
      return liftObject(view, isSupplied)
    case 'list': {
      const members = view.items.map(({ value, certain }) => ({
        term: lift(value, isSupplied),
        when: certain ? undefined : ALWAYS,
        repeats: !certain,
      }))
      const list = newList(undefined, members, view)
      list.target.isReadOnly = isSupplied
      return list
    }
    case 'known':
    case 'partial':
    case 'unknown': {
      if (view.kind === 'known' && view.isAnyFalsy) return opaqueFor([], view, FALSY)
      const term = view.kind === 'unknown' ? (source ?? opaqueOf(view)) : view
      return view.isUrl ? urlWith(undefined, { ...term, isUrl: undefined } as Term, view) : term
    }
    default:
      return source ? withVia(source, view.via) : opaque(view)
  }
}

/** `isSupplied` is for what a framework gives, which code that is not read is taken to leave alone. */
export function lift(view: Abstract, isSupplied = false): Term {
  if (view.kind !== 'choice') return liftDefinite(view, isSupplied)
  const terms = view.options.map(option => liftDefinite(option, isSupplied))
  if (terms.length > MAX_TOLD_APART) return anyOf(terms, view)
  const decision = { outcomes: 2 ** terms.length - 1, because: view.because ?? [] }
  return oneOfAll(
    terms.map((term, index) => ({ term, when: guardOn(decision, 1 << index) })),
    view,
  )
}

/** A model that works on views: it gets those of its arguments, and gives one. */
export function onViews(work: (args: Abstract[], at: Placed, moment: Moment) => Abstract, isSupplied = true): Method {
  return ({ machine, args, at }: Call) => {
    const moment = { run: runOf(machine), state: machine.save() }
    const views = args.map(({ term, when }) => (when ? unknownAt(term) : seen(term, moment)))
    return lift(work(views, at, moment), isSupplied)
  }
}
