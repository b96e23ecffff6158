import type { Mirror } from './tree.ts'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { Failure } from '../../model/types/failure.ts'
import { nameOf, realPathOf } from '../paths.ts'
import { causeOf } from '../read.ts'
import { SIGNALS } from '../write.ts'
import { shareInstalled } from './installed.ts'
import { writeTree } from './tree.ts'

function unwritable(error: unknown): Failure {
  if (error instanceof Failure) return error
  return new Failure('unwritable-file', `Could not copy the commit to ${tmpdir()}: ${causeOf(error)}.`)
}

/** The folder is removed however the work ends, by Ctrl-C too. */
async function withTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  let folder: string | undefined
  const remove = (): void => {
    if (folder) rmSync(folder, { recursive: true, force: true })
  }
  const stopListening = (): void => SIGNALS.forEach(signal => process.off(signal, interrupt))
  const interrupt = (signal: NodeJS.Signals): void => {
    remove()
    stopListening()
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.on(signal, interrupt)
  try {
    try {
      folder = realPathOf(mkdtempSync(join(tmpdir(), 'unhead-diff-')))
    } catch (error) {
      throw unwritable(error)
    }
    return await work(folder)
  } finally {
    remove()
    // A signal that came during synchronous work is delivered only in a whole turn of the event loop.
    await setImmediate()
    await setImmediate()
    stopListening()
  }
}

async function fill(mirror: Mirror, commit: string): Promise<void> {
  // Searches upwards end at the top of a repository.
  mkdirSync(`${mirror.copy}/.git`, { recursive: true })
  await shareInstalled(mirror, await writeTree(mirror, commit))
}

/** Lets `read` look at a commit in a temporary folder. The repository is only read. */
export function withSnapshot<Result>(top: string, commit: string, read: (mirror: Mirror) => Result): Promise<Result> {
  return withTemporaryFolder(async folder => {
    const mirror = { top, copy: `${folder}/${nameOf(top) || 'repository'}` }
    await fill(mirror, commit).catch((error: unknown) => Promise.reject(unwritable(error)))
    return read(mirror)
  })
}
