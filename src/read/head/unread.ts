import type { Entry } from '../../model/types/entry.ts'
import type { Unknown } from '../../model/types/value.ts'
import type { Site } from '../sites/site.ts'
import type { Context, Run } from '../value/abstract.ts'
import type { Expansion } from './expand.ts'
import { optionsOf } from '../../model/types/value.ts'
import { calleeName, callTaking } from '../script/tree.ts'
import { MAX_STEPS, pastLimit } from '../value/abstract.ts'

// `Seo`, `Layout.Page`, but not `useSeo`.
const COMPONENT_NAME = /^[A-Z]/
const ELEMENT_MAKERS = ['createElement', 'h']

function explained(gap: Unknown): Unknown {
  return gap.limit ? { ...gap, reason: `it is past the limit of ${gap.limit}` } : gap
}

function cutOffValues({ tags }: Entry): Unknown[] {
  return tags
    .flatMap(tag => tag.attributes)
    .flatMap(attribute => optionsOf(attribute.value))
    .flatMap(value => ('limit' in value && value.limit ? pastLimit(value, value.limit) : []))
}

/** A value that was given up on at a limit is unread input, unlike one that only the running app knows. */
export function withLimits(entries: Entry[], run: Run): Entry[] {
  return entries.map((entry, index) => {
    const unread = [...entry.unread, ...cutOffValues(entry)].map(explained)
    const ranOutUnseen = run.steps > MAX_STEPS && index === entries.length - 1 && unread.length === 0
    return { ...entry, unread: ranOutUnseen ? [explained(pastLimit(entry, `${MAX_STEPS} steps`))] : unread }
  })
}

/** A wrapper that is passed on gets its input elsewhere. What it would make of that input is unread. */
export function unfollowedUse(site: Site, expansion: Expansion, context: Context): Entry[] {
  if (site.kind !== 'wrapper' || site.node !== site.callee) return []
  // A component that is handed to a router or to `memo` gets its props where it is rendered.
  const call = callTaking(site.node)
  const isRendered = call !== undefined && ELEMENT_MAKERS.includes(calleeName(call) ?? '')
  if (COMPONENT_NAME.test(site.api) && !isRendered) return []
  const entry = expansion.at(site, context).find(({ unread }) => unread.some(gap => gap.parameter))
  const gap = entry?.unread.find(({ parameter }) => parameter)
  if (!entry || !gap) return []
  // In its own file, the wrapper's call may be counted already.
  const span = site.local ? gap.span : site.span
  const reason = `${site.api} is passed on, so its input is not seen`
  // With no `through`, it does not vouch for the wrapper's other callers.
  return [
    {
      ...entry,
      through: undefined,
      call: undefined,
      span: site.span,
      tags: [],
      keys: [],
      misfits: [],
      unread: [{ kind: 'unknown', span, reason }],
    },
  ]
}
