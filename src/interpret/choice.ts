import type { Placed, Span } from '../model/types/span.ts'
import type { Reason } from '../model/types/value.ts'
import type { Guard } from './guard.ts'
import type { Atom, Opaque, Option, Term } from './term.ts'
import { allReasons, ALWAYS, both, canBothHold, common, outcomesUnder, reasonsFor, shortened } from './guard.ts'
import { MAX_OPTIONS } from './limits.ts'
import { EMPTY, givenUp, isText, NULL, opaqueFor, TRUTHY, UNDEFINED, withVia } from './term.ts'

/** A term, and the runs that have it. */
export interface Guarded {
  term: Term
  when: Guard
}

export const isSamePlace = (first: Span, second: Span): boolean =>
  first.start === second.start && first.end === second.end && first.file === second.file

export function optionsIn(term: Term): readonly Option[] {
  return term.kind === 'one-of' ? term.options : [{ term, when: ALWAYS }]
}

export const atomsIn = (term: Term): Atom[] => optionsIn(term).map(option => option.term)

/** Equal texts at two places stay two options, since a finding stands on each. */
export function isSameAtom(first: Atom, second: Atom): boolean {
  if (first === second) return true
  if (first.kind === 'known' && second.kind === 'known')
    return Object.is(first.value, second.value) && (!isText(first) || isSamePlace(first.span, second.span))
  if (first.kind === 'partial' && second.kind === 'partial')
    return isSamePlace(first.span, second.span) && JSON.stringify(first.parts) === JSON.stringify(second.parts)
  if (first.kind === 'unknown' && second.kind === 'unknown') return first.identity === second.identity
  if (first.kind === 'object' && second.kind === 'object') return first.target === second.target
  return first.kind === 'native' && second.kind === 'native' && first.call !== undefined && first.call === second.call
}

/** A text that unread code has judged is unknown from there on: `isAbsolute(url) ? url : site + url`. */
function afterInspection(atom: Atom, guard: Guard): Atom {
  if (!isText(atom)) return atom
  const judge = guard.find(({ decision }) => decision.inspected?.some(span => isSamePlace(span, atom.span)))
  return judge ? opaqueFor(judge.decision.because, atom) : atom
}

// Unknown values that are kept apart in one term. More tell nothing more, and each costs an arm at every use.
const MAX_UNKNOWNS = 2

/** Makes one of the unknown options that may be truthy, if there are many. It does the same for the falsy ones. */
function mergeUnknowns(options: Option[]): void {
  for (const mayBeTruthy of [true, false]) {
    const isAlike = ({ term, when }: Option): boolean =>
      term.kind === 'unknown' &&
      !term.isLookupMiss &&
      term.span.end > 0 &&
      ((outcomesOf(term, when) & TRUTHY) !== 0) === mayBeTruthy
    const alike = options.filter(isAlike)
    const [first] = alike
    if (first?.term.kind !== 'unknown' || alike.length <= MAX_UNKNOWNS) continue
    const outcomes = alike.reduce((all, { term, when }) => all | outcomesOf(term, when), 0)
    const merged = opaqueFrom(
      alike.map(({ term }) => term),
      first.term,
      outcomes,
    )
    merged.parameter = alike.every(({ term }) => term.kind === 'unknown' && term.parameter)
    merged.identity.leavesArguments = alike.every(
      ({ term }) => term.kind === 'unknown' && term.identity.leavesArguments,
    )
    const others = options.filter(option => !alike.includes(option))
    options.splice(0, options.length, ...others, { term: merged, when: alike.map(({ when }) => when).reduce(common) })
  }
}

/** One term for all that the given ones may be. */
export function oneOfAll(given: readonly Guarded[], at: Placed): Term {
  const options: Option[] = []
  for (const outer of given) {
    for (const inner of optionsIn(outer.term)) {
      if (!canBothHold(outer.when, inner.when)) continue
      const when = shortened(both(inner.when, outer.when))
      const term = afterInspection(inner.term, outer.when)
      const index = options.findIndex(option => isSameAtom(option.term, term))
      const twin = options[index]
      if (twin) options[index] = { term: withVia(twin.term, term.via), when: common(twin.when, when) }
      else options.push({ term, when })
      if (options.length > MAX_UNKNOWNS && term.kind === 'unknown') mergeUnknowns(options)
      if (options.length > MAX_OPTIONS) return givenUp(at, `${MAX_OPTIONS} values`)
    }
  }
  return options.length === 1 && options[0] ? options[0].term : { kind: 'one-of', options, span: at.span }
}

export const anyOf = (terms: readonly Term[], at: Placed): Term =>
  oneOfAll(
    terms.map(term => ({ term, when: ALWAYS })),
    at,
  )

/** What is left of a term in the runs where the facts hold. */
export function narrowedBy(facts: Guard, term: Term): Term {
  if (facts.length === 0) return term
  if (term.kind !== 'one-of') return afterInspection(term, facts)
  const options = term.options
    .filter(({ when }) => canBothHold(facts, when))
    .map(({ term: atom, when }) => ({ term: afterInspection(atom, facts), when }))
  // Guards are approximate, so code that no run reaches may be met. Any value will do there.
  if (options.length === 0) return term
  return options.length === 1 && options[0] ? options[0].term : { ...term, options }
}

/** Which of undefined, null, empty and truthy the atom may be. */
export function outcomesOf(atom: Atom, facts: Guard): number {
  if (atom.kind === 'unknown') return outcomesUnder(facts, atom.identity)
  if (atom.kind !== 'known' || atom.value) return TRUTHY
  if (atom.value === undefined) return UNDEFINED
  return atom.value === null ? NULL : EMPTY
}

/** Why the terms are not known in full. */
export function reasonsIn(terms: readonly Term[]): readonly Reason[] {
  const lists = terms
    .flatMap(optionsIn)
    .flatMap(({ term, when }) => ['because' in term ? term.because : undefined, reasonsFor(when)])
  return allReasons(lists)
}

/** An unknown value that is made from these. With nothing unknown among them, the operation itself was not read. */
export function opaqueFrom(terms: readonly Term[], at: Placed, outcomes?: number): Opaque {
  const because = reasonsIn(terms)
  const result = opaqueFor(because.length > 0 ? because : [{ cause: 'unread', span: at.span }], at, outcomes)
  for (const atom of terms.flatMap(atomsIn)) if ('limit' in atom) result.limit ??= atom.limit
  return result
}

/** The same for the answer to a question about texts, which then count as judged. */
export function verdictOn(terms: readonly Term[], verdict: Opaque): Opaque {
  const inspected = terms.flatMap(atomsIn).flatMap(atom => {
    if (atom.kind === 'unknown') return atom.identity.inspected ?? []
    return isText(atom) ? atom.span : []
  })
  if (inspected.length > 0) verdict.identity.inspected = inspected
  return verdict
}

/**
 * The term after other code may have replaced it. Text that may be replaced is often a placeholder, so it is unknown.
 * Objects that may be replaced are still worth checking.
 */
export function doubted(term: Term, replacement: Opaque): Term {
  const objects = atomsIn(term).filter(atom => atom.kind === 'object')
  // Each read may see another value, so no test of an earlier one may decide a test of this one.
  const fresh = { ...replacement, identity: { outcomes: replacement.identity.outcomes, because: replacement.because } }
  return objects.length > 0 ? anyOf([...objects, fresh], term) : fresh
}
