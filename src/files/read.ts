import { closeSync, openSync, readSync } from 'node:fs'
import { decode } from './decode.ts'

/** Far above hand-written code; past it, a syntax tree takes hundreds of megabytes. */
export const MAX_SOURCE_BYTES = 4 * 1024 * 1024

export type Contents =
  | { kind: 'text', text: string }
  | { kind: 'binary' }
  | { kind: 'too-large' }
  | { kind: 'unreadable', cause: string }

const BLOCK = 512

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

function readStart(path: string): Buffer {
  scratch ??= Buffer.allocUnsafe(MAX_SOURCE_BYTES + 1)
  const descriptor = openSync(path, 'r')
  try {
    let size = 0
    // A file system that cuts a read short does so at the end of a block, so any other length is the end of the file.
    for (let read = BLOCK; read > 0 && read % BLOCK === 0; size += read) read = readSync(descriptor, scratch, size, scratch.length - size, null)
    return scratch.subarray(0, size)
  }
  finally {
    closeSync(descriptor)
  }
}

export function readSource(path: string): Contents {
  let bytes
  try {
    bytes = readStart(path)
  }
  catch (error) {
    return { kind: 'unreadable', cause: causeOf(error) }
  }
  const decoded = decode(bytes)
  if (!decoded) return { kind: 'binary' }
  return bytes.length > MAX_SOURCE_BYTES ? { kind: 'too-large' } : { kind: 'text', text: decoded.text }
}

/** For files that need not exist, such as a manifest or an ignore file. */
export function readOptional(path: string): string | undefined {
  const contents = readSource(path)
  return contents.kind === 'text' ? contents.text : undefined
}
