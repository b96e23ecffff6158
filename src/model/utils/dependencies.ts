/**
 * What one piece of work used directly: the paths that it looked at, and the dependencies of the results that it took.
 * It holds no result, so a syntax tree can be dropped while the work that used it is still remembered.
 */
export interface WorkDependencies {
  direct: Set<string | WorkDependencies> | undefined
}

/** The dependencies of the innermost work that is running. */
let running: WorkDependencies | undefined

export const noDependencies = (): WorkDependencies => ({ direct: undefined })

/** Makes the running work, if there is any, depend on a path or on all that other work depended on. */
export function dependOn(dependency: string | WorkDependencies): void {
  if (running) (running.direct ??= new Set()).add(dependency)
}

/**
 * Calls `work`, which must not wait, and notes what it uses in `dependencies`.
 * The caller depends on the same, even if the work throws: a failure is an answer too.
 */
export function record<Input, Output>(
  dependencies: WorkDependencies,
  work: (input: Input) => Output,
  input: Input,
): Output {
  const caller = running
  running = dependencies
  try {
    return work(input)
  } finally {
    running = caller
    if (dependencies.direct) dependOn(dependencies)
  }
}

/** Every path that the work depended on, however indirectly. What is in `seen` is passed over, and the rest added. */
export function pathsOf(dependencies: WorkDependencies, seen = new WeakSet<WorkDependencies>()): Set<string> {
  const paths = new Set<string>()
  const pending = [dependencies]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next)) continue
    seen.add(next)
    for (const each of next.direct ?? []) {
      if (typeof each === 'string') paths.add(each)
      else pending.push(each)
    }
  }
  return paths
}
