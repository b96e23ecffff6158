import type { Placed } from '../model/types/span.ts'
import type { Machine } from './machine.ts'
import type { Contents, Member, Opaque, Property, Term } from './term.ts'
import { atomsIn, doubted, isSameAtom, opaqueFrom } from './choice.ts'
import { sometimes } from './fork.ts'
import { ALWAYS, canBothHold, twoWays } from './guard.ts'
import { contentIn, writtenSince } from './heap.ts'
import { isSteady } from './join.ts'
import { MAX_ITEMS } from './limits.ts'
import { HeapObject, knownAt, Slot } from './term.ts'

// Each round makes at least one more value unknown. Only a long chain such as `a = b; b = c` needs more than three.
const MAX_ROUNDS = 12

/** Makes unknown what a round of a loop has changed, so that the next round stands for all later ones. */
class Widening {
  hasGrown = false
  private readonly gap: Opaque
  /** The members that the round before has added to each list. */
  private readonly added = new Map<HeapObject, Term[]>()

  constructor(gap: Opaque) {
    this.gap = gap
  }

  term(before: Term, after: Term): Term {
    const known = atomsIn(before)
    const isWide = known.some(atom => atom.kind === 'unknown' && atom.span === this.gap.span)
    if (isWide || atomsIn(after).every(atom => known.some(each => isSameAtom(each, atom)))) return before
    this.hasGrown = true
    return doubted(after, this.gap)
  }

  private property(before: Property | undefined, after: Property, at: Placed): Property {
    if (before === after) return after
    if (!before || (after.absent && !before.absent) || (after.later && !before.later)) this.hasGrown = true
    const termOf = ({ definitions }: Property): Term => ({
      kind: 'one-of',
      span: at.span,
      options: definitions
        .flatMap(({ value }) => (value.kind === 'accessor' ? [] : atomsIn(value)))
        .map(term => ({ term, when: ALWAYS })),
    })
    const absent = after.absent && ALWAYS
    const definitions = after.definitions.map(definition => ({ ...definition, when: ALWAYS }))
    if (!before) return { ...after, absent, definitions }
    const old = termOf(before)
    const value = this.term(old, termOf(after))
    const replaceable = definitions.some(definition => definition.replaceable)
    const kept = value === old ? before.definitions : definitions.slice(0, 1).map(first => ({ ...first, value }))
    return { ...after, absent, definitions: kept.map(definition => ({ ...definition, replaceable })) }
  }

  private members(list: HeapObject, before: Member[], after: Member[]): Member[] {
    if (before.length === after.length && isSteady(after))
      return after.map(({ term }, index) => ({ term: this.term(before[index]?.term ?? term, term) }))
    const old = new Set(before.map(({ term }) => term))
    const added = after.flatMap(({ term }) => (old.has(term) ? [] : term))
    const earlier = this.added.get(list) ?? []
    const countOf = (members: Member[]): number => members.filter(({ when }) => !when).length
    this.hasGrown ||= added.length > earlier.length || countOf(after) < countOf(before)
    if (added.length > 0) this.added.set(list, added)
    // What this round adds was made from wider values, so it covers what the round before has added.
    return after
      .filter(({ term }) => added.length === 0 || !earlier.includes(term))
      .map(member => (old.has(member.term) ? member : { ...member, when: member.when ?? ALWAYS, repeats: true }))
  }

  contents(object: HeapObject, before: Contents, after: Contents): Contents {
    const properties = new Map(after.properties)
    for (const [key, own] of properties) properties.set(key, this.property(before.properties.get(key), own, this.gap))
    this.hasGrown ||= after.gaps.length > before.gaps.length || after.later !== before.later
    const members = after.members && this.members(object, before.members ?? [], after.members)
    return { ...after, properties, members }
  }
}

/** Runs the round any number of times, which only the running app knows. `source` is what decides that. */
export function repeat(machine: Machine, source: Term, at: Placed, round: () => unknown): void {
  const gap = opaqueFrom([source], { span: { ...at.span } })
  const widening = new Widening(gap)
  const [steps, exits] = [machine.log.length, machine.exits.length]
  for (let rounds = 0; rounds < MAX_ROUNDS && !machine.isOver; rounds++) {
    // The last round covers the earlier ones, so only its steps and exits are kept.
    machine.log.length = steps
    machine.takeExits(exits, () => true)
    const before = machine.save()
    machine.forgetUnknowns()
    sometimes(machine, twoWays(gap.because)[0], at, round)
    widening.hasGrown = false
    for (const cell of writtenSince(before.layer, [machine.save().layer])) {
      if (cell.birth && cell.madeAt >= before.time && cell.birth.owner === machine) continue
      if (cell instanceof HeapObject) {
        machine.write(cell, widening.contents(cell, contentIn(before.layer, cell), machine.read(cell)))
      } else if (cell instanceof Slot) {
        const [old, stored] = [contentIn(before.layer, cell), machine.read(cell)]
        widening.hasGrown ||= stored.later !== undefined && old.later === undefined
        machine.write(cell, { ...stored, term: widening.term(old.term, stored.term) })
      }
    }
    if (!widening.hasGrown) return
  }
}

/** Visits each member in the runs that have it. `members` is asked anew each time, since a visit may add to a list. */
export function forEachMember(
  machine: Machine,
  members: (index: number) => Member | undefined,
  at: Placed,
  visit: (term: Term, index: Term, member: Member) => unknown,
): void {
  let position: Term | undefined
  for (let index = 0; !machine.isOver; index++) {
    const member = members(index)
    if (!member) return
    const { term, when, repeats } = member
    if (when && !canBothHold(machine.facts, when)) continue
    if (machine.isSpent || index > MAX_ITEMS) {
      const rest = machine.givenUp(at)
      return repeat(machine, rest, at, () => visit(rest, rest, member))
    }
    if (repeats) position ??= opaqueFrom([term], at)
    const own = position?.kind === 'unknown' ? doubted(position, position) : knownAt(index, at)
    const run = (): unknown =>
      visit(repeats && term.kind === 'unknown' ? doubted(term, term) : machine.narrowed(term), own, member)
    if (repeats) repeat(machine, term, at, run)
    else if (when) sometimes(machine, when, at, run)
    else run()
    if (when) position ??= opaqueFrom([term], at)
  }
}
