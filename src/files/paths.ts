import type { Stats } from 'node:fs'
import { existsSync, realpathSync, statSync } from 'node:fs'
import { relative, resolve, sep } from 'node:path'
import { Failure } from '../model/types/failure.ts'
import { noteLook } from './looks.ts'

/** Paths inside the tool are absolute and use `/` on every system. */
export function toPosix(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/')
}

export function absolute(...parts: string[]): string {
  return toPosix(resolve(...parts))
}

export function relativeTo(root: string, path: string): string {
  return path.startsWith(`${root}/`) ? path.slice(root.length + 1) : toPosix(relative(root, path))
}

export function isInside(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/' || folder.endsWith('/'))
  )
}

/** Those of the sorted paths that are inside the folder. */
export function pathsIn(folder: string, sorted: readonly string[]): string[] {
  const firstFrom = (bound: string): number => {
    let [low, high] = [0, sorted.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((sorted[middle] ?? '') < bound) low = middle + 1
      else high = middle
    }
    return low
  }
  // `0` is the character after `/`.
  const base = folder.replace(/\/$/, '')
  return sorted.slice(firstFrom(`${base}/`), firstFrom(`${base}0`))
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || '/'
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** The file name without its last extension. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, '')
}

/** The folder and each one above it. */
export function* foldersUp(folder: string): Generator<string> {
  for (let current = folder; ; current = folderOf(current)) {
    yield current
    if (current === '/' || !current.includes('/')) return
  }
}

/** Undefined when there is nothing to look at, whatever the cause. */
export function statOf(path: string): Stats | undefined {
  noteLook(path)
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function exists(path: string): boolean {
  noteLook(path)
  return existsSync(path)
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false

export function realPathOf(path: string): string {
  try {
    return toPosix(realpathSync.native(path))
  } catch {
    return path
  }
}

export function resolveRoot(cwd = '.'): string {
  const root = realPathOf(absolute(cwd))
  if (!statOf(root)?.isDirectory()) throw new Failure('bad-cwd', `The folder "${cwd}" does not exist.`)
  return root
}
