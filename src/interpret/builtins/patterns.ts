import type { Call } from '../call.ts'
import type { Atom, Method, Term } from '../term.ts'
import { Script } from 'node:vm'
import { once } from '../../model/utils/remembered.ts'
import { argumentOf, termsIn, unknownResult } from '../call.ts'
import { MAX_MATCH_TIME, MAX_STEPS_AT_ONCE } from '../limits.ts'
import { define, newObject, propertyWith } from '../objects.ts'
import { givenUp, knownAt, textIn, traitOf } from '../term.ts'
import { forEachChoice, fromData, scalarsOf } from './scalars.ts'

// `*`, `+` or `{2,}`. An escaped one counts too, which only errs on the slow side.
const QUANTIFIER = /[*+]|\{\d/g
// A group that is repeated, or a reference back to one. Either can take time that doubles with each character.
const MAY_EXPLODE = /\)[*+{]|\\[1-9k]/
// Each `?` and `|` can double the ways to match.
const TWO_WAYS = /[?|]/g
// About ten milliseconds of backtracking.
const MAX_UNWATCHED_WORK = 10_000_000

const watched = once(() => new Script('work()'))

/** A pattern is data, and Node's engine runs it. One that may backtrack for long is given a time limit. */
export function matching<Result>(pattern: RegExp, text: string, work: () => Result): Result | undefined {
  const count = (signs: RegExp): number => pattern.source.match(signs)?.length ?? 0
  const bound = (text.length + 1) ** (count(QUANTIFIER) + 1) * 2 ** count(TWO_WAYS)
  if (bound < MAX_UNWATCHED_WORK && !MAY_EXPLODE.test(pattern.source)) return work()
  try {
    return watched().runInNewContext({ work }, { timeout: MAX_MATCH_TIME }) as Result
  } catch {
    return undefined
  }
}

export const tooSlow = ({ at, machine }: Call): Term => {
  // The same code must not be given that time again and again.
  machine.task.steps += MAX_STEPS_AT_ONCE
  return givenUp(at, `${MAX_MATCH_TIME} ms for a regular expression`)
}

/** A new copy of the pattern that the atom is. Undefined for anything else, and for one that this Node rejects. */
export function patternIn(atom: Term | undefined): RegExp | undefined {
  const trait = atom && traitOf(atom, 'pattern')
  try {
    return trait && new RegExp(trait.source, trait.flags)
  } catch {
    return undefined
  }
}

export function matchTerm({ machine, at }: Call, match: RegExpMatchArray | null): Term {
  const list = fromData(machine, match && [...match], at)
  if (list.kind !== 'object' || match?.index === undefined) return list
  const extras = { index: match.index, input: match.input, groups: match.groups && { ...match.groups } }
  for (const [key, value] of Object.entries(extras))
    define(machine, list, key, propertyWith(fromData(machine, value, at), at), at)
  return list
}

function withMatch(call: Call, answer: (match: RegExpExecArray | null) => Term): Term {
  const pattern = patternIn(call.self)
  return forEachChoice(call, [argumentOf(call, 0)], (atoms: Atom[]) => {
    const text = scalarsOf(call, atoms)?.map(String)[0]
    // A global or sticky pattern goes on from its last match, which is not followed.
    if (!pattern || pattern.global || pattern.sticky || text === undefined) return unknownResult(call)
    const found = matching(pattern, text, () => [pattern.exec(text)] as const)
    return found ? answer(found[0]) : tooSlow(call)
  })
}

export const PATTERN_METHODS: Record<string, Method> = {
  test: call => withMatch(call, match => knownAt(match !== null, call.at)),
  exec: call => withMatch(call, match => matchTerm(call, match)),
}

/** Does `new RegExp(source, flags)`. */
export function newPattern(call: Call): Term {
  return forEachChoice(call, termsIn(call), ([first, second]) => {
    const source = first && (textIn(first) ?? traitOf(first, 'pattern')?.source)
    const flags = second ? textIn(second) : ((first && traitOf(first, 'pattern')?.flags) ?? '')
    if (source === undefined || flags === undefined) return unknownResult(call)
    const made = newObject(call.machine, call.at, { kind: 'pattern', source, flags })
    return patternIn(made) ? made : call.machine.fail(call.at)
  })
}
