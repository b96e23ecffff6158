import type { Dirent } from 'node:fs'
import { closeSync, openSync, readdirSync, readSync } from 'node:fs'
import { Failure } from '../model/types/failure.ts'
import { globMatcher, searchesFor } from './globs.ts'
import { MAX_PAGE_BYTES } from './page-bytes.ts'
import { absolute, relativeTo, statOf, toPosix } from './paths.ts'
import { causeOf } from './read.ts'

const PAGE = /\.html?$/i
/** The end of `*.xhtml` or `*.{html,htm}`. */
const EXTENSION = /\.[\w{},]+$/
const NEVER_ENTERED = ['node_modules', '.git']

export const isPageFile = (path: string): boolean => PAGE.test(path)

export interface PageListing {
  files: string[]
  /** Folders that could not be listed. */
  failures: Failure[]
}

function unreadable(name: string, cause: string): Failure {
  return new Failure('unreadable-file', `Could not read ${name}: ${cause}.`)
}

type OnError = (folder: string, error: unknown) => void

/** Files down to a depth, without entering dependencies or linked folders. */
function filesIn(folder: string, depth: number, onError: OnError): string[] {
  let entries: Dirent[] = []
  try {
    entries = readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    if (statOf(folder)?.isDirectory()) onError(folder, error)
  }
  return entries.flatMap(entry => {
    const path = `${folder}/${entry.name}`
    if (!entry.isDirectory()) return entry.isFile() || statOf(path)?.isFile() ? path : []
    return depth > 1 && !NEVER_ENTERED.includes(entry.name) ? filesIn(path, depth - 1, onError) : []
  })
}

/** The pages that a glob matches. With `dot`, a wildcard also matches names that start with one. */
export function pagesMatching(pattern: string, root: string, onError: OnError, dot = true): string[] {
  // `dist/**` means the pages in it; `*.xhtml` means what it says.
  const namesExtension = EXTENSION.test(pattern)
  return searchesFor(toPosix(pattern), root).flatMap(({ folder, glob }) => {
    const depth = glob.includes('**') ? Infinity : glob.split('/').length
    const pages = filesIn(folder, depth, onError).filter(path => namesExtension || isPageFile(path))
    return pages.filter(globMatcher(glob, folder, dot))
  })
}

/** Turns files, folders and globs into pages. Build folders and git-ignored files are what is wanted here. */
export function selectPages(patterns: readonly string[], root: string): PageListing {
  const failures: Failure[] = []
  const onError: OnError = (folder, error) => void failures.push(unreadable(relativeTo(root, folder), causeOf(error)))
  const expand = (pattern: string): string[] => {
    const path = absolute(root, pattern)
    const stats = statOf(path)
    if (!stats) return pagesMatching(pattern, root, onError)
    return stats.isDirectory() ? filesIn(path, Infinity, onError).filter(isPageFile) : [path]
  }
  const excluded = new Set(
    patterns.filter(pattern => pattern.startsWith('!')).flatMap(pattern => expand(pattern.slice(1))),
  )
  const wanted = patterns.filter(pattern => !pattern.startsWith('!'))
  const files = (wanted.length > 0 ? wanted : ['**/*.html']).flatMap(pattern => {
    const found = expand(pattern)
    if (found.length > 0) return found
    const advice = 'Build the site first, or name its output folder.'
    throw failures[0] ?? new Failure('no-match', `No HTML files match "${pattern}". ${advice}`)
  })
  return { files: [...new Set(files)].filter(file => !excluded.has(file)).sort(), failures }
}

// One buffer for every page: allocating one each takes longer than reading it.
let scratch: Buffer | undefined

/** The bytes last until the next call. Undefined past the size limit. */
export function readPageFile(path: string, name: string): Buffer | undefined {
  scratch ??= Buffer.allocUnsafe(MAX_PAGE_BYTES + 1)
  let descriptor
  try {
    descriptor = openSync(path, 'r')
    let size = 0
    for (let read = 1; read > 0 && size < scratch.length; size += read)
      read = readSync(descriptor, scratch, size, scratch.length - size, null)
    return size > MAX_PAGE_BYTES ? undefined : scratch.subarray(0, size)
  } catch (error) {
    throw unreadable(name, causeOf(error))
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
