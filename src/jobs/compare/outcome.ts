import type { Difference, RouteOutcome } from '../routes/diff/changes.ts'
import type { SectionMove } from './moves.ts'
import type { Answers } from './pairs.ts'
import type { Answer, Cells, ComparedPage, SideName } from './types.ts'
import { routeDifference } from '../routes/diff/changes.ts'
import { isPartlyUnread, slotPairs } from '../routes/diff/slots.ts'
import { judge } from './fit.ts'
import { afterMoves } from './moves.ts'

/** What the comparison of one address found. */
export interface PageOutcome extends RouteOutcome {
  /** Why it is uncompared. */
  reason?: string
  /** The verdict on each of its cells. */
  verdicts: (keyof Cells)[]
  onlyOn?: SideName
  /** The route with parameters that stood for it. */
  pattern?: string
  /** It has moved, and nothing is at its old address. */
  isUnredirected?: boolean
}

/** What holds for every page of one comparison. */
export interface Terms {
  moves: readonly SectionMove[]
  /** The path that the site is served under, with its closing slash. */
  base: string
  /** One side is source, and the other a build or a server. */
  isSourceAgainstPages: boolean
}

const UNREAD_CODE = 'Code that was not read may set tags. "unhead routes" names it.'
const UNREAD_REDIRECTS = 'The address redirects, and neither source nor a build shows every redirect.'

export function uncompared(route: string, reason: string): PageOutcome {
  return { route, app: '', differences: [], isUncompared: true, reason, verdicts: [] }
}

const pageIn = (answer: Answer): ComparedPage | undefined => (answer.kind === 'page' ? answer.page : undefined)

/** `/blog` for `/blog/uji`. The pages of a section that come or go together are taken to have one cause. */
const sectionOf = (address: string): string => address.split('/', 2).join('/')

function headOutcome(old: ComparedPage, now: ComparedPage): Partial<PageOutcome> {
  const judgements = slotPairs(old, now).map(([before, after]) => judge(before, after))
  const isUncompared = isPartlyUnread(old) || isPartlyUnread(now)
  return {
    // A copy keeps no page's text alive, as a slice of that text would.
    differences: structuredClone(judgements.flatMap(({ differences }) => differences)),
    verdicts: judgements.flatMap(({ verdict }) => verdict ?? []),
    isUncompared,
    reason: isUncompared ? UNREAD_CODE : undefined,
  }
}

function wholeOutcome(
  whole: Difference,
  address: string,
  old?: ComparedPage,
  now?: ComparedPage,
): Partial<PageOutcome> {
  const isGone = !now && old?.redirect === false
  const isNew = !old && now?.redirect === false
  const difference: Difference = { ...whole, harm: isGone ? 'gone' : null, bonds: [sectionOf(address)] }
  const onlyOn = (isGone && 'before') || (isNew && 'after') || undefined
  return { differences: [structuredClone(difference)], onlyOn }
}

/** True if one side redirects the address, and the other has no page or route of its own there. */
function isLoneRedirect(one: Answer, other: Answer): boolean {
  return pageIn(one)?.redirect === true && (other.kind !== 'page' || other.isPattern === true)
}

/** Compares what the two sides have at one address. Undefined if neither has anything. */
export function outcomeOf(
  { address, before, after, leftBehind }: Answers,
  { moves, base, isSourceAgainstPages }: Terms,
): PageOutcome | undefined {
  const untold = [before, after].find(answer => answer.kind === 'untold')
  if (untold) return uncompared(address, untold.reason)
  if (isSourceAgainstPages && (isLoneRedirect(before, after) || isLoneRedirect(after, before)))
    return uncompared(address, UNREAD_REDIRECTS)
  const [old, now] = [pageIn(before), pageIn(after)]
  const state = now ?? old
  if (!state) return undefined
  const [pattern] = [before, after].flatMap(each => (each.kind === 'page' && each.isPattern ? each.page.route : []))
  const { locale, translationOf } = state
  const outcome = {
    route: address,
    app: '',
    locale,
    translationOf,
    pattern,
    differences: [],
    verdicts: [],
    isUncompared: false,
    isUnredirected: leftBehind?.kind === 'absent' && now?.isRendered,
  }
  const whole = routeDifference(old, now)
  if (whole) return { ...outcome, ...wholeOutcome(whole, address, old, now) }
  if (!old || !now || now.redirect) return outcome
  return { ...outcome, ...headOutcome(afterMoves(old, leftBehind !== undefined, moves, base), now) }
}
