import type { WorkDependencies } from '../model/utils/dependencies.ts'
import { statSync } from 'node:fs'
import { noDependencies, pathsOf, record } from '../model/utils/dependencies.ts'
import { Memo } from '../model/utils/remembered.ts'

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

/** Tells which of the paths that some work depended on have changed. A folder changes when an entry comes or goes. */
export class Stamps {
  private readonly times = new Map<string, number | undefined>()
  /** Results whose paths all have a stamp, so that using one again costs nothing. */
  private stamped = new WeakSet<WorkDependencies>()
  private readonly impliedBy: (path: string) => string[]

  /** `impliedBy` names the files that another package reads along with a path, without telling. */
  constructor(impliedBy: (path: string) => string[] = () => []) {
    this.impliedBy = impliedBy
  }

  get size(): number {
    return this.times.size
  }

  /** Does the work, which must not wait, and stamps each path that it depended on. */
  watch<Result>(work: () => Result): Result {
    const startedAt = Date.now()
    const dependencies = noDependencies()
    try {
      return record(dependencies, work, undefined)
    } finally {
      const added = [...pathsOf(dependencies, this.stamped)].filter(path => !this.times.has(path))
      for (const path of [...added, ...added.flatMap(path => this.impliedBy(path))]) this.stamp(path, startedAt)
    }
  }

  /** Returns the paths that have changed, and forgets them. */
  takeChanged(): string[] {
    const changed: string[] = []
    this.times.forEach((time, path) => {
      if (changeTimeOf(path) !== time) changed.push(path)
    })
    for (const path of changed) this.times.delete(path)
    if (changed.length > 0) this.stamped = new WeakSet()
    return changed
  }

  private stamp(path: string, workStartedAt: number): void {
    if (this.times.has(path)) return
    const time = changeTimeOf(path)
    // The work may have read the path before this write, or a second write may follow within the same tick.
    const countsAsChanged = time > workStartedAt - TICK_MS && time < Date.now() + TICK_MS
    this.times.set(path, countsAsChanged ? undefined : time)
  }
}

/** Like `remembered`, for results that outlive a project. Each call checks the paths that its result depends on. */
export function rememberedUntilChanged<Key, Value>(compute: (key: Key) => Value, limit?: number): (key: Key) => Value {
  const memo = new Memo<Key, { value: Value; stamps: Stamps }>(limit)
  return key => {
    if (memo.peek(key)?.stamps.takeChanged().length) memo.forget(key)
    return memo.get(key, () => {
      const stamps = new Stamps()
      return { value: stamps.watch(() => compute(key)), stamps }
    }).value
  }
}
