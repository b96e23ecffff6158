import type { Status } from '../describe.ts'
import type { RouteState, TagState } from './state.ts'
import type { Change, Origin } from './types.ts'
import { mayAdd } from '../../../model/queries/doubts.ts'
import { reachesCrawlers, statusesOf } from '../tag-reading.ts'
import { causeOf, editBetween, inCommit, inWorkTree } from './cause.ts'
import { isBrowserOnly } from './state.ts'

/** A change on one route. */
export interface Difference extends Omit<Change, 'routes' | 'app'> {
  before: string | null
  after: string | null
  /** What it shares with the others of the same edit, where that is not its place. */
  bond?: string
}

/** One key of one route, on one side. */
interface Slot {
  route: RouteState
  tags: TagState[]
  status: Status | undefined
  /** What may set it unseen. */
  gaps: RouteState['gaps']
}

export const pageOf = ({ report }: RouteState) => ({ file: report.file, line: 1, column: 1 })

function slotOf(route: RouteState, key: string): Slot {
  const status = statusesOf(route.report).get(key)
  return {
    route,
    status,
    tags: status === 'unknown' ? [] : route.tags.filter(tag => tag.key === key),
    gaps: route.gaps.filter(({ only }) => mayAdd(only, key.replace(/^html /, ''))),
  }
}

const textOf = ({ value, report }: TagState): string =>
  isBrowserOnly(report) ? `${value} (in the browser only)` : value

/** Those that have no equal on the other side. Order and position do not count. */
function unmatched(tags: TagState[], others: TagState[]): TagState[] {
  const left = others.map(textOf)
  return tags.filter(tag => {
    const index = left.indexOf(textOf(tag))
    if (index >= 0) left.splice(index, 1)
    return index < 0
  })
}

function originOf({ report, sources }: TagState, side: typeof inCommit): Pick<Difference, 'place' | 'through'> {
  const { through } = report
  const place = side(sources.find(({ role }) => role === 'attribute')?.place ?? report)
  return { place, through: through && { name: through.name, ...side(through) } }
}

type Found = Omit<Difference, 'tag' | 'harm'>

function changed(old: TagState, now: TagState, before: Slot, after: Slot): Found {
  const leftServer = isBrowserOnly(now.report) && !isBrowserOnly(old.report)
  const values = { kind: leftServer ? 'browser' : 'changed', before: textOf(old), after: textOf(now) } as const
  const [was, because] = [before, after].map(({ route }) => route.report.browserOnlyBecause)
  // One setting decides this for all the tags of many pages.
  if (was !== because && old.value === now.value)
    return { ...values, ...originOf(now, inWorkTree), because, bond: because ?? was }
  const place = causeOf(old, now)
  if (place) return { ...values, place }
  return {
    ...values,
    ...originOf(now, inWorkTree),
    bond: old.value === now.value ? undefined : editBetween(old.value, now.value),
  }
}

/** The gap that one side has and the other lacks. */
function newGap(slot: Slot, other: Slot, side: typeof inCommit): Origin | undefined {
  const isNew = ({ place }: Slot['gaps'][number]): boolean => !other.gaps.some(gap => gap.place?.file === place?.file)
  const place = slot.gaps.filter(isNew).find(gap => gap.place)?.place
  return place && side(place)
}

function gone(old: TagState, before: Slot, after: Slot): Found {
  const origin = originOf(old, inCommit)
  const isInDoubt = after.status ? after.status === 'unknown' : after.gaps.length > before.gaps.length
  if (!isInDoubt) return { kind: 'lost', before: textOf(old), after: null, ...origin }
  const place = newGap(after, before, inWorkTree)
  return { kind: 'unknown', before: textOf(old), after: 'unknown', ...(place ? { place } : origin) }
}

function tagDifferences(before: Slot, after: Slot): Found[] {
  const [olds, news] = [unmatched(before.tags, after.tags), unmatched(after.tags, before.tags)]
  const found: Found[] = []
  // Of the tags that a head may have many of, such as scripts, only two from the same file are one that changed.
  const isSole = before.tags.length === 1 && after.tags.length === 1
  for (const old of olds) {
    const sameValue = news.findIndex(({ value }) => value === old.value)
    const index = sameValue >= 0 ? sameValue : news.findIndex(({ report }) => isSole || report.file === old.report.file)
    const [now] = index < 0 ? [] : news.splice(index, 1)
    found.push(now ? changed(old, now, before, after) : gone(old, before, after))
  }
  const was = before.status === 'unknown' ? 'unknown' : null
  for (const now of news) found.push({ kind: 'gained', before: was, after: textOf(now), ...originOf(now, inWorkTree) })
  return found
}

/** The tags read the same, but who gets them or what is known of them differs. */
function statusDifference(before: Slot, after: Slot): Found {
  const [tag] = after.tags
  const values = { before: before.status ?? null, after: after.status ?? null }
  if (tag) return { kind: after.status === 'browser' ? 'browser' : 'changed', ...values, ...originOf(tag, inWorkTree) }
  const kind = after.status === 'unknown' ? 'unknown' : 'changed'
  const place = newGap(after, before, inWorkTree) ?? newGap(before, after, inCommit)
  return place ? { kind, ...values, place } : { kind, ...values, place: inWorkTree(pageOf(after.route)), bond: kind }
}

const isNoindex = ({ tags }: RouteState): boolean => tags.some(tag => tag.isNoindex)

function harmOf(before: Slot, after: Slot): Change['harm'] {
  if (after.tags.some(tag => tag.isNoindex) && !isNoindex(before.route)) return 'noindex'
  const isGone = !reachesCrawlers(after.status) && after.status !== 'unknown'
  return reachesCrawlers(before.status) && isGone ? 'loss' : null
}

function slotDifferences(key: string, before: Slot, after: Slot): Difference[] {
  const harm = harmOf(before, after)
  const found = tagDifferences(before, after)
  if (found.length === 0 && (before.status !== after.status || harm)) found.push(statusDifference(before, after))
  // A fallback that shows in place of a lost tag is not what did the harm.
  const losses = found.filter(({ kind }) => kind !== 'gained')
  const culprits = harm === 'loss' && losses.length > 0 ? losses : found
  return found.map(each => ({ ...each, tag: key, harm: culprits.includes(each) ? harm : null }))
}

/** How the head of one route differs. */
export function headDifferences(before: RouteState, after: RouteState): Difference[] {
  const keys = new Set([...statusesOf(after.report).keys(), ...[...before.tags, ...after.tags].map(({ key }) => key)])
  return [...keys].flatMap(key => slotDifferences(key, slotOf(before, key), slotOf(after, key)))
}
