import type { Difference } from './changes.ts'
import type { TagSlot } from './slots.ts'
import type { RouteState, TagState } from './state.ts'
import type { TagChange, ChangeOrigin } from './types.ts'
import { reachesCrawlers } from '../tag-reading.ts'
import { causeOf, editBetween } from './cause.ts'
import { textOf, unmatched } from './slots.ts'

type BareDifference = Omit<Difference, 'tag' | 'harm'>

/** Where a tag stands. Rendered pages that gain or lose the same kind of tag are taken to have one cause. */
function originOf(
  { place, through, kin }: TagState,
  { route }: TagSlot,
): Pick<BareDifference, 'place' | 'through' | 'bonds'> {
  return { place, through, bonds: route.isRendered ? [kin] : undefined }
}

function changed(old: TagState, now: TagState, before: TagSlot, after: TagSlot): BareDifference {
  const leftServer = now.isBrowserOnly && !old.isBrowserOnly
  const values = { kind: leftServer ? 'browser' : 'changed', before: textOf(old), after: textOf(now) } as const
  const isOnlyOldInSource = after.route.isRendered && !before.route.isRendered
  const origin = isOnlyOldInSource ? originOf(old, before) : originOf(now, after)
  const [was, because] = [before, after].map(({ route }) => route.browserOnlyBecause)
  // One setting decides this for all the tags of many pages.
  if (was !== because && old.value === now.value)
    return { ...values, ...origin, because, bonds: [because ?? was ?? ''] }
  const place = causeOf(old, now)
  if (place) return { ...values, place }
  if (old.value === now.value) return { ...values, ...origin }
  // One cause makes the same edit to many values, or gives many pages one value, or takes one value from them.
  return { ...values, ...origin, bonds: [editBetween(old.value, now.value), `to ${now.value}`, `from ${old.value}`] }
}

/** The gap that one side has and the other lacks. */
function newGap(slot: TagSlot, other: TagSlot): ChangeOrigin | undefined {
  const isNew = ({ place }: TagSlot['gaps'][number]): boolean =>
    !other.gaps.some(gap => gap.place?.file === place?.file)
  return slot.gaps.filter(isNew).find(gap => gap.place)?.place
}

function gone(old: TagState, before: TagSlot, after: TagSlot): BareDifference {
  const origin = originOf(old, before)
  const isInDoubt = after.status ? after.status === 'unknown' : after.gaps.length > before.gaps.length
  if (!isInDoubt) return { kind: 'lost', before: textOf(old), after: null, ...origin }
  const place = newGap(after, before)
  return { kind: 'unknown', before: textOf(old), after: 'unknown', ...(place ? { place } : origin) }
}

function tagDifferences(before: TagSlot, after: TagSlot): BareDifference[] {
  const [olds, news] = [unmatched(before.tags, after.tags), unmatched(after.tags, before.tags)]
  const found: BareDifference[] = []
  const isSole = before.tags.length === 1 && after.tags.length === 1
  for (const old of olds) {
    const sameValue = news.findIndex(({ value }) => value === old.value)
    const index = sameValue >= 0 ? sameValue : news.findIndex(({ kin }) => isSole || kin === old.kin)
    const [now] = index < 0 ? [] : news.splice(index, 1)
    found.push(now ? changed(old, now, before, after) : gone(old, before, after))
  }
  const was = before.status === 'unknown' ? 'unknown' : null
  for (const now of news) found.push({ kind: 'gained', before: was, after: textOf(now), ...originOf(now, after) })
  return found
}

/** The tags read the same, but who gets them or what is known of them differs. */
function statusDifference(before: TagSlot, after: TagSlot): BareDifference {
  const [tag] = after.tags
  const values = { before: before.status ?? null, after: after.status ?? null }
  if (tag) return { kind: after.status === 'browser' ? 'browser' : 'changed', ...values, ...originOf(tag, after) }
  const kind = after.status === 'unknown' ? 'unknown' : 'changed'
  const place = newGap(after, before) ?? newGap(before, after)
  return place ? { kind, ...values, place } : { kind, ...values, place: after.route.page, bonds: [kind] }
}

const isNoindex = ({ tags }: RouteState): boolean => tags.some(tag => tag.isNoindex)

/** True if the HTML has such a tag, even one that the browser replaces, as that of a single-page app's template. */
const isInHtml = ({ tags }: TagSlot): boolean => tags.some(({ value, isBrowserOnly }) => value !== '' && !isBrowserOnly)

function harmOf(before: TagSlot, after: TagSlot): TagChange['harm'] {
  if (after.tags.some(tag => tag.isNoindex) && !isNoindex(before.route)) return 'noindex'
  if (reachesCrawlers(after.status) || after.status === 'unknown') return null
  const isTemplateTagGone = before.status === 'browser' && isInHtml(before) && !isInHtml(after)
  return reachesCrawlers(before.status) || isTemplateTagGone ? 'loss' : null
}

/** How the tags of one key differ on one route. */
export function slotDifferences(before: TagSlot, after: TagSlot): Difference[] {
  const harm = harmOf(before, after)
  const found = tagDifferences(before, after)
  if (found.length === 0 && (before.status !== after.status || harm)) found.push(statusDifference(before, after))
  // A fallback that shows in place of a lost tag is not what did the harm.
  const losses = found.filter(({ kind }) => kind !== 'gained')
  const culprits = harm === 'loss' && losses.length > 0 ? losses : found
  return found.map(each => ({ ...each, tag: after.key, harm: culprits.includes(each) ? harm : null }))
}
