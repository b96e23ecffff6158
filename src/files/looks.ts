import { statSync } from 'node:fs'

let onLook: ((path: string) => void) | undefined

/** Called before a file or folder is read or looked for, since a result may now depend on it. */
export function noteLook(path: string): void {
  onLook?.(path)
}

/** Does the work, which must not wait, and tells of each path that it looks at. */
export function withLooks<Result>(listener: typeof onLook, work: () => Result): Result {
  const outer = onLook
  onLook = listener
  try {
    return work()
  } finally {
    onLook = outer
  }
}

// File times move in ticks, of up to 10 ms on Linux and 16 ms on Windows.
const TICK_MS = 16
const ABSENT = -1

/** Unlike the time of modification, no tool can set this one back. */
function changeTimeOf(path: string): number {
  try {
    return statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? ABSENT
  } catch {
    return ABSENT
  }
}

/** Tells which of some paths have changed. A folder changes when an entry comes or goes. */
export class Stamps {
  private readonly times = new Map<string, number | undefined>()

  get size(): number {
    return this.times.size
  }

  /** True if the path is new. */
  add(path: string): boolean {
    if (this.times.has(path)) return false
    const time = changeTimeOf(path)
    // A second write within the same tick would not show, so a path that is this fresh counts as changed.
    this.times.set(path, Math.abs(Date.now() - time) < TICK_MS ? undefined : time)
    return true
  }

  /** Returns the paths that have changed, and forgets them. */
  takeChanged(): string[] {
    const changed: string[] = []
    this.times.forEach((time, path) => {
      if (changeTimeOf(path) !== time) changed.push(path)
    })
    for (const path of changed) this.times.delete(path)
    return changed
  }
}
