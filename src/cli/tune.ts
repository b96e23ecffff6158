// Below this many files, changing a flag costs more than it saves: V8 then turns down all compiled code.
const MANY_FILES = 300

const VERY_MANY_FILES = 10_000

// The build's own run keeps the default flags, or the code that it saves would fit no later start.
let isSettled = process.env.UNHEAD_WRITE_CODE_CACHE !== undefined

export function tuneFor(fileCount: number): void {
  if (isSettled || fileCount < MANY_FILES) return
  isSettled = true
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  // With inlining, V8 is still optimizing when a typical run ends. Without it, 1,000 files take a tenth less, and 8,000 the same.
  setFlagsFromString('--no-turbo-inlining')
  // In a short run, touching fresh memory costs more than collecting often. In a long one, the heap would
  // by default grow to four times what is alive before the dropped syntax trees are collected.
  setFlagsFromString(fileCount < VERY_MANY_FILES ? '--semi-space-growth-factor=1' : '--heap-growing-percent=25')
}
