import type { SectionMove } from './moves.ts'
import type { Answer, ComparedSide } from './types.ts'
import { compareText } from '../../model/types/finding.ts'
import { isErrorPage, shapeOf } from './address.ts'
import { ask } from './ask.ts'
import { moved, reversed } from './moves.ts'

/** One page to compare: its address on each side. */
export interface Pair {
  before: string
  after: string
}

export interface Answers {
  /** The address under which the page is reported. */
  address: string
  before: Answer
  after: Answer
  /** What the second side has at the old address, if the page has moved. */
  leftBehind?: Answer
}

/** Every page that either side lists, once. Routes with parameters can be asked of source only. */
export function pairsOf(before: ComparedSide, after: ComparedSide, moves: readonly SectionMove[]): Pair[] {
  const areBothSource = before.kind === 'source' && after.kind === 'source'
  const listedBy = ({ addresses, patterns }: ComparedSide): string[] =>
    [...addresses, ...(areBothSource ? patterns : [])].filter(address => !isErrorPage(address)).sort(compareText)
  const olds = listedBy(before).map(address => ({ before: address, after: moved(address, moves) }))
  const idOf = (address: string): string => (areBothSource ? shapeOf(address) : address)
  const paired = new Set(olds.flatMap(pair => [pair.before, pair.after]).map(idOf))
  const movesBack = moves.map(reversed)
  const news = listedBy(after).filter(address => !paired.has(idOf(address)))
  return [...olds, ...news.map(address => ({ before: moved(address, movesBack), after: address }))]
}

/** Asks both sides. A page that stayed behind when its section moved is found at its old address. */
export async function answersFor(pair: Pair, sides: { before: ComparedSide; after: ComparedSide }): Promise<Answers> {
  const before = await ask(sides.before, pair.before)
  const after = await ask(sides.after, pair.after)
  if (pair.before === pair.after || before.kind === 'absent') return { address: pair.after, before, after }
  const leftBehind = await ask(sides.after, pair.before)
  if (after.kind === 'absent') return { address: pair.before, before, after: leftBehind }
  return { address: pair.after, before, after, leftBehind }
}
