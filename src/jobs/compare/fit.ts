import type { Difference } from '../routes/diff/changes.ts'
import type { TagSlot } from '../routes/diff/slots.ts'
import type { Cells, ComparedTag } from './types.ts'
import { GAP } from '../../model/types/value.ts'
import { slotDifferences } from '../routes/diff/tags.ts'

/** The keys of the tags that search results and link previews are made of. */
const TOLD_BY_SOURCE = /^(?:(?:og:|twitter:)?(?:title|description|image)|canonical|og:url|robots|googlebot|html lang)$/

/** The known parts of a text. A gap may be empty, and the space beside it then goes. */
const partsOf = (text: string): string[] => text.split(GAP).map(part => part.trim())

function standsFor(outline: string, text: string): boolean {
  const [start = '', ...middle] = partsOf(outline)
  const end = middle.pop() ?? ''
  let reached = start.length
  for (const part of middle) {
    const index = text.indexOf(part, reached)
    if (index < 0) return false
    reached = index + part.length
  }
  return text.startsWith(start) && text.endsWith(end) && reached <= text.length - end.length
}

/** Two outlines can be one text unless their starts or their ends disagree: a gap can hold all that lies between. */
function canMeet(one: string, other: string): boolean {
  const [start = '', otherStart = ''] = [one, other].map(outline => partsOf(outline)[0])
  const [end = '', otherEnd = ''] = [one, other].map(outline => partsOf(outline).at(-1))
  const startsAgree = start.startsWith(otherStart) || otherStart.startsWith(start)
  return startsAgree && (end.endsWith(otherEnd) || otherEnd.endsWith(end))
}

/** True if the two can be the same text, whatever stands in their gaps. */
export function mayBeEqual(one: string, other: string): boolean {
  if (one.includes(GAP)) return other.includes(GAP) ? canMeet(one, other) : standsFor(one, other)
  return other.includes(GAP) ? standsFor(other, one) : one === other
}

/** The tags that no tag of the other side can be. */
function unfitting({ tags }: TagSlot<ComparedTag>, other: TagSlot<ComparedTag>): ComparedTag[] {
  const fits = (tag: ComparedTag, rival: ComparedTag): boolean =>
    tag.isBrowserOnly === rival.isBrowserOnly &&
    tag.texts.some(text => rival.texts.some(rivalText => mayBeEqual(text, rivalText)))
  return tags.filter(tag => !other.tags.some(rival => fits(tag, rival)))
}

/** Frameworks and build tools add tags of other kinds, such as icons, with no code that stands for them. */
const isToldBySource = ({ key, kin }: ComparedTag): boolean => TOLD_BY_SOURCE.test(key) || kin.includes('hreflang')

/** True if this side may have the tag without showing it. */
function mayHide({ gaps, status, route }: TagSlot<ComparedTag>, tag: ComparedTag): boolean {
  return gaps.length > 0 || status === 'unknown' || (!route.isRendered && !isToldBySource(tag))
}

const isTold = ({ tags, status }: TagSlot<ComparedTag>): boolean =>
  status !== 'unknown' && tags.every(tag => tag.isExact)

export interface Judgement {
  /** Only a cell has one, and only if a side has or may have its tag. */
  verdict?: keyof Cells
  differences: Difference[]
}

/** Compares the tags of one key. Only what cannot be the same on both sides is a difference. */
export function judge(before: TagSlot<ComparedTag>, after: TagSlot<ComparedTag>): Judgement {
  const isCell = before.status !== undefined
  const judged = (verdict: keyof Cells | undefined, differences: Difference[] = []): Judgement => ({
    verdict: isCell ? verdict : undefined,
    differences,
  })
  const [olds, news] = [unfitting(before, after), unfitting(after, before)]
  const certainOlds = olds.filter(tag => !tag.mayLack)
  const certainNews = news.filter(tag => !tag.mayLack)
  // Each side states a value that the other lacks. What was not read then hides neither.
  const isContradiction = certainOlds.length > 0 && certainNews.length > 0
  const isInDoubt = before.gaps.length + after.gaps.length > 0 && !certainNews.some(tag => tag.isNoindex)
  // Only the four cells are vouched for. Unread code often replaces another tag, such as a default viewport.
  if (isContradiction && isInDoubt && !isCell) return judged('untold')
  const lost = certainOlds.filter(tag => isContradiction || !mayHide(after, tag))
  const gained = certainNews.filter(tag => isContradiction || !mayHide(before, tag))

  if (lost.length + gained.length > 0) {
    const isSole = before.tags.length === 1 && after.tags.length === 1
    const differences = isSole
      ? slotDifferences(before, after)
      : slotDifferences({ ...before, tags: lost }, { ...after, tags: gained })
    return judged('different', differences)
  }
  if (!isTold(before) || !isTold(after) || olds.length + news.length > 0) return judged('untold')
  return judged(before.tags.length > 0 ? 'same' : undefined)
}
