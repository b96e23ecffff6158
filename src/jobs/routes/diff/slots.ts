import type { Status } from '../describe.ts'
import type { RouteState, TagState } from './state.ts'
import { mayAdd } from '../../../model/queries/doubts.ts'
import { groupBy } from '../../../model/utils/group.ts'

/** The tags of one key, such as `og:image`, on one side of one route. */
export interface TagSlot<Tag extends TagState = TagState> {
  key: string
  route: RouteState<Tag>
  tags: Tag[]
  status: Status | undefined
  /** What may set such a tag unseen. */
  gaps: RouteState['gaps']
}

function slotsIn<Tag extends TagState>(route: RouteState<Tag>): (key: string) => TagSlot<Tag> {
  const byKey = groupBy(route.tags, ({ key }) => key)
  return key => {
    const status = route.statuses.get(key)
    return {
      key,
      route,
      status,
      tags: status === 'unknown' ? [] : (byKey.get(key) ?? []),
      gaps: route.gaps.filter(({ only }) => mayAdd(only, key.replace(/^html /, ''))),
    }
  }
}

/** Both sides of each key that either side of a route has. */
export function slotPairs<Tag extends TagState>(
  before: RouteState<Tag>,
  after: RouteState<Tag>,
): [before: TagSlot<Tag>, after: TagSlot<Tag>][] {
  const keys = new Set(after.statuses.keys())
  for (const { key } of [...before.tags, ...after.tags]) keys.add(key)
  const [oldSlot, newSlot] = [slotsIn(before), slotsIn(after)]
  return [...keys].map(key => [oldSlot(key), newSlot(key)])
}

export const textOf = ({ value, isBrowserOnly }: TagState): string =>
  isBrowserOnly ? `${value} (in the browser only)` : value

/** The tags that have no equal on the other side. Order and position do not count. */
export function unmatched<Tag extends TagState>(tags: Tag[], others: Tag[]): Tag[] {
  const left = others.map(textOf)
  return tags.filter(tag => {
    const index = left.indexOf(textOf(tag))
    if (index >= 0) left.splice(index, 1)
    return index < 0
  })
}

/** True if what was not read may set one of the four tags that have a status, or may turn the route noindex. */
export function isPartlyUnread({ statuses, gaps }: RouteState): boolean {
  return [...statuses.values()].includes('unknown') || gaps.some(({ only }) => mayAdd(only, 'robots'))
}
