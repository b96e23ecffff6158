import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { decode, encode } from './decode.ts'
import { draftIn, removeAbandonedDrafts } from './drafts.ts'
import { folderOf, realPathOf } from './paths.ts'
import { causeOf } from './read.ts'

export interface Rewrite {
  path: string
  before: string
  after: string
  /** Files that share a key here are written together or not at all. */
  groups: { keys: () => Iterable<string> }
}

interface Draft {
  rewrite: Rewrite
  /** The file itself, behind any symbolic link. */
  target: string
  temporary: string
  original: Buffer
}

const CHANGED = 'it changed after it was read'
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

function fill(temporary: string, bytes: Buffer, { mode, uid, gid }: { mode: number; uid: number; gid: number }): void {
  const descriptor = openSync(temporary, 'wx', 0o600)
  try {
    writeFileSync(descriptor, bytes)
    try {
      fchownSync(descriptor, uid, gid)
    } catch {
      // Only root can give a file away. Anyone else now owns it, as after saving it in an editor.
    }
    fchmodSync(descriptor, mode & 0o7777)
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** Writes the new text beside the file, in the file's own encoding and with its mode. */
function draft(rewrite: Rewrite, drafts: Draft[]): void {
  const target = realPathOf(rewrite.path)
  const original = readFileSync(target)
  const decoded = decode(original)
  if (decoded?.text !== rewrite.before) throw new Error(CHANGED)
  const bytes = encode({ ...decoded, text: rewrite.after })
  if (!bytes || !encode(decoded)?.equals(original) || decode(bytes)?.text !== rewrite.after)
    throw new Error('its encoding cannot be kept')
  const stats = statSync(target)
  // A rename would get past both of these.
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only')
  accessSync(target, constants.W_OK)
  const temporary = draftIn(folderOf(target))
  drafts.push({ rewrite, target, temporary, original })
  fill(temporary, bytes, stats)
}

function publish({ target, temporary, original }: Draft): void {
  const current = readFileSync(target)
  // Two links to one file bring the same text twice.
  if (!current.equals(original) && !current.equals(readFileSync(temporary))) throw new Error(CHANGED)
  renameSync(temporary, target)
}

/** Adds each file that must change together with one that cannot. */
export function spreadFaults(files: readonly Pick<Rewrite, 'path' | 'groups'>[], faults: Map<string, string>): void {
  for (let known = 0; known < faults.size;) {
    known = faults.size
    const broken = new Set(files.flatMap(({ path, groups }) => (faults.has(path) ? [...groups.keys()] : [])))
    for (const { path, groups } of files)
      if (!faults.has(path) && [...groups.keys()].some(group => broken.has(group)))
        faults.set(path, 'it must change together with a file that could not be changed')
  }
}

/**
 * Replaces each file whole, by a rename, once all are drafted. Returns the cause for each file that was left as it was.
 * Ctrl-C is not heeded for that moment, so it leaves neither a draft behind nor half of a change.
 * The drafts of a run that was killed are removed by the next one.
 */
export function writeAll(rewrites: readonly Rewrite[]): Map<string, string> {
  const faults = new Map<string, string>()
  const drafts: Draft[] = []
  const attempt = (path: string, step: () => void): void => {
    try {
      if (!faults.has(path)) step()
    } catch (error) {
      faults.set(path, causeOf(error))
    }
  }
  removeAbandonedDrafts(rewrites.map(({ path }) => folderOf(realPathOf(path))))
  const carryOn = (): void => {}
  for (const signal of SIGNALS) process.on(signal, carryOn)
  try {
    for (const rewrite of rewrites) attempt(rewrite.path, () => draft(rewrite, drafts))
    spreadFaults(rewrites, faults)
    for (const each of drafts) attempt(each.rewrite.path, () => publish(each))
  } finally {
    for (const { rewrite, temporary } of drafts) if (faults.has(rewrite.path)) rmSync(temporary, { force: true })
    for (const signal of SIGNALS) process.off(signal, carryOn)
  }
  return faults
}
