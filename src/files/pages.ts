import type { Stats } from 'node:fs'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { Failure } from '../model/failure.ts'
import { lazyPackage } from './load.ts'
import { MAX_PAGE_BYTES } from './page-bytes.ts'
import { absolute, relativeTo, statOf } from './paths.ts'
import { causeOf } from './read.ts'

const fastGlob = lazyPackage<typeof import('fast-glob')>('fast-glob')

const PAGE = /\.html?$/i

export interface PageListing {
  files: string[]
  /** Folders that could not be listed. */
  failures: Failure[]
}

function unreadable(name: string, cause: string): Failure {
  return new Failure('unreadable-file', `Could not read ${name}: ${cause}.`)
}

function matching(pattern: string, cwd: string, onError: (folder: string, error: unknown) => void): string[] {
  const list = (folder: string) => {
    try {
      return readdirSync(folder, { withFileTypes: true })
    }
    catch (error) {
      if (statOf(folder)?.isDirectory()) onError(folder, error)
      return []
    }
  }
  const ignore = ['node_modules', '.git'].filter(name => !pattern.includes(`${name}/`)).map(name => `**/${name}/**`)
  const entries = fastGlob().sync(pattern, { cwd, ignore, absolute: true, dot: true, onlyFiles: false, objectMode: true, followSymbolicLinks: false, suppressErrors: true, fs: { readdirSync: list as unknown as typeof readdirSync } })
  // `dist/**` means the pages in it; `*.xhtml` means what it says.
  const namesExtension = /\.[\w{},]+$/.test(pattern)
  return entries.filter(({ path, dirent }) => (namesExtension || PAGE.test(path)) && (dirent.isFile() || statOf(path)?.isFile())).map(({ path }) => path)
}

/** Turns files, folders and globs into pages. Build folders and git-ignored files are what is wanted here. */
export function selectPages(patterns: readonly string[], root: string): PageListing {
  const failures: Failure[] = []
  const onError = (folder: string, error: unknown): void => void failures.push(unreadable(relativeTo(root, absolute(folder)), causeOf(error)))
  const expand = (pattern: string): string[] => {
    const path = absolute(root, pattern)
    const stats = statOf(path)
    return stats?.isDirectory() ? matching('**/*', path, onError) : stats ? [path] : matching(pattern, root, onError)
  }
  const excluded = new Set(patterns.filter(pattern => pattern.startsWith('!')).flatMap(pattern => expand(pattern.slice(1))))
  const wanted = patterns.filter(pattern => !pattern.startsWith('!'))
  const files = (wanted.length > 0 ? wanted : ['**/*.html']).flatMap((pattern) => {
    const found = expand(pattern)
    if (found.length === 0) throw failures[0] ?? new Failure('no-match', `No HTML files match "${pattern}". Build the site first, or name its output folder.`)
    return found
  })
  return { files: [...new Set(files)].filter(file => !excluded.has(file)).sort(), failures }
}

function refusalOf(stats: Stats): string | undefined {
  return stats.isDirectory() ? 'it is a folder' : stats.isFile() ? undefined : 'it is not a regular file'
}

/** Undefined past the size limit. */
export function readPageFile(path: string, name: string): Buffer | undefined {
  let cause
  try {
    const stats = statSync(path)
    cause = refusalOf(stats)
    if (!cause) return stats.size > MAX_PAGE_BYTES ? undefined : readFileSync(path)
  }
  catch (error) {
    cause = causeOf(error)
  }
  throw unreadable(name, cause)
}
