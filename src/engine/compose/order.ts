import type { Entry } from '../../model/types/entry.ts'
import { FIRST_TURN } from '../../read/head/turns.ts'

/** The entries of one contributor. */
export interface Part {
  entries: Entry[]
  /** It waits before it renders, so all that it wraps comes later too. */
  waits: boolean
}

/** The entries of a route in the order that they are made. The parts are given from the outside in. */
export function inOrderOfExecution(parts: readonly Part[]): Entry[] {
  const timed = parts.map(({ entries }, index) => {
    const waitsAround = parts.slice(0, index).filter(part => part.waits).length
    return entries.map(entry => {
      const turn = entry.turn ?? FIRST_TURN
      return { entry, ...turn, waits: turn.waits + waitsAround }
    })
  })
  const goingIn = timed.flat().filter(({ afterOutlet }) => !afterOutlet)
  const comingOut = timed.toReversed().flatMap(own => own.filter(({ afterOutlet }) => afterOutlet))
  return [...goingIn, ...comingOut]
    .sort((a, b) => Number(a.afterMount) - Number(b.afterMount) || a.waits - b.waits)
    .map(({ entry }) => entry)
}
