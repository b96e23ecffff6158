import type { Entry } from '../../model/types/entry.ts'
import type { Unknown } from '../../model/types/value.ts'
import type { Context, Run } from '../seen/context.ts'
import type { Site, WrapperSite } from '../sites/site.ts'
import type { Expansion } from './expand.ts'
import { MAX_STEPS } from '../../interpret/limits.ts'
import { optionsOf } from '../../model/types/value.ts'
import { calleeName, callTaking } from '../../syntax/script/tree.ts'
import { pastLimit } from '../seen/abstract.ts'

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

/** An entry at the site that has nothing but gaps. With no `through`, it does not vouch for the wrapper's callers. */
function onlyUnread(entry: Entry, { span }: Site, unread: Unknown[]): Entry {
  return { ...entry, through: undefined, call: undefined, span, tags: [], keys: [], misfits: [], unread }
}

/** The tags of a wrapper that is given nothing are checked in its own file, but what is unread there is unread here. */
function bareCall(site: WrapperSite, expansion: Expansion, context: Context): Entry[] {
  if (site.local) return []
  return withLimits(expansion.at(site, context), context.run).flatMap(entry => {
    const unread = entry.unread.filter(gap => !gap.parameter)
    return unread.length > 0 ? onlyUnread(entry, site, unread) : []
  })
}

/** A wrapper that is passed on gets its input elsewhere. What it would make of that input is unread. */
function passedOn(site: WrapperSite, expansion: Expansion, context: Context): Entry[] {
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
  return [onlyUnread(entry, site, [{ kind: 'unknown', span, reason }])]
}

/** What is unread at a use of a wrapper that gives it no input. */
export function unfollowedUse(site: Site, expansion: Expansion, context: Context): Entry[] {
  if (site.kind !== 'wrapper') return []
  if (site.node === site.callee) return passedOn(site, expansion, context)
  return site.node.type === 'CallExpression' ? bareCall(site, expansion, context) : []
}
