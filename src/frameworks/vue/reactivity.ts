import type { Call } from '../../interpret/call.ts'
import type { Model } from '../../interpret/host.ts'
import type { Machine } from '../../interpret/machine.ts'
import type { Accessor, Method, Reference, Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Models } from '../../read/seen/models.ts'
import { firstArgument } from '../../interpret/builtins/objects.ts'
import { argumentOf, callHarmless, invoke, unknownResult } from '../../interpret/call.ts'
import { nested } from '../../interpret/steps.ts'
import { reactive, unref } from '../../interpret/components.ts'
import { forEachAtom } from '../../interpret/fork.ts'
import { getComputed, getMember, setMember } from '../../interpret/members.ts'
import { newObject, objectWith } from '../../interpret/objects.ts'
import { knownAt, opaque, traitOf } from '../../interpret/term.ts'
import { allAs, callable, unknownFrom } from '../../read/seen/models.ts'

// https://vuejs.org/api/reactivity-core.html and https://vuejs.org/api/reactivity-utilities.html

/** The packages that have these functions, or pass them on. */
export const VUE_PACKAGES =
  /^(?:vue|vue-demi|@vue\/[\w-]+|@vueuse\/(?:core|shared)|@nuxtjs\/composition-api|#app|nuxt\/app)$/

const refWith = (machine: Machine, value: Term | Accessor, at: Placed, isComputed = false): Reference =>
  objectWith(machine, { value }, at, { kind: 'ref', isComputed })

const ref: Method = call =>
  call.args.length > 0 && traitOf(argumentOf(call, 0), 'ref')
    ? argumentOf(call, 0)
    : refWith(call.machine, argumentOf(call, 0), call.at)

/** A ref whose getter runs when it is read, and again only once something has changed. */
function computedRef(machine: Machine, getter: Term, setter: Term | undefined, at: Placed): Term {
  let last: { reader: Machine; version: number; facts: unknown; term: Term } | undefined
  let isRunning = false
  const get: Accessor['get'] = reader => {
    const isFresh = last?.reader === reader && last.version === reader.version && last.facts === reader.facts
    if (last && isFresh) return last.term
    if (isRunning) return opaque(at)
    isRunning = true
    const term = invoke(reader, getter, [opaque(at)], at)
    isRunning = false
    last = { reader, version: reader.version, facts: reader.facts, term }
    return term
  }
  const set: Accessor['set'] =
    setter && ((writer, value, use) => void nested(use, () => invoke(writer, setter, [value], use)))
  return refWith(machine, { kind: 'accessor', get, set }, at, true)
}

/** It takes a getter, or `{ get, set }`. */
const computed: Method = call => {
  const { machine, at } = call
  const given = argumentOf(call, 0)
  if (given.kind !== 'object' || given.target.trait) return computedRef(machine, given, undefined, at)
  const setter = getMember(machine, given, 'set', at)
  // A template or other code may call the setter at any time.
  callHarmless({ ...call, args: [{ term: setter }] }, opaque(at))
  return computedRef(machine, getMember(machine, given, 'get', at), setter, at)
}

const toValue: Method = call =>
  forEachAtom(call.machine, argumentOf(call, 0), call.at, atom =>
    traitOf(atom, 'function') ? invoke(call.machine, atom, [], call.at) : unref(call.machine, atom, call.at),
  )

function refTo(machine: Machine, object: Term, key: Term, at: Placed): Term {
  const get: Accessor['get'] = (reader, use) =>
    nested(use, () => unref(reader, getComputed(reader, object, key, use), use))
  const set: Accessor['set'] = (writer, value, use) =>
    void nested(use, () => (setMember(writer, object, key, value, use), value))
  const made = refWith(machine, { kind: 'accessor', get, set }, at)
  made.target.standsFor = object
  return made
}

const toRef: Method = call => {
  const { machine, args, at } = call
  if (args.length > 2) return unknownResult(call)
  if (args.length === 2) return refTo(machine, argumentOf(call, 0), argumentOf(call, 1), at)
  return traitOf(argumentOf(call, 0), 'function') ? computed(call) : ref(call)
}

const toRefs: Method = (call: Call) => {
  const refs = newObject(call.machine, call.at, {
    kind: 'module',
    member: (key, use, machine) => refTo(machine, argumentOf(call, 0), knownAt(key, use), use),
  })
  refs.target.initial.gaps = [opaque(call.at)]
  refs.target.standsFor = argumentOf(call, 0)
  return refs
}

const isRef: Method = call =>
  forEachAtom(call.machine, argumentOf(call, 0), call.at, atom =>
    atom.kind === 'unknown' ? unknownResult(call) : knownAt(traitOf(atom, 'ref') !== undefined, call.at),
  )

/** These keep a function for later, or only look at what they are given. */
const LEAVE_ARGUMENTS = `watch watchEffect watchPostEffect watchSyncEffect whenever nextTick h defineComponent
  defineOptions defineEmits defineAsyncComponent onBeforeMount onMounted onBeforeUpdate onUpdated onBeforeUnmount
  onUnmounted onActivated onDeactivated onServerPrefetch onErrorCaptured onScopeDispose`

const NAMES: Record<string, Model> = {
  ...allAs('ref shallowRef', callable(ref)),
  ...allAs('computed computedEager', callable(computed)),
  reactiveComputed: callable(toValue),
  ...allAs('reactive shallowReactive', callable(reactive)),
  ...allAs('readonly shallowReadonly markRaw toRaw', callable(firstArgument)),
  ...allAs(LEAVE_ARGUMENTS, unknownFrom('unread')),
  unref: callable(call => unref(call.machine, argumentOf(call, 0), call.at)),
  toValue: callable(toValue),
  toRef: callable(toRef),
  toRefs: callable(toRefs),
  isRef: callable(isRef),
}

export const REACTIVITY: Models = { from: VUE_PACKAGES, areGlobal: true, names: NAMES }
