import type { WorkDependencies } from './dependencies.ts'
import { dependOn, noDependencies, pathsOf, record } from './dependencies.ts'

/** A value, and what it was worked out from. One that was worked out from its key alone has no dependencies. */
interface Memoized<Value> {
  value: Value
  dependencies: WorkDependencies | undefined
}

function memoize<Key, Value>(compute: (key: Key) => Value, key: Key): Memoized<Value> {
  const dependencies = noDependencies()
  const value = record(dependencies, compute, key)
  return { value, dependencies: dependencies.direct && dependencies }
}

/** Whoever takes a result from memory depends on all that the result did. */
function recall<Value>({ value, dependencies }: Memoized<Value>): Value {
  if (dependencies) dependOn(dependencies)
  return value
}

/** Results by key, each with the paths that it depends on. Use it directly to forget some, or else `remembered`. */
export class Memo<Key, Value> {
  private readonly results = new Map<Key, Memoized<Value>>()
  private readonly limit: number

  /** Past `limit` results, the oldest is forgotten. */
  constructor(limit = Infinity) {
    this.limit = limit
  }

  /** What `compute` throws is not remembered. */
  get(key: Key, compute: (key: Key) => Value): Value {
    const known = this.results.get(key)
    if (known) return recall(known)
    const result = memoize(compute, key)
    if (this.results.size >= this.limit) this.results.delete(this.results.keys().next().value as Key)
    this.results.set(key, result)
    return result.value
  }

  /** The result, if there is one already. The caller does not come to depend on it. */
  peek(key: Key): Value | undefined {
    return this.results.get(key)?.value
  }

  forget(key: Key): void {
    this.results.delete(key)
  }

  /** Forgets each result that depends on one of the paths. */
  forgetDependentsOf(paths: readonly string[]): void {
    for (const [key, { dependencies }] of this.results) {
      const used = dependencies && pathsOf(dependencies)
      if (paths.some(path => used?.has(path))) this.results.delete(key)
    }
  }
}

/** The function, made to work out each result once. Past `limit` results, the oldest is forgotten. */
export function remembered<Key, Value>(compute: (key: Key) => Value, limit?: number): (key: Key) => Value {
  const memo = new Memo<Key, Value>(limit)
  return key => memo.get(key, compute)
}

/** Like `remembered`, for keys that must not be kept alive: for a function that outlives a project. */
export function rememberedWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Memoized<Value>>()
  return key => {
    const known = results.get(key)
    if (known) return recall(known)
    const result = memoize(compute, key)
    results.set(key, result)
    return result.value
  }
}

/** Like `remembered`, for a function with no key. */
export function once<Value>(compute: () => Value): () => Value {
  let result: Memoized<Value> | undefined
  return () => (result ? recall(result) : (result = memoize(compute, undefined)).value)
}

/** Like `remembered`, for work that can lead back to its own key. Such a call gets undefined, which ends the cycle. */
export function rememberedWithCycles<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value | undefined {
  const unfinished = new Map<Key, WorkDependencies>()
  const resultOf = remembered((key: Key) => {
    const dependencies = noDependencies()
    unfinished.set(key, dependencies)
    try {
      return record(dependencies, compute, key)
    } finally {
      unfinished.delete(key)
    }
  })
  return key => {
    const dependencies = unfinished.get(key)
    // The cycle is there only because of what the unfinished work has read.
    return dependencies ? recall({ value: undefined, dependencies }) : resultOf(key)
  }
}
