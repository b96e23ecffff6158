// From here on, a run lasts long enough for optimized code to pay.
const MANY_FILES = 1000

// From here on, peak memory matters more than the cost of fresh memory.
const VERY_MANY_FILES = 10_000

let isSettled = false

/**
 * Sets V8's flags for a run of this many files, once. The gains are in docs/performance.md.
 * It is done late, because V8 then turns down all code that was compiled before, Node's own too.
 */
export function tuneFor(fileCount: number): void {
  if (isSettled) return
  isSettled = true
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  // With inlining, V8 is still optimizing when even a long run ends.
  setFlagsFromString(fileCount < MANY_FILES ? '--no-opt' : '--no-turbo-inlining')
  // In a short run, touching fresh memory costs more than collecting often. In a long one, the heap would
  // by default grow to four times what is alive before the dropped syntax trees are collected.
  setFlagsFromString(fileCount < VERY_MANY_FILES ? '--semi-space-growth-factor=1' : '--heap-growing-percent=25')
}
