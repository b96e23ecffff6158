import type { Node } from 'oxc-parser'
import type { Call } from '../../interpret/call.ts'
import type { Model } from '../../interpret/host.ts'
import type { Scope } from '../../interpret/scope.ts'
import type { Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Models } from '../../read/seen/models.ts'
import { argumentOf, invoke } from '../../interpret/call.ts'
import { passedProps } from '../../interpret/components.ts'
import { evaluate } from '../../interpret/expressions.ts'
import { forEachAtom } from '../../interpret/fork.ts'
import type { Machine } from '../../interpret/machine.ts'
import { getMember } from '../../interpret/members.ts'
import { readImport } from '../../interpret/modules.ts'
import { define, keysOf, newObject, propertyWith, spread } from '../../interpret/objects.ts'
import { withDefault } from '../../interpret/patterns.ts'
import { isNullish, native, opaque, sharedIn, traitOf, withVia } from '../../interpret/term.ts'
import { knownAt } from '../../read/seen/abstract.ts'
import { keyOf, propertyOf } from '../../syntax/script/tree.ts'

// https://vuejs.org/api/sfc-script-setup.html and https://vuejs.org/api/component-instance.html

/** The props with their defaults. `defaultIn` picks the default out of what the declaration has under a key. */
function withDefaults(call: Call, scope: Scope, passed: Term, declared: Term, defaultIn: (term: Term) => Term): Term {
  const { machine, at } = call
  const props = newObject(machine, at)
  spread(machine, props, passed, at)
  const keys = declared.kind === 'object' ? keysOf(machine.read(declared.target)) : []
  for (const key of keys) {
    const fallback = defaultIn(getMember(machine, declared, key, at))
    if (isNullish(fallback)) continue
    // A default that is a function makes the value.
    const make = (): Term =>
      forEachAtom(machine, fallback, at, atom =>
        traitOf(atom, 'function') ? invoke(machine, atom, [passed], at) : atom,
      )
    define(
      machine,
      props,
      key,
      propertyWith(withDefault(machine, getMember(machine, passed, key, fallback), make), fallback),
      at,
    )
  }
  props.target.isReadOnly = true
  if (call.written) scope.instance.declaredProps = { term: props, declaration: call.written.node }
  return props
}

const defineProps: Model = (at, _, scope) =>
  native(call => {
    const defaultIn = (option: Term): Term =>
      option.kind === 'object' && !option.target.trait
        ? getMember(call.machine, option, 'default', call.at)
        : knownAt(undefined, call.at)
    return withDefaults(call, scope, passedProps(scope, call.at), argumentOf(call, 0), defaultIn)
  }, at)

/** The options object of the component whose method the scope is in. */
function optionsAround(scope: Scope): Node | undefined {
  const method = scope.methodCall()?.node
  const owner = method?.parent?.type === 'Property' ? method.parent.parent : undefined
  const group = owner?.parent
  const isInGroup = group?.type === 'Property' && ['computed', 'methods'].includes(keyOf(group) ?? '')
  return (isInGroup ? group.parent : owner) ?? undefined
}

/** `this` in a component has its computed values and methods, and what plugins give. Its data may change. */
const componentInstance: Model = (at, _, scope) => {
  const options = scope.module.kind === 'vue' ? optionsAround(scope) : undefined
  const member = (key: string, use: Placed, machine: Machine): Term => {
    if (key.startsWith('$')) return readImport(machine, scope, { name: key, binding: 'auto' }, use)
    const [computed, method] = ['computed', 'methods'].map(group => propertyOf(propertyOf(options, group)?.value, key))
    const code = (computed ?? method) && evaluate(machine, scope.top, (computed ?? method)?.value as Node)
    if (!code) return opaque(use)
    // The template and other components can reach it too.
    return withVia(computed ? invoke(machine, code, [self], use, self) : code, sharedIn(scope.module.path))
  }
  const self: Term = { kind: 'native', span: at.span, member }
  return self
}

export const COMPONENT_MODELS: Models = {
  from: /^vue$/,
  areGlobal: true,
  names: {
    defineProps,
    withDefaults: (at, _, scope) =>
      native(call => withDefaults(call, scope, argumentOf(call, 0), argumentOf(call, 1), term => term), at),
    this: componentInstance,
  },
}
