// Below this many files, changing a flag costs more than it saves: V8 then turns down all compiled code.
const MANY_FILES = 300

// From here on, peak memory matters more than the cost of fresh memory.
const VERY_MANY_FILES = 10_000

let isSettled = false

/** Sets V8's flags for a run of this many files, once. The gains are in docs/performance.md. */
export function tuneFor(fileCount: number): void {
  if (isSettled || fileCount < MANY_FILES) return
  isSettled = true
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  // With inlining, V8 is still optimizing when a typical run ends.
  setFlagsFromString('--no-turbo-inlining')
  // In a short run, touching fresh memory costs more than collecting often. In a long one, the heap would
  // by default grow to four times what is alive before the dropped syntax trees are collected.
  setFlagsFromString(fileCount < VERY_MANY_FILES ? '--semi-space-growth-factor=1' : '--heap-growing-percent=25')
}
