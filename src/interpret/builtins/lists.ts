import type { Call } from '../call.ts'
import type { Member, Method, Opaque, Reference, Term } from '../term.ts'
import { argumentOf, callHarmless, invoke, termsIn, unknownResult } from '../call.ts'
import { opaqueFrom, optionsIn, verdictOn } from '../choice.ts'
import { branch, forEachAtom, joinWith } from '../fork.ts'
import { ALWAYS } from '../guard.ts'
import { anyMembers, bounded, isSteady, onlyIn, shuffled } from '../join.ts'
import { unsteady } from '../members.ts'
import { anyMember, asMembers, isList, liveMembers, membersOf, newList } from '../objects.ts'
import { binary } from '../operators.ts'
import { forEachMember } from '../repeat.ts'
import { derivedFrom, FALSY, isNullish, knownAt, NOTHING, opaque, sharedIn, Slot, TRUTHY, withVia } from '../term.ts'
import { joinList } from '../text.ts'
import { forEachChoice, scalarsOf } from './scalars.ts'

type OnList = (call: Call, list: Reference, members: Member[]) => Term

// `flat(Infinity)` on a list that holds itself has no end.
const MAX_FLATTENING = 16

function method(work: OnList): Method {
  return call => {
    const { self, machine } = call
    return self?.kind === 'object' && isList(self) ? work(call, self, membersOf(machine, self)) : unknownResult(call)
  }
}

function setMembers({ machine, at }: Call, list: Reference, members: Member[]): Reference {
  machine.edit(list.target).members = bounded(members, at)
  return list
}

function append({ machine, at }: Call, list: Reference, added: readonly Member[]): Term {
  if (machine.isOver) return NOTHING
  const contents = machine.edit(list.target)
  contents.members?.push(...added)
  contents.members = bounded(contents.members ?? [], at)
  return NOTHING
}

function lengthOf({ machine, at }: Call, { target }: Reference): Term {
  const { members = [], later } = machine.read(target)
  return !later && isSteady(members) ? knownAt(members.length, at) : (later ?? unsteady(members, at))
}

/** A callback may read the very attribute that a fix would rename. */
const inspected = ({ at }: Call, term: Term): Term => withVia(term, sharedIn(at.span.file))

/** Calls back for each member, and hands `use` what that gives. */
function walk(call: Call, list: Reference, use: (result: Term, member: Term, index: Term) => unknown): void {
  const { machine, at } = call
  const [callback, self] = [argumentOf(call, 0), argumentOf(call, 1)]
  const members = liveMembers(machine, list)
  const count = membersOf(machine, list).length
  forEachMember(
    machine,
    index => (index < count ? members(index) : undefined),
    at,
    (term, index, { isHole }) => {
      if (!isHole) use(invoke(machine, callback, [term, index, list], at, self), term, index)
    },
  )
}

function collecting(add: (call: Call, made: Reference, result: Term, member: Term) => unknown): OnList {
  return (call, list, members) => {
    const made = newList(call.machine, [], call.at)
    walk(call, list, (result, member) => add(call, made, result, member))
    // A hole stays one in the result of `map`, which is not followed.
    return members.some(({ isHole }) => isHole) ? opaqueFrom([], call.at) : made
  }
}

/** The members that a value adds to a flattened list. An unknown one may be a list itself. */
function flattened({ machine }: Call, { term, when, repeats }: Member): Member[] {
  const options = optionsIn(machine.narrowed(term))
  if (!options.some(({ term: atom }) => isList(atom) || atom.kind === 'unknown')) return [{ term, when, repeats }]
  return options.flatMap(({ term: atom, when: own }) => {
    let members: Member[] = [{ term: atom }]
    if (atom.kind === 'unknown') members = [anyMembers(atom)]
    else if (atom.kind === 'object' && isList(atom)) members = membersOf(machine, atom).filter(({ isHole }) => !isHole)
    const chosen = options.length > 1 ? members.map(member => onlyIn(own, member)) : members
    return when ? chosen.map(member => ({ ...onlyIn(when, member), repeats: repeats || member.repeats })) : chosen
  })
}

/** Ends the walk at the first member for which the test has one of the outcomes. */
function search(
  call: Call,
  list: Reference,
  test: (call: Call, member: Term, index: Term) => Term,
  outcomes: number,
  answer: (member: Term, index: Term) => Term,
  otherwise: Term,
): Term {
  const { machine, at } = call
  const mark = machine.exits.length
  forEachMember(machine, liveMembers(machine, list), at, (term, index) => {
    const found = (): Term => machine.leave('return', answer(machine.narrowed(term), index))
    branch(machine, test(call, term, index), outcomes, at, found, () => NOTHING)
  })
  const found = machine.takeExits(mark, ({ kind }) => kind === 'return')
  // A member that may not be found is most likely there, so no rule may take its text for "undefined".
  const isMiss = found.length > 0 && isNullish(otherwise)
  return joinWith(
    machine,
    found,
    isMiss ? { ...opaqueFrom(termsIn(call).concat(found.map(({ term }) => term)), at), isLookupMiss: true } : otherwise,
    at,
  )
}

const byCallback = (call: Call, member: Term, index: Term): Term =>
  invoke(call.machine, argumentOf(call, 0), [member, index, call.self ?? NOTHING], call.at, argumentOf(call, 1))

const byValue = (call: Call, member: Term): Term =>
  call.args.length > 1 ? unknownResult(call) : binary(call.machine, '===', member, argumentOf(call, 0), call.at)

/** Gives the work the arguments as numbers, or undefined if one is not known or the places of the members are not. */
function withIndexes(
  call: Call,
  members: Member[],
  count: number,
  work: (indexes: number[] | undefined) => Term,
): Term {
  return forEachChoice({ ...call, args: call.args.slice(0, count) }, termsIn(call).slice(0, count), atoms =>
    work(isSteady(members) ? (scalarsOf(call, atoms) as number[] | undefined) : undefined),
  )
}

function sorted(call: Call, members: Member[]): Member[] {
  const { machine, at } = call
  const comparator = argumentOf(call, 0)
  let isKnown = isSteady(members) && !members.some(({ term }) => isNullish(term))
  const compare = ({ term: first }: Member, { term: second }: Member): number => {
    if (!isKnown) return 0
    const areKnown = first.kind === 'known' && second.kind === 'known'
    if (isNullish(comparator) && areKnown)
      return Number(String(first.value) > String(second.value)) - Number(String(first.value) < String(second.value))
    const order = isNullish(comparator) ? opaque(at) : invoke(machine, comparator, [first, second], at)
    isKnown &&= order.kind === 'known'
    return order.kind === 'known' ? Number(order.value) : 0
  }
  const result = members
    .toSorted(compare)
    .map(member => ({ ...member, term: isNullish(comparator) ? member.term : inspected(call, member.term) }))
  return isKnown || result.length < 2 ? result : shuffled(result)
}

function taking(index: 0 | -1): OnList {
  return (call, list, members) => {
    const edge = members.at(index)
    if (!edge) return knownAt(undefined, call.at)
    if (!edge.when) return (setMembers(call, list, members.toSpliced(index, 1)), edge.term)
    setMembers(
      call,
      list,
      members.map(member => onlyIn(ALWAYS, member)),
    )
    return anyMember(members, unsteady(members, call.at), call.at)
  }
}

function reduced(call: Call, list: Reference, members: Member[]): Term {
  const { machine, at } = call
  const hasStart = call.args.length > 1
  const [first] = members
  if (!hasStart && (!first || first.when)) return first ? callHarmless(call, unknownResult(call)) : machine.fail(at)
  const total = new Slot({ term: hasStart || !first ? argumentOf(call, 1) : first.term }, machine.layer)
  forEachMember(
    machine,
    index => members[index],
    at,
    (term, index, member) => {
      if (member.isHole || (!hasStart && member === first)) return
      const sum = invoke(
        machine,
        argumentOf(call, 0),
        [machine.narrowed(machine.read(total).term), term, index, list],
        at,
      )
      if (!machine.isOver) machine.write(total, { term: sum })
    },
  )
  return machine.read(total).term
}

const mapped = collecting((call, made, term) => append(call, made, [{ term }]))
const flatMapped = collecting((call, made, term) => append(call, made, flattened(call, { term })))
const visited: OnList = (call, list) => (walk(call, list, () => undefined), knownAt(undefined, call.at))
const concatenated: OnList = (call, _, members) =>
  newList(call.machine, [...members, ...call.args.flatMap(member => flattened(call, member))], call.at)

const ON_LIST: Record<string, OnList> = {
  map: mapped,
  flatMap: flatMapped,
  forEach: visited,
  concat: concatenated,
  reduce: reduced,
  filter: collecting((call, made, result, member) => {
    const isBuiltIn = argumentOf(call, 0).kind === 'native'
    const kept = (): Term => {
      const term = call.machine.narrowed(member)
      return append(call, made, [{ term: isBuiltIn ? term : inspected(call, term) }])
    }
    return branch(call.machine, result, TRUTHY, call.at, kept, () => NOTHING)
  }),
  find: (call, list) =>
    search(call, list, byCallback, TRUTHY, term => inspected(call, term), knownAt(undefined, call.at)),
  findIndex: (call, list) => search(call, list, byCallback, TRUTHY, (_, index) => index, knownAt(-1, call.at)),
  some: (call, list) => search(call, list, byCallback, TRUTHY, () => knownAt(true, call.at), knownAt(false, call.at)),
  every: (call, list) => search(call, list, byCallback, FALSY, () => knownAt(false, call.at), knownAt(true, call.at)),
  includes: (call, list) => search(call, list, byValue, TRUTHY, () => knownAt(true, call.at), knownAt(false, call.at)),
  indexOf: (call, list) => search(call, list, byValue, TRUTHY, (_, index) => index, knownAt(-1, call.at)),
  join: (call, list) =>
    joinList(
      call.machine,
      list,
      call.args.length > 0 && !isNullish(argumentOf(call, 0)) ? argumentOf(call, 0) : knownAt(',', call.at),
      call.at,
    ),
  toString: (call: Call, list: Reference) => joinList(call.machine, list, knownAt(',', call.at), call.at),
  push: (call, list) => (append(call, list, call.args), lengthOf(call, list)),
  unshift: (call, list) =>
    lengthOf(call, setMembers(call, list, [...call.args, ...(call.machine.read(list.target).members ?? [])])),
  pop: taking(-1),
  shift: taking(0),
  sort: (call, list, members) => setMembers(call, list, sorted(call, members)),
  toSorted: (call, _, members) => newList(call.machine, sorted(call, members), call.at),
  reverse: (call, list, members) => setMembers(call, list, members.toReversed()),
  toReversed: (call, _, members) => newList(call.machine, members.toReversed(), call.at),
  at: (call, _, members) =>
    withIndexes(call, members, 1, indexes =>
      indexes
        ? (members.at(indexes[0] ?? 0)?.term ?? knownAt(undefined, call.at))
        : anyMember(members, unknownResult(call), call.at),
    ),
  slice: (call, _, members) =>
    withIndexes(call, members, 2, indexes => {
      const isWhole = indexes !== undefined || call.args.length === 0
      return newList(
        call.machine,
        isWhole ? members.slice(...(indexes ?? [])) : members.map(member => onlyIn(ALWAYS, member)),
        call.at,
      )
    }),
  splice: (call, list, members) =>
    withIndexes(call, members, 2, indexes => {
      const added = call.args.slice(2)
      const rest = [...members]
      const removed = indexes ? rest.splice(...([...indexes, ...added] as [number, number])) : shuffled(members)
      setMembers(call, list, indexes ? rest : shuffled([...members, ...added]))
      return newList(call.machine, removed, call.at)
    }),
  fill: (call, list, members) => {
    const term = argumentOf(call, 0)
    const filled = members.map(({ when, repeats }) => ({ term, when, repeats }))
    return setMembers(call, list, call.args.length > 1 ? shuffled([...members, { term }]) : filled)
  },
  flat: (call, _, members) =>
    withIndexes(call, [], 1, indexes => {
      let flat = members
      const depth = indexes?.[0] ?? 1
      for (let level = 0; level < Math.min(depth, MAX_FLATTENING); level++)
        flat = bounded(
          flat.flatMap(member => flattened(call, member)),
          call.at,
        )
      return indexes
        ? newList(
            call.machine,
            flat.filter(({ isHole }) => !isHole),
            call.at,
          )
        : unknownResult(call)
    }),
  values: (call, _, members) => newList(call.machine, members, call.at),
  keys: (call, _, members) =>
    isSteady(members)
      ? newList(call.machine, asMembers(members.map((__, index) => knownAt(index, call.at))), call.at)
      : unknownResult(call),
  entries: ({ machine, at }, _, members) => {
    const indexOf = (index: number): Term => (isSteady(members) ? knownAt(index, at) : unsteady(members, at))
    return newList(
      machine,
      members.map((member, index) => ({
        ...member,
        term: newList(machine, asMembers([indexOf(index), member.term]), at),
      })),
      at,
    )
  },
}

export const LIST_METHODS: Record<string, Method> = Object.fromEntries(
  Object.entries(ON_LIST).map(([name, work]) => [name, method(work)]),
)

/** Runs a list method on an unknown receiver, as a list of any number of unknown members. */
function onUnknownList(work: OnList): Method {
  return call => {
    const { machine, self = opaque(call.at), at } = call
    return forEachAtom(machine, self, at, atom => {
      const members = [anyMembers(atom.kind === 'unknown' ? derivedFrom(atom, atom) : opaque(at))]
      return work(call, newList(machine, members, at), members)
    })
  }
}

function derivedResult({ self, at }: Call): Opaque {
  return self?.kind === 'unknown' ? derivedFrom(self, at) : opaque(at)
}

const onlyLooks: Method = call => verdictOn(termsIn(call), callHarmless(call, derivedResult(call)))

/** A method with the name of one of a list or a text is taken for that, whatever its unknown receiver is. */
export const UNKNOWN_LIST_METHODS: Record<string, Method> = {
  ...Object.fromEntries(
    'filter find findIndex findLast some every includes indexOf has get sort toSorted replace test'
      .split(' ')
      .map(name => [name, onlyLooks]),
  ),
  map: onUnknownList(mapped),
  flatMap: onUnknownList(flatMapped),
  forEach: onUnknownList(visited),
  concat: call => (termsIn(call).some(isList) ? onUnknownList(concatenated)(call) : onlyLooks(call)),
  push(call) {
    call.machine.forgetUnknowns()
    return callHarmless(call, derivedResult(call))
  },
}
