import type { Neighbourhood } from './neighbours.ts'
import type { Stack } from '../types/stack.ts'
import type { Member } from './tag-ids.ts'
import { isRepeatable } from '../facts/meta-names.ts'
import {
  areDistinct,
  areTwins,
  fixedSlotOf,
  hasId,
  idOf,
  isNamedMeta,
  lookAlike,
  mayLoseId,
  mergeIsReplacement,
  metaNameOf,
} from './tag-ids.ts'
import { attributeOf } from '../types/tag.ts'

/** What becomes of a `hid` or `vmid`. */
export interface IdPlan {
  action: 'remove' | 'rename'
  safe: boolean
  /** Tags whose ids must be fixed in the same run. */
  twins?: Member[]
}

interface MemberInContext extends Member {
  /** The other tags that it competes with. */
  rivals: Member[]
  twins: Member[]
  around: Neighbourhood
}

/** Meta names such as `googlebot` and `refresh`: a tag that comes back could hide the page or send visitors away. */
const STEERS_READERS = /bot|spider|slurp|yandex|^refresh$/

/** A legacy plugin reads the id as `key`, so the rename changes nothing. Removing it is only tidier. */
function underPlugin(own: MemberInContext): IdPlan {
  const { tag, rivals, around } = own
  const mayMerge = (rival: Member): boolean => hasId(rival.tag) && !areDistinct(tag, rival.tag)
  const isIdle = fixedSlotOf(tag)
    ? rivals.filter(mayMerge).every(twin => mergeIsReplacement(own, twin))
    : tag.syntax !== 'object' && isNamedMeta(tag) && rivals.length === 0
  // A tag that was not read may be a twin.
  if (isIdle && around.isWholeApp && !around.hasUnread) return { action: 'remove', safe: true }
  // An empty `hid` still sets a meta tag apart from its rivals, and an empty `key` does not.
  const mayJoinRival = isNamedMeta(tag) && !fixedSlotOf(tag) && mayLoseId(tag) && rivals.length > 0
  return { action: 'rename', safe: !mayJoinRival }
}

/** unhead 1 ignores the id of a named meta tag: one call keeps all its tags, and replaces those of earlier calls. */
function namedMetaOnVersion1({ tag, entry, rivals, twins, around }: MemberInContext): IdPlan {
  const name = metaNameOf(tag)
  const inOtherCalls = rivals.some(rival => rival.entry !== entry)
  const isRepeated = idOf(tag) === undefined || rivals.some(rival => rival.entry === entry && !areTwins(tag, rival.tag))
  const hasKeyedTwin = twins.some(twin => attributeOf(twin.tag, 'key'))
  if (!isRepeated) {
    // Later versions keep one of two tags in a call, and bring back a rival that has a key of its own.
    const losesTwin = twins.some(twin => twin.entry === entry) && (hasKeyedTwin || !isRepeatable(name ?? ''))
    const wakesRival = rivals.some(rival => attributeOf(rival.tag, 'key') && !areTwins(tag, rival.tag))
    return { action: hasKeyedTwin ? 'rename' : 'remove', safe: around.isWholeApp && !losesTwin && !wakesRival, twins }
  }
  // Later versions treat these names as unhead 1 did, as long as they have no key.
  if (inOtherCalls && name && isRepeatable(name))
    return { action: 'remove', safe: around.isWholeApp && !hasKeyedTwin, twins }
  return { action: 'rename', safe: around.isWholeApp && name !== undefined && !inOtherCalls }
}

/** The id does nothing today, so removing it changes nothing. A key is a repair, where ids were to keep tags apart. */
function namedMetaWithDeadId({ tag, rivals, twins, around }: MemberInContext): IdPlan {
  const name = metaNameOf(tag)
  const needsKey =
    idOf(tag) === undefined ||
    rivals.some(rival => areDistinct(tag, rival.tag)) ||
    twins.some(twin => attributeOf(twin.tag, 'key'))
  if (!name || !needsKey) return { action: 'remove', safe: true, twins }
  const splitsFromPlainTag = rivals.some(rival => !hasId(rival.tag) || mayLoseId(rival.tag) || mayLoseId(tag))
  const safe = around.isWholeApp && !splitsFromPlainTag && !STEERS_READERS.test(name)
  // A rival that keeps its dead id counts as a plain tag, so all of them move or none.
  return { action: 'rename', safe, twins: rivals }
}

/** Twins that are alike collapse today. With a key on one of them only, a script would load twice. */
function resourceWithDeadId({ tag, entry, rivals, twins, around }: MemberInContext): IdPlan {
  const splits = rivals.some(rival => !hasId(rival.tag) && lookAlike(tag, rival.tag))
  // Two in one call are both meant to load, as they do today.
  const merges = twins.some(twin => twin.entry === entry && !lookAlike(tag, twin.tag))
  return { action: 'rename', safe: around.isWholeApp && !splits && !merges, twins }
}

export function rivalsOf({ tag }: Member, around: Neighbourhood): Member[] {
  return around.competingWith(tag).filter(other => other.tag !== tag)
}

/** Chooses the edit that keeps the head as it is. Tests hold each branch to the real unhead. */
export function planId(member: Member, around: Neighbourhood, stack: Stack): IdPlan {
  const { tag } = member
  const hasPlugin = stack.runningUnhead() !== 1 && stack.keepsOldProps()
  if (!hasPlugin && fixedSlotOf(tag)) return { action: 'remove', safe: true }
  const rivals = rivalsOf(member, around)
  const setting = { ...member, around, rivals, twins: rivals.filter(rival => areTwins(tag, rival.tag)) }
  if (hasPlugin) return underPlugin(setting)
  if (isNamedMeta(tag)) return stack.runningUnhead() === 1 ? namedMetaOnVersion1(setting) : namedMetaWithDeadId(setting)
  // A spread may give it a name.
  if (tag.name === 'meta' && tag.open) return { action: 'rename', safe: false }
  return stack.runningUnhead() === 1 ? { action: 'rename', safe: true } : resourceWithDeadId(setting)
}
