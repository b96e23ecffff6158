import { isAscii } from 'node:buffer'
import { closeSync, openSync, readSync } from 'node:fs'
import { decode } from './decode.ts'
import { noteLook } from './looks.ts'

/** Far above hand-written code; past it, a syntax tree takes hundreds of megabytes. */
export const MAX_SOURCE_BYTES = 4 * 1024 * 1024

export type Contents =
  | { kind: 'text'; text: string; undecoded?: string }
  | { kind: 'binary' }
  | { kind: 'too-large' }
  | { kind: 'unreadable'; cause: string }

const BLOCK = 512
// From about 1 MB, Node keeps a string outside the heap.
const BATCH_BYTES = 1024 * 1024

// One buffer for every file: no `stat`, and a huge file is never read to its end.
let scratch: Buffer | undefined

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
}

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return CAUSES[code] ?? message
}

/** The bytes of the file, up to one past the limit, in the shared buffer at `offset`. */
function readStart(path: string, offset: number): Buffer {
  scratch ??= Buffer.allocUnsafe(BATCH_BYTES + MAX_SOURCE_BYTES + 1)
  const descriptor = openSync(path, 'r')
  try {
    let size = 0
    // A file system that cuts a read short does so at the end of a block, so any other length is the end of the file.
    for (let read = BLOCK; read > 0 && read % BLOCK === 0; size += read)
      read = readSync(descriptor, scratch, offset + size, MAX_SOURCE_BYTES + 1 - size, null)
    return scratch.subarray(offset, offset + size)
  } finally {
    closeSync(descriptor)
  }
}

function readBytes(path: string, offset: number): Buffer | Contents {
  noteLook(path)
  try {
    return readStart(path, offset)
  } catch (error) {
    return { kind: 'unreadable', cause: causeOf(error) }
  }
}

function contentsOf(bytes: Buffer | Contents): Contents {
  if ('kind' in bytes) return bytes
  const decoded = decode(bytes)
  if (!decoded) return { kind: 'binary' }
  return bytes.length > MAX_SOURCE_BYTES ? { kind: 'too-large' } : { kind: 'text', text: decoded.text }
}

export function readSource(path: string): Contents {
  return contentsOf(readBytes(path, 0))
}

/**
 * A text that is decoded when it is first asked for.
 * A search for ASCII can use `undecoded`, which has a character for each byte.
 */
class LazyText {
  readonly kind = 'text'
  readonly undecoded: string
  private decoded?: string

  constructor(undecoded: string, isPlain: boolean) {
    this.undecoded = undecoded
    if (isPlain) this.decoded = undecoded
  }

  get text(): string {
    return (this.decoded ??= decode(Buffer.from(this.undecoded, 'latin1'))?.text ?? '')
  }
}

/**
 * Reads files from `paths[from]` on until the buffer is full.
 * Their texts are slices of one string, which the collector never copies.
 */
export function readBatch(paths: readonly string[], from: number): Contents[] {
  const parts: (Contents | { start: number; end: number; isPlain: boolean })[] = []
  let used = 0
  for (let path = paths[from]; path !== undefined && used < BATCH_BYTES; path = paths[from + parts.length]) {
    const bytes = readBytes(path, used)
    // Without a zero byte it is neither binary nor UTF-16.
    const isText = !('kind' in bytes) && bytes.length <= MAX_SOURCE_BYTES && !bytes.includes(0)
    parts.push(isText ? { start: used, end: used + bytes.length, isPlain: isAscii(bytes) } : contentsOf(bytes))
    if (isText) used += bytes.length
  }
  const all = scratch?.toString('latin1', 0, used) ?? ''
  return parts.map(part => ('kind' in part ? part : new LazyText(all.slice(part.start, part.end), part.isPlain)))
}

/** For files that need not exist, such as a manifest or an ignore file. */
export function readOptional(path: string): string | undefined {
  const contents = readSource(path)
  return contents.kind === 'text' ? contents.text : undefined
}
