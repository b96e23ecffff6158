import type { Placed } from '../model/types/span.ts'
import type { Known, PartlyKnown, Stringified } from '../model/types/value.ts'
import type { Machine } from './machine.ts'
import type { Atom, Opaque, Term } from './term.ts'
import { concatenate } from '../model/types/value.ts'
import { printed } from './builtins/urls.ts'
import { invoke } from './call.ts'
import { anyOf, atomsIn, opaqueFrom, optionsIn } from './choice.ts'
import { forEachAtom, fork } from './fork.ts'
import { both, canBothHold, reasonsFor, twoWays } from './guard.ts'
import { MAX_TEXT } from './limits.ts'
import { getMember, unsteady } from './members.ts'
import { isList, membersOf } from './objects.ts'
import { givenUp, isNullish, isText, knownAt, PRIMITIVE, textIn, traitOf } from './term.ts'

// Each part counts as this many characters more, so that `MAX_TEXT` bounds the number of parts too.
const PART_COST = 100

export const partsOf = (atom: Term): (string | null)[] =>
  atom.kind === 'partial' ? atom.parts : [atom.kind === 'known' ? String(atom.value) : null]

/** A text from its parts, where `null` is a gap. `sources` are the terms that the gaps come from. */
export function textFrom(parts: (string | null)[], sources: readonly Term[], at: Placed): Known | PartlyKnown | Opaque {
  const length = parts.reduce((sum, part) => sum + (part?.length ?? 0) + PART_COST, 0)
  if (length > MAX_TEXT) return givenUp(at, `${MAX_TEXT} characters`)
  const text = concatenate(parts, at.span)
  if (text.kind === 'known') return text
  const gap = opaqueFrom(sources, at, PRIMITIVE)
  return text.parts.some(Boolean) ? { ...text, because: gap.because, limit: gap.limit } : gap
}

/** Whether a value that is not known in full may be this text. `Search: ${query}` is never `Home`. */
export function mayEqual(atom: Atom, text: string): boolean {
  if (atom.kind === 'known') return String(atom.value) === text
  if (atom.kind !== 'partial') return true
  const { parts } = atom
  return (
    text.startsWith(parts[0] ?? '') &&
    text.endsWith(parts.at(-1) ?? '') &&
    parts.every(part => text.includes(part ?? ''))
  )
}

// A list may hold itself.
const joining = new Set<object>()

/** Does `list.join(separator)`. */
export function joinList(machine: Machine, list: Atom, separator: Term, at: Placed): Term {
  if (list.kind !== 'object' || joining.has(list.target)) return opaqueFrom([list], at)
  if (machine.isSpent) return machine.givenUp(at)
  const members = membersOf(machine, list)
  machine.task.steps += members.length
  const piece = (term: Term): Term =>
    forEachAtom(machine, term, at, atom => (isNullish(atom) ? knownAt('', at) : toText(machine, atom, at)))
  const joined = (terms: Term[]): Term =>
    joinTexts(
      machine,
      terms.flatMap((term, index) => (index > 0 ? [separator, term] : [term])),
      at,
    )
  joining.add(list.target)
  const pieces = members.map(({ term }) => piece(term))
  joining.delete(list.target)
  const [first, last] = [members.findIndex(({ when }) => when), members.findLastIndex(({ when }) => when)]
  const only = members[first]
  if (!only?.when) return joined(pieces)
  if (first === last && !only.repeats) {
    const [present, missing] = twoWays(reasonsFor(only.when))
    const arms = [
      { when: both(only.when, present), run: () => joined(pieces) },
      { when: missing, run: () => joined(pieces.toSpliced(first, 1)) },
    ]
    return fork(machine, arms, at)
  }
  // The separators beside members that may be missing are part of the gap.
  const [before, after] = [pieces.slice(0, first), pieces.slice(last + 1)]
  return joinTexts(machine, [joined(before), unsteady(members, at), joined(after)], at)
}

/** Does `String(value)`. What makes no sensible text is marked as such. */
export function toText(machine: Machine, atom: Atom, at: Placed): Term {
  if (isText(atom) || atom.kind === 'unknown') return atom
  if (atom.kind === 'known') return knownAt(String(atom.value), at)
  const unknown = opaqueFrom([], at, PRIMITIVE)
  if (atom.kind !== 'object') return unknown
  if (isList(atom) && machine.read(atom.target).properties.has('join')) return unknown
  if (isList(atom)) return joinList(machine, atom, knownAt(',', at), at)
  const { trait, prototype } = atom.target
  if (trait?.kind === 'url') return printed(machine, atom, at)
  if (trait?.kind === 'ref' || trait?.kind === 'promise') return { ...unknown, stringifies: trait.kind }
  if (trait) return unknown
  const { properties, gaps, later } = machine.read(atom.target)
  if (prototype || properties.has('toString')) {
    const method = getMember(machine, atom, 'toString', at)
    const text = traitOf(method, 'function') && invoke(machine, method, [], at, atom)
    return text && atomsIn(text).every(isText) ? text : unknown
  }
  return gaps.length === 0 && !later && properties.size > 0 ? { ...unknown, stringifies: 'object' } : unknown
}

/** A gap may be empty, so the `''` of `process.env.SITE ?? ''` says nothing more than the gap does. */
function withoutEmptyFallback(term: Term): Term {
  const atoms = atomsIn(term)
  if (!atoms.some(atom => atom.kind === 'unknown') || !atoms.some(atom => textIn(atom) === '')) return term
  return anyOf(
    atoms.filter(atom => textIn(atom) !== ''),
    term,
  )
}

/** Whether one test picks the options of both terms, so that each pairing of them that we see can really happen. */
function goTogether(first: Term, second: Term): boolean {
  const [own, others] = [optionsIn(first), optionsIn(second)]
  const pairs = own.flatMap(({ when }) => others.filter(other => canBothHold(when, other.when)))
  return pairs.length <= Math.max(own.length, others.length)
}

function stringifiedIn(term: Term): Stringified | undefined {
  if (term.kind === 'known' && term.value === undefined) return 'undefined'
  if (term.kind === 'unknown' && term.isPromise) return 'promise'
  return 'stringifies' in term ? term.stringifies : undefined
}

/**
 * Joins values as text. A choice that does not go together with an earlier one becomes a gap: two tests may be related
 * in a way that we do not see, and a rule must not judge a text that no run has.
 */
export function joinTexts(machine: Machine, terms: readonly Term[], at: Placed): Term {
  let leading: Term | undefined
  let stringifies: Stringified | undefined
  const pieces = terms.map(given => {
    const term = machine.narrowed(given)
    if (term.kind !== 'one-of') {
      const text = toText(machine, term, at)
      stringifies ??= stringifiedIn(term) ?? stringifiedIn(text)
      if (text.kind !== 'one-of') return text
    }
    const texts = withoutEmptyFallback(forEachAtom(machine, term, at, atom => toText(machine, atom, at)))
    if (texts.kind !== 'one-of') return texts
    leading ??= texts
    return leading === texts || goTogether(leading, texts) ? texts : opaqueFrom([texts], at)
  })
  const spell = (chosen: Term[]): Term => {
    const index = chosen.findIndex(piece => piece.kind === 'one-of')
    const choice = chosen[index]
    if (choice) return forEachAtom(machine, choice, at, atom => spell(chosen.with(index, atom)))
    const text = textFrom(chosen.flatMap(partsOf), chosen, at)
    return stringifies ? { ...text, stringifies } : text
  }
  machine.task.steps += terms.length >> 2
  return spell(pieces)
}
