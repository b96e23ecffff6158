import type { Model } from '../../interpret/host.ts'
import type { Accessor, Method, Term } from '../../interpret/term.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Cause } from '../../model/types/value.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Abstract } from './abstract.ts'
import type { Run } from './context.ts'
import type { Machine } from '../../interpret/machine.ts'
import { readImport } from '../../interpret/modules.ts'
import { objectWith } from '../../interpret/objects.ts'
import { entryIn, harmless, native, opaque } from '../../interpret/term.ts'
import type { Module } from '../../syntax/module.ts'
import { runOf } from './context.ts'
import { lift } from './lift.ts'

/** What some names mean that an app imports from a package, or uses without an import. */
export interface Models {
  /** The packages that export them. */
  from?: RegExp
  /** They are auto-imported too, unless the app has an auto-import of its own with that name. */
  areGlobal?: boolean
  names?: Record<string, Model>
  /** The model of any other export of those packages. Without it, a call of one counts as unread code. */
  others?: Model
  /** The default export has the other exports as its members. */
  hasDefaultNamespace?: boolean
}

/** A function that the method stands for. */
export const callable =
  (method: Method): Model =>
  at =>
    native(method, at)

/** A function that never returns, such as `redirect()`. */
export const throwing: Model = callable(({ machine, at }) => machine.leave('throw', opaque(at)))

/** A value that changes nothing which it is given, and of which all is unknown for this cause. */
export const unknownFrom =
  (cause: Cause): Model =>
  at =>
    harmless(at, cause)

/** The same model under each of the names, which are parted by white space. */
export function allAs(names: string, model: Model): Record<string, Model> {
  return Object.fromEntries(names.split(/\s+/).map(name => [name, model]))
}

/** A package as a whole, which its default export stands for too: `React.useMemo`. */
function packageNamed(source: string): Model {
  return ({ span }, _, scope) => ({
    kind: 'native',
    span,
    member: (name, at, machine) => readImport(machine, scope, { name, source, binding: 'indirect' }, at),
  })
}

/** The first model that any of the lists has for the name. Without a source, it is a global. */
export function modelAmong(
  all: readonly Models[],
  { name, source }: Pick<Origin, 'name' | 'source'>,
): Model | undefined {
  const fitting = all.filter(({ from, areGlobal }) => (source === undefined ? areGlobal : from?.test(source)))
  const named = fitting.map(({ names = {} }) => entryIn(names, name)).find(Boolean)
  if (named || source === undefined) return named
  const isOwnPackage = fitting.some(({ hasDefaultNamespace }) => hasDefaultNamespace)
  return name === 'default' && isOwnPackage ? packageNamed(source) : fitting.find(({ others }) => others)?.others
}

/** An object of a framework with these members, each worked out at its use. `others` gives any further one. */
export function having(members: Record<string, Model>, others: Model = unknownFrom('unread')): Model {
  return (at, _, scope) => {
    const lazy = (model: Model): Accessor => ({
      kind: 'accessor',
      isData: true,
      get: (machine, use) => model(use, machine, scope),
    })
    const accessors = Object.entries(members).map(([name, model]) => [name, lazy(model)] as const)
    const member = (_key: string, use: Placed, machine: Machine): Term => others(use, machine, scope)
    const object = objectWith(undefined, Object.fromEntries(accessors), at, { kind: 'module', member })
    object.target.isReadOnly = true
    object.target.initial.gaps = [opaque(at)]
    return object
  }
}

/** A function that gives what the model does, whatever it is called with. */
export const returning =
  (model: Model): Model =>
  (at, _, scope) =>
    native(call => model(call.at, call.machine, scope), at)

/** A model whose value is worked out as a view, such as from a file of data. */
export const fromView =
  (read: (at: Placed, run: Run, module: Module) => Abstract): Model =>
  (at, machine, scope) =>
    lift(read(at, runOf(machine), scope.module), true)
