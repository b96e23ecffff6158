import { randomBytes } from 'node:crypto'
import { lstatSync, readdirSync, unlinkSync } from 'node:fs'

/** `.unhead-4711-0123456789ab.tmp`, where 4711 is the writer's process. Release 0.1 did not name the process. */
const DRAFT = /^\.unhead-(?:(\d+)-)?[\da-f]{12}\.tmp$/
// A draft lives for the moments of one write. After this long, a process with its number is another one.
const LONGEST_WRITE_MS = 10 * 60 * 1000

/** A name for a text that will replace a file of the folder. */
export function draftIn(folder: string): string {
  return `${folder}/.unhead-${process.pid}-${randomBytes(6).toString('hex')}.tmp`
}

function isWriting(processId: number): boolean {
  // In a container every run has the same number, and this one has no draft while it clears up.
  if (processId === process.pid) return false
  try {
    // Signal 0 sends nothing: it only asks whether the process is there.
    return process.kill(processId, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function isAbandoned(folder: string, name: string): boolean {
  const [isDraft, writer] = DRAFT.exec(name) ?? []
  if (!isDraft) return false
  if (writer !== undefined && !isWriting(Number(writer))) return true
  return Date.now() - lstatSync(`${folder}/${name}`).mtimeMs > LONGEST_WRITE_MS
}

/** Removes the drafts of runs that were killed. The files that they were to replace are whole. */
export function removeAbandonedDrafts(folders: Iterable<string>): void {
  for (const folder of new Set(folders)) {
    try {
      for (const name of readdirSync(folder)) if (isAbandoned(folder, name)) unlinkSync(`${folder}/${name}`)
    } catch {
      // A later run tries again, and this one's work does not depend on it.
    }
  }
}
