import type { Method } from '../../interpret/term.ts'
import type { Models } from '../../read/seen/models.ts'
import { bySide } from '../../interpret/builtins/environment.ts'
import { firstArgument } from '../../interpret/builtins/objects.ts'
import { argumentOf, invoke } from '../../interpret/call.ts'
import { atomsIn, outcomesOf } from '../../interpret/choice.ts'
import { ALWAYS } from '../../interpret/guard.ts'
import { asMembers, newList } from '../../interpret/objects.ts'
import { awaited } from '../../interpret/promises.ts'
import { FALSY, harmless, opaqueFor, traitOf, TRUTHY } from '../../interpret/term.ts'
import { callable, unknownFrom } from '../../read/seen/models.ts'

// https://react.dev/reference/react/hooks

/**
 * A server runs no effect, so it renders with the first state. That is often a placeholder, so only its truth is kept:
 * enough to tell that `if (!posts) return null` hides the rest from a crawler.
 */
const useState: Method = call => {
  const { machine, at } = call
  const first = argumentOf(call, 0)
  const because = [{ cause: 'data', span: at.span } as const]
  const outcomes = traitOf(first, 'function')
    ? FALSY | TRUTHY
    : atomsIn(first).reduce((all, atom) => all | outcomesOf(atom, ALWAYS), 0)
  const isTold = outcomes === TRUTHY || (outcomes & TRUTHY) === 0
  const later = opaqueFor(because, at)
  const state = isTold ? bySide(opaqueFor(because, at, outcomes), later, at) : later
  return newList(machine, asMembers([state, harmless(at)]), at)
}

export const REACT_MODELS: Models[] = [
  {
    from: /^(?:react|preact\/hooks)$/,
    areGlobal: true,
    names: { useMemo: callable(call => invoke(call.machine, argumentOf(call, 0), [], call.at)) },
  },
  {
    from: /^react$/,
    hasDefaultNamespace: true,
    names: {
      useState: callable(useState),
      cache: callable(firstArgument),
      use: callable(call => awaited(call.machine, argumentOf(call, 0), call.at)),
    },
    others: unknownFrom('unread'),
  },
]
