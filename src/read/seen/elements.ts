import type { Guard } from '../../interpret/guard.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Branch, Element, Expression, Loop, Markup, Text } from '../../syntax/markup/markup.ts'
import type { Abstract, Item, ObjectValue } from './abstract.ts'
import type { Context } from './context.ts'
import { scopeOfCall } from '../../interpret/call.ts'
import { reasonsIn } from '../../interpret/choice.ts'
import { runsWhere } from '../../interpret/fork.ts'
import { ALWAYS, both, reasonsFor } from '../../interpret/guard.ts'
import { anyMembers } from '../../interpret/join.ts'
import { Machine, START } from '../../interpret/machine.ts'
import { iterated } from '../../interpret/members.ts'
import { asMembers } from '../../interpret/objects.ts'
import { FALSY, opaque, TRUTHY } from '../../interpret/term.ts'
import { joinTexts } from '../../interpret/text.ts'
import { isNullish, knownAt, mapAlternatives, unknownAt } from './abstract.ts'
import { emptyObject, lazily, setField, spreadInto } from './collections.ts'
import { momentOf, pointAt } from './context.ts'
import { evaluate, termsAt } from './evaluate.ts'
import { lift } from './lift.ts'
import { noteUndecided, seenAfter, under } from './view.ts'

/** Joins the pieces of a text in markup, where what is null or undefined prints as nothing. */
export function joinText(pieces: Abstract[], at: Placed, { run }: Context): Abstract {
  const printed = pieces.map(piece =>
    mapAlternatives(piece, option => {
      if (option.kind === 'known') return isNullish(option) && !option.isAnyFalsy ? knownAt('', option) : option
      return option.kind === 'partial' || option.kind === 'unknown' ? option : unknownAt(option)
    }),
  )
  return seenAfter({ run, state: START }, machine =>
    joinTexts(
      machine,
      printed.map(piece => lift(piece)),
      at,
    ),
  )
}

function evaluatePiece(piece: Text | Expression, context: Context): Abstract {
  const at = { span: piece.span, via: context.via }
  if (piece.kind === 'text') return { ...knownAt(piece.text, at), written: 'markup' }
  const node = piece.node()
  return node ? evaluate(node, context) : unknownAt(at)
}

/** The attributes of an element, as the object that they amount to. `rename` gives the name of each field. */
export function evaluateAttributes(
  element: Element,
  context: Context,
  rename: (name: string) => string = name => name,
): ObjectValue {
  const object = emptyObject({ span: element.span, via: context.via })
  for (const { name, span, nameSpan, valueSpan, value: pieces } of element.attributes) {
    const at = { span, via: context.via }
    const [only] = pieces
    if (name === undefined) {
      spreadInto(object, only ? evaluatePiece(only, context) : unknownAt(at))
      continue
    }
    const value = lazily(at, () => {
      if (!only) return knownAt(true, at)
      if (pieces.length === 1) return evaluatePiece(only, context)
      const texts = pieces.map(piece => evaluatePiece(piece, context))
      return joinText(texts, at, context)
    })
    setField(object, {
      name: rename(name),
      ...at,
      certain: true,
      written: { syntax: element.syntax, name, nameSpan, valueSpan },
      value,
    })
  }
  return object
}

/** The context in the runs where the guard holds. */
function narrowed(context: Context, guard: Guard): Context {
  if (guard.length === 0) return context
  const stretch = context.stretch()
  const inner = { ...stretch, facts: both(stretch.facts, guard) }
  return { ...context, stretch: () => inner }
}

function evaluateBranch({ tests, children }: Branch, context: Context): Item[] {
  const { run, module } = context
  let inner = context
  let certain = tests !== undefined
  for (const { test, wanted } of tests ?? []) {
    const node = test.node()
    const [{ term, moment } = { term: opaque(test), moment: momentOf(inner) }] = node ? termsAt(node, inner) : []
    const machine = new Machine(run, moment.state)
    const passing = runsWhere(machine, term, wanted ? TRUTHY : FALSY)
    if (!passing && run.takesAllArmsIn !== module) return ((run.skipsMarkup = true), [])
    if (!runsWhere(machine, term, wanted ? FALSY : TRUTHY)) continue
    certain = false
    noteUndecided(run, reasonsIn([term]))
    inner = narrowed(inner, passing ?? ALWAYS)
  }
  const items = evaluateMarkup(children, inner)
  return certain ? items : items.map(item => ({ ...item, certain: false }))
}

function evaluateLoop({ source, scope, children }: Loop, context: Context): Item[] {
  const [node, owner] = [source.node(), scope()]
  const [{ term, moment } = { term: opaque(source), moment: momentOf(context) }] = node ? termsAt(node, context) : []
  const machine = new Machine(context.run, moment.state)
  // Vue also counts up to a number.
  const isCount = term.kind === 'known' && typeof term.value === 'number'
  const members = isCount ? [anyMembers(opaque(source))] : iterated(machine, term, source)
  const isCounted = members.every(({ when }) => !when)
  return members.flatMap(({ term: item, when }, index) => {
    if (when) noteUndecided(context.run, [...reasonsFor(when), ...reasonsIn([item])])
    const args = asMembers([item, isCounted ? knownAt(index, source) : opaque(source), opaque(source)])
    const outer = context.stretch().scope
    const own = owner
      ? scopeOfCall({ kind: 'function', node: owner, scope: outer }, { machine, args, at: source })
      : outer
    const inner = pointAt(under({ run: context.run, state: machine.save() }, when), own, owner, context.isBound)
    return evaluateMarkup(children, inner).map(each => ({ ...each, certain: each.certain && !when }))
  })
}

/** What the markup renders: elements, text and unknown values, with conditions and loops unrolled. */
export function evaluateMarkup(markup: Markup[], context: Context): Item[] {
  return markup.flatMap((node): Item[] => {
    if (node.kind === 'branch') return evaluateBranch(node, context)
    if (node.kind === 'element')
      return [{ value: { kind: 'element', span: node.span, via: context.via, element: node, context }, certain: true }]
    return node.kind === 'loop' ? evaluateLoop(node, context) : [{ value: evaluatePiece(node, context), certain: true }]
  })
}
