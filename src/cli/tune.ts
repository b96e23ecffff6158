// V8 turns down all compiled code once a flag has changed, Node's own too, so flags are set after loading.
// The gains are in docs/performance.md.

// Below this many files or pages, changing a flag costs more than it saves.
const MANY_FILES = 300

// An audit parses few of its files. Below this many, it is over before optimized code would pay.
const LONG_AUDIT = 1000

// Below this many files, an audit can put off its full collections and still stay small.
const LARGE_AUDIT = 3000

// From here on, peak memory matters more than the cost of fresh memory.
const VERY_MANY_FILES = 10_000

// In a short run, touching fresh memory costs more than collecting often.
const SMALL_NURSERY = '--semi-space-growth-factor=1'

let isSettled = false

function setOnce(...flags: string[]): void {
  if (isSettled) return
  isSettled = true
  for (const flag of flags) process.getBuiltinModule('node:v8').setFlagsFromString(flag)
}

export function tuneFor(fileCount: number): void {
  if (fileCount < MANY_FILES) return
  // By default, the heap of a long run grows to four times what is alive before dropped syntax trees are collected.
  const memory = fileCount < VERY_MANY_FILES ? SMALL_NURSERY : '--heap-growing-percent=25'
  // With inlining, V8 is still optimizing when a typical run ends.
  setOnce('--no-turbo-inlining', memory)
}

export function tuneForAudit(fileCount: number): void {
  if (fileCount >= LARGE_AUDIT) return tuneFor(fileCount)
  const optimizer = fileCount < LONG_AUDIT ? '--no-opt' : '--no-turbo-inlining'
  // Nearly all that an audit builds stays alive, so a full collection frees little. A small one needs no threads.
  setOnce(optimizer, SMALL_NURSERY, '--heap-growing-percent=1000', '--no-parallel-scavenge')
}
