import type { Node } from 'oxc-parser'
import type { Guard } from '../../interpret/guard.ts'
import type { Atom, Definition, Opaque, Reference, Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Reason, Unknown } from '../../model/types/value.ts'
import type { Abstract, Definite, Field, Item, ObjectValue } from './abstract.ts'
import type { Moment, Run } from './context.ts'
import { hrefOf } from '../../interpret/builtins/urls.ts'
import { doubted, narrowedBy, oneOfAll, outcomesOf, reasonsIn } from '../../interpret/choice.ts'
import { both, reasonsFor } from '../../interpret/guard.ts'
import { Machine } from '../../interpret/machine.ts'
import { getMember } from '../../interpret/members.ts'
import { inForce, isList, keysOf, membersOf, valueOf } from '../../interpret/objects.ts'
import { resultOf } from '../../interpret/promises.ts'
import { joinedVia, TRUTHY, withVia } from '../../interpret/term.ts'
import { once } from '../../model/utils/remembered.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { callTaking, withWrappers } from '../../syntax/script/tree.ts'
import { alternatives, knownAt, mapAlternatives, unknownAt } from './abstract.ts'
import { pointAt } from './context.ts'

/** What a view was taken of, for the views that code can be given back. */
const sources = new WeakMap<Abstract, { term: Atom; moment: Moment }>()

export const sourceOf = (view: Abstract): { term: Atom; moment: Moment } | undefined => sources.get(view)

function noteProps(run: Run, reasons: readonly Reason[] = []): void {
  run.sawProps ||= reasons.some(({ isProp }) => isProp)
}

/** Notes what decides whether something that is being read is there. */
export function noteUndecided(run: Run, reasons: readonly Reason[]): void {
  noteProps(run, reasons)
  for (const reason of reasons) (run.undecided ??= new Set()).add(reason)
}

/** Does the work, and tells what decides whether the things that it has looked at are there. */
export function withReasons<Result>(run: Run, work: () => Result): [Result, Reason[]] {
  const outer = run.undecided
  const own = (run.undecided = new Set<Reason>())
  const result = work()
  run.undecided = outer
  return [result, [...own]]
}

export function under({ run, state }: Moment, guard: Guard | undefined): Moment {
  return { run, state: guard?.length ? { ...state, facts: both(state.facts, guard) } : state }
}

/** The moment without what a call of unread code may have done to its arguments. */
export function beforeHandOver({ run, state }: Moment, caller: Machine, call: Node): Moment {
  const machine = new Machine(run, state)
  for (const [object, contents] of caller.untouched.get(call) ?? []) machine.write(object, contents)
  return { run, state: machine.save() }
}

/** Does the work on a copy of the heap, and looks at its result there. */
export function seenAfter(moment: Moment, work: (machine: Machine) => Term): Abstract {
  const machine = new Machine(moment.run, moment.state)
  const term = work(machine)
  return seen(term, machine.isOver ? moment : { run: moment.run, state: machine.save() })
}

/** The model keeps no heap and no syntax tree alive. */
function plainUnknown(
  { span, because, parameter, reason, limit, stringifies, isPromise, json }: Opaque,
  run: Run,
): Unknown {
  noteProps(run, because)
  return { kind: 'unknown', span, because, parameter, reason, limit, stringifies, isPromise, json }
}

function fieldsOf(object: Reference, key: string, machine: Machine, moment: Moment): Field[] {
  const contents = machine.read(object.target)
  const stored = contents.properties.get(key)
  if (!stored) return []
  const { definitions, absent, later = contents.later } = inForce(machine, stored)
  const isOpen = absent !== undefined || definitions.length > 1
  if (isOpen)
    noteUndecided(
      moment.run,
      definitions.flatMap(({ when }) => reasonsFor(when)),
    )
  const field = (own: readonly Definition[], first: Definition, certain: boolean): Field => {
    const read = (use: Placed): Abstract =>
      seenAfter(own.length === 1 ? under(moment, first.when) : moment, reader => {
        const terms = own.map(each => ({ term: valueOf(reader, object, each, use), when: each.when }))
        const term = terms.length === 1 && terms[0] ? terms[0].term : oneOfAll(terms, first)
        return later ? doubted(term, later) : term
      })
    const { span, written, overrides } = first
    const isBorrowed = own.some(({ value }) => value.kind === 'accessor' && value.isData)
    const value = once(() => read(first))
    return {
      name: key,
      span,
      via: joinedVia(first.via, object.via),
      certain,
      replaceable: own.some(each => each.replaceable),
      overrides,
      written,
      value: use => (use && isBorrowed ? read(use) : value()),
    }
  }
  // A fix has to find each key that is written, so those stay fields of their own.
  const written = definitions.filter(each => each.written)
  if (written.length > 1) return definitions.map((each, index) => field([each], each, !absent && index === 0))
  const first = written[0] ?? definitions[0]
  return first ? [field(definitions, first, !absent)] : []
}

function objectView(object: Reference, machine: Machine, moment: Moment): ObjectValue {
  const { span, via, target } = object
  const contents = machine.read(target)
  const { literal, prototype } = target
  const gaps = [...contents.gaps, ...(contents.later ? [contents.later] : [])].map(gap => plainUnknown(gap, moment.run))
  moment.run.steps += contents.properties.size >> 3
  return {
    kind: 'object',
    span,
    via,
    fields: keysOf(contents).flatMap(key => fieldsOf(object, key, machine, moment)),
    // The getters of a class are not looked for.
    gaps: prototype && machine.read(prototype).properties.size > 1 ? [...gaps, unknownAt(object)] : gaps,
    wrappable: literal && withWrappers(literal) === literal && !callTaking(literal),
  }
}

function listView(list: Reference, machine: Machine, moment: Moment): Definite {
  // A list may hold itself, so its items are looked at when they are asked for.
  const items = once(() =>
    membersOf(machine, list).map(({ term, when }): Item => {
      if (when) noteUndecided(moment.run, reasonsFor(when))
      moment.run.steps++
      return { value: seen(term, under(moment, when)), certain: !when }
    }),
  )
  return {
    kind: 'list',
    span: list.span,
    via: list.via,
    get items() {
      return items()
    },
  }
}

const marked = (view: Abstract, mark: { isUrl: true } | { isPromise: true }): Abstract =>
  mapAlternatives(view, option =>
    'value' in option || 'parts' in option || option.kind === 'unknown' ? { ...option, ...mark } : option,
  )

export const promised = (view: Abstract): Abstract => marked(view, { isPromise: true })

function referenceView(object: Reference, moment: Moment): Abstract {
  const { span, via, target } = object
  const { trait } = target
  const machine = new Machine(moment.run, moment.state)
  switch (trait?.kind) {
    case undefined:
    case 'module':
      return isList(object) ? listView(object, machine, moment) : objectView(object, machine, moment)
    case 'function':
      return { kind: 'function', span, via, node: trait.node, module: trait.scope.module }
    case 'ref': {
      const inner = once(() => seenAfter(moment, reader => getMember(reader, object, 'value', object)))
      return { kind: 'ref', span, via, computed: trait.isComputed, inner }
    }
    case 'element': {
      const { node, scope, state } = trait
      const context = pointAt(under({ run: moment.run, state }, moment.state.facts), scope, node, true)
      return { kind: 'element', span, via, element: jsxElement(scope.module.path, node), context: { ...context, via } }
    }
    case 'promise':
      return promised(seen(withVia(resultOf(machine, trait, object), via), moment))
    case 'url':
      return trait.isQuery ? unknownAt(object) : marked(seen(hrefOf(machine, object, object), moment), { isUrl: true })
    default:
      return unknownAt(object)
  }
}

function atomView(atom: Atom, moment: Moment): Abstract {
  if (atom.kind === 'known') return atom
  if (atom.kind === 'partial') return (noteProps(moment.run, atom.because), atom)
  const isFalsy = atom.kind === 'unknown' && (outcomesOf(atom, moment.state.facts) & TRUTHY) === 0
  let view: Abstract = unknownAt(atom)
  if (atom.kind === 'object') view = referenceView(atom, moment)
  else if (isFalsy) view = { ...knownAt(undefined, atom), isAnyFalsy: true }
  else if (atom.kind === 'unknown') view = plainUnknown(atom, moment.run)
  const isMadeForIt =
    atom.kind !== 'object' || (atom.target.trait?.kind !== 'promise' && atom.target.trait?.kind !== 'url')
  if (isMadeForIt) sources.set(view, { term: atom, moment })
  return view
}

/** The term as it is at the moment. */
export function seen(given: Term, moment: Moment): Abstract {
  const term = given.kind === 'one-of' ? narrowedBy(moment.state.facts, given) : given
  if (term.kind !== 'one-of') return atomView(term, moment)
  const because = reasonsIn([term])
  noteUndecided(moment.run, because)
  const holdsStructure = term.options.some(option => option.term.kind === 'object')
  const options = term.options.flatMap(({ term: atom, when }) =>
    // A key that a table of inputs lacks gives no input.
    holdsStructure && atom.kind === 'unknown' && atom.isLookupMiss
      ? knownAt(undefined, atom)
      : alternatives(atomView(atom, under(moment, when))),
  )
  return { kind: 'choice', options, span: term.span, because }
}
