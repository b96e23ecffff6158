import { tuneFor } from './tune.ts'

// A run that ends sooner than this shows no progress at all.
const QUIET_MS = 400
const EVERY_MS = 100

export interface Progress {
  update: (done: number, total: number) => void
  clear: () => void
}

/** A line on standard error that rewrites itself, on a terminal only. */
export function progressLine(label: string, tune = tuneFor): Progress {
  let next = Date.now() + QUIET_MS
  let isShown = false
  return {
    update(done, total) {
      tune(total)
      if (Date.now() < next || !process.stderr.isTTY) return
      next = Date.now() + EVERY_MS
      isShown = true
      process.stderr.write(`\r\u001B[K${label} ${done} of ${total}`)
    },
    clear() {
      if (isShown) process.stderr.write('\r\u001B[K')
      isShown = false
    },
  }
}
