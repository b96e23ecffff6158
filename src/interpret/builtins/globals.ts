import type { Cause, Scalar } from '../../model/types/value.ts'
import type { Call } from '../call.ts'
import type { Model } from '../host.ts'
import type { Atom, Method, Native, Opaque, Reference, Term } from '../term.ts'
import { once } from '../../model/utils/remembered.ts'
import { argumentOf, callHarmless, callUnread, perform, unknownResult } from '../call.ts'
import { unsettleScope } from '../escape.ts'
import { forEachAtom, isAmong } from '../fork.ts'
import { MAX_ITEMS } from '../limits.ts'
import { getMember, getMethod, iterated } from '../members.ts'
import { readImport, requireModule } from '../modules.ts'
import { isList, newList, objectWith, unknownMember } from '../objects.ts'
import { PROMISE_FUNCTIONS, unknownPromise } from '../promises.ts'
import { entryIn, harmless, isNullish, knownAt, native, opaque, PRIMITIVE, TRUTHY } from '../term.ts'
import { toText } from '../text.ts'
import { newCollection } from './collections.ts'
import { cloneOf, JSON_FUNCTIONS } from './json.ts'
import { OBJECT_FUNCTIONS, OBJECT_METHODS } from './objects.ts'
import { newPattern } from './patterns.ts'
import { onScalars } from './scalars.ts'
import { newQuery, newUrl } from './urls.ts'

type Pure = (...values: never[]) => unknown

/** A function, with the functions and constants that it has as members. Any other member is unknown. */
export function modelOf(call: Method | undefined, members: Record<string, Method | Scalar> = {}): Model {
  return ({ span }) => ({
    kind: 'native',
    span,
    call,
    member(key, at) {
      const member = entryIn(members, key)
      if (typeof member === 'function') return native(member, at)
      return member === undefined ? undefined : knownAt(member, at)
    },
  })
}

export const pure =
  (compute: Pure): Method =>
  call =>
    onScalars(call, compute)

/** The functions of one of Node's own objects that have no effect. */
function pureMembers<Owner extends object>(owner: Owner, names: string): Record<string, Method> {
  return Object.fromEntries(names.split(' ').map(name => [name, pure(Reflect.get(owner, name) as Pure)]))
}

/** A function that changes nothing, and whose result only the build or the running app knows. */
export const giving =
  (cause: Cause) =>
  (call: Call): Opaque =>
    callHarmless(call, harmless(call.at, cause))

function listFrom(call: Call): Term {
  const { machine, at } = call
  const list = forEachAtom(machine, argumentOf(call, 0), at, source => {
    const isCounted = source.kind === 'object' && !source.target.trait && !isList(source)
    const onlyCounts = isCounted && machine.read(source.target).properties.size === 1
    if (!isCounted) return newList(machine, iterated(machine, source, at), at)
    return onlyCounts ? listOfLength(call, getMember(machine, source, 'length', at), false) : unknownResult(call)
  })
  if (isNullish(argumentOf(call, 1))) return list
  return forEachAtom(machine, list, at, self =>
    perform(getMethod(machine, self, 'map', at), { machine, args: call.args.slice(1), self, at }),
  )
}

function listOfLength(call: Call, size: Term, isHole: boolean): Term {
  const length = size.kind === 'known' && Number.isInteger(size.value) ? Number(size.value) : -1
  if (length < 0 || length > MAX_ITEMS) return unknownResult(call)
  return newList(
    call.machine,
    Array.from({ length }, () => ({ term: knownAt(undefined, call.at), isHole })),
    call.at,
  )
}

const listOf: Method = call => newList(call.machine, [...call.args], call.at)
const newArray: Method = call => (call.args.length === 1 ? listOfLength(call, argumentOf(call, 0), true) : listOf(call))
const isArray: Method = call =>
  forEachAtom(call.machine, argumentOf(call, 0), call.at, atom =>
    atom.kind === 'unknown'
      ? unknownMember(call.machine, atom, 'is a list', call.at, PRIMITIVE)
      : knownAt(isList(atom), call.at),
  )

const newError: Method = call => {
  const error = objectWith(
    call.machine,
    { message: call.args.length > 0 ? asString(call) : knownAt('', call.at) },
    call.at,
  )
  error.target.initial.gaps = [opaque(call.at)]
  return error
}
const asString: Method = call =>
  call.args.length === 0
    ? knownAt('', call.at)
    : forEachAtom(call.machine, argumentOf(call, 0), call.at, atom => toText(call.machine, atom, call.at))
const asObject: Method = call => unknownResult(call)
const newMap: Method = call => newCollection(call, 'map')
const newSet: Method = call => newCollection(call, 'set')
const newPromise: Method = call => (callUnread(call, opaque(call.at)), unknownPromise(opaque(call.at)))
const newDate: Method = call => (call.args.length === 0 ? giving('build')(call) : unknownResult(call))
const fetched: Method = call => unknownPromise(callHarmless(call, harmless(call.at, 'data')))

/** Undefined when it cannot be told. */
export function isInstanceOfBuiltIn(object: Reference, type: Atom): boolean | undefined {
  const kind = object.target.trait?.kind
  if (type.kind !== 'native' || object.target.prototype) return undefined
  const answers = new Map<Method | undefined, boolean>([
    [asObject, true],
    [newArray, isList(object)],
    [newUrl, kind === 'url'],
    [newMap, kind === 'map'],
    [newSet, kind === 'set'],
    [newPattern, kind === 'pattern'],
    [newPromise, kind === 'promise'],
    [newDate, false],
  ])
  return answers.get(type.call)
}

// It is made on first use, since the files of the interpreter import each other.
const globals = once((): Record<string, Model> => ({
  undefined: at => knownAt(undefined, at),
  NaN: at => knownAt(NaN, at),
  Infinity: at => knownAt(Infinity, at),
  String: modelOf(asString, pureMembers(String, 'fromCharCode fromCodePoint')),
  Boolean: modelOf(call => isAmong(call.machine, argumentOf(call, 0), TRUTHY, call.at)),
  Number: modelOf(pure(Number), pureMembers(Number, 'isInteger isFinite isNaN parseInt parseFloat')),
  Math: modelOf(undefined, {
    ...pureMembers(Math, 'abs ceil floor round trunc sign max min pow sqrt'),
    random: giving('build'),
    PI: Math.PI,
  }),
  Array: modelOf(newArray, { isArray, from: listFrom, of: listOf }),
  Object(at, machine, scope) {
    const made = modelOf(asObject, OBJECT_FUNCTIONS)(at, machine, scope) as Native
    const prototype = modelOf(undefined, OBJECT_METHODS)(at, machine, scope)
    return {
      ...made,
      member: (key, use, reader) => (key === 'prototype' ? prototype : made.member?.(key, use, reader)),
    }
  },
  JSON: modelOf(undefined, JSON_FUNCTIONS),
  Promise: modelOf(newPromise, PROMISE_FUNCTIONS),
  URL: modelOf(newUrl, { canParse: pure((input: string, base?: string) => URL.canParse(input, base)) }),
  URLSearchParams: modelOf(newQuery),
  eval: (at, _, scope) => native(call => (unsettleScope(call.machine, scope, opaque(call.at)), opaque(call.at)), at),
  RegExp: modelOf(newPattern),
  Map: modelOf(newMap),
  Set: modelOf(newSet),
  Error: modelOf(newError),
  TypeError: modelOf(newError),
  Date: modelOf(newDate, { now: giving('build') }),
  structuredClone: modelOf(cloneOf),
  fetch: modelOf(fetched),
  require: (at, _, scope) => ({
    ...native(call => requireModule(call.machine, scope, argumentOf(call, 0), call.at), at),
    member: (key, use, machine) => readImport(machine, scope, { name: `require.${key}`, binding: 'auto' }, use),
  }),
  ...Object.fromEntries(
    [parseInt, parseFloat, isNaN, isFinite, encodeURIComponent, decodeURIComponent, encodeURI, decodeURI].map(own => [
      own.name,
      modelOf(pure(own)),
    ]),
  ),
  ...Object.fromEntries(
    'console Intl Symbol setTimeout setInterval requestAnimationFrame queueMicrotask'
      .split(' ')
      .map((name): [string, Model] => [name, at => harmless(at)]),
  ),
}))

/** What the language and the platform supply under this name. */
export const builtInGlobal = (name: string): Model | undefined => entryIn(globals(), name)
