import type { Entry, Turn } from '../../model/types/entry.ts'
import { areRivals } from '../../model/queries/resolve.ts'
import { FIRST_TURN } from '../../read/head/turns.ts'

/** The entries of one contributor. */
export interface Part {
  file: string
  entries: Entry[]
  /** It waits before it renders, so all that it wraps comes later too. */
  waits: boolean
  isLazy?: boolean
}

interface Timed extends Turn {
  entry: Entry
}

function timedEntries(parts: readonly Part[]): Timed[][] {
  return parts.map(({ file, entries }, index) => {
    const waiting = parts.slice(0, index).filter(part => part.waits && part.file !== file)
    const waitsAround = new Set(waiting.map(part => part.file)).size
    const loadsAround = parts.slice(0, index + 1).filter(part => part.isLazy).length
    return entries.map(entry => {
      const turn = entry.turn ?? FIRST_TURN
      return { entry, ...turn, waits: turn.waits + waitsAround, loads: turn.loads + loadsAround }
    })
  })
}

function sortedBy(delayOf: (timed: Timed) => number, all: Timed[]): Timed[] {
  return all.toSorted((a, b) => Number(a.afterMount) - Number(b.afterMount) || delayOf(a) - delayOf(b))
}

/** A tag wins on some visits only, if on others a rival comes later. */
function doubtedAgainst(entry: Entry, others: Timed[]): Entry {
  const rivals = others.flatMap(other => other.entry.tags)
  if (rivals.length === 0) return entry
  const tags = entry.tags.map(tag => (rivals.some(rival => areRivals(tag, rival)) ? { ...tag, certain: false } : tag))
  return { ...entry, tags }
}

/** The entries of a route in the order that they are made. The parts are given from the outside in. */
export function inOrderOfExecution(parts: readonly Part[]): Entry[] {
  const timed = timedEntries(parts)
  const goingIn = timed.flat().filter(({ afterOutlet }) => !afterOutlet)
  const comingOut = timed.toReversed().flatMap(own => own.filter(({ afterOutlet }) => afterOutlet))
  const written = [...goingIn, ...comingOut]
  // A server waits for lazy code on the first visit only, and a browser on each.
  const loaded = sortedBy(({ waits }) => waits, written)
  const loading = sortedBy(({ waits, loads }) => waits + loads, written)
  const places = new Map(loading.map((own, place) => [own, place]))
  const placeOf = (own: Timed): number => places.get(own) ?? 0
  // Only a lazy entry can come later while it loads.
  const lazyBefore: Timed[] = []
  return loaded.map(own => {
    const overtaken = lazyBefore.filter(other => placeOf(other) > placeOf(own))
    if (own.loads > 0) lazyBefore.push(own)
    return doubtedAgainst(own.entry, overtaken)
  })
}
