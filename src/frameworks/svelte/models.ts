import type { Models } from '../../read/seen/models.ts'
import { firstArgument } from '../../interpret/builtins/objects.ts'
import { modelOf } from '../../interpret/builtins/globals.ts'
import { argumentOf, invoke } from '../../interpret/call.ts'
import type { Method } from '../../interpret/term.ts'
import { doubted } from '../../interpret/choice.ts'
import { opaque } from '../../interpret/term.ts'
import { passedProps, reactive } from '../../interpret/components.ts'
import { readImport } from '../../interpret/modules.ts'
import { callable, returning, unknownFrom } from '../../read/seen/models.ts'

// https://svelte.dev/docs/svelte/what-are-runes

/** Only at the top of a component is a derived value worked out again. Elsewhere its first value may be stale. */
const derived =
  (first: Method): Method =>
  call => {
    const scope = call.written?.scope
    const isRenewed = scope?.module.kind === 'svelte' && scope === scope.top
    return isRenewed ? first(call) : doubted(first(call), opaque(call.at))
  }

export const SVELTE_MODELS: Models[] = [
  {
    areGlobal: true,
    names: {
      $state: modelOf(reactive, { raw: firstArgument, snapshot: firstArgument }),
      $derived: modelOf(derived(firstArgument), {
        by: derived(call => invoke(call.machine, argumentOf(call, 0), [], call.at)),
      }),
      $bindable: callable(firstArgument),
      $effect: unknownFrom('unread'),
      $inspect: unknownFrom('unread'),
      // SvelteKit has a model of its own under this name, for the components of routes.
      $$props: (at, _, scope) => passedProps(scope, at),
      $props: returning((at, machine, scope) => readImport(machine, scope, { name: '$$props', binding: 'auto' }, at)),
    },
  },
  // Any component below may write to a context.
  { from: /^svelte$/, names: { setContext: at => opaque(at) }, others: unknownFrom('unread') },
]
