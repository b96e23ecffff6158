import type { Dirent } from 'node:fs'
import { readdirSync } from 'node:fs'
import { ignoreFileIn, ignoreFilesAbove, isIgnored } from './gitignore.ts'
import { noteLook } from './looks.ts'
import { absolute, foldersUp, isInside } from './paths.ts'

/** Throws if the folder cannot be listed. */
export function entriesIn(folder: string): Dirent[] {
  noteLook(folder)
  return readdirSync(folder, { withFileTypes: true })
}

export const namesIn = (folder: string): string[] => entriesIn(folder).map(({ name }) => name)

/** The files and folders at any depth. Throws if a folder cannot be listed. */
export function pathsBelow(folder: string): string[] {
  noteLook(folder)
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(name => absolute(folder, name))
  // Any of them may be a folder, which was listed too.
  for (const path of paths) noteLook(path)
  return paths
}

/** The files directly in a folder that end like this, apart from what git ignores. `root` is that of the walk. */
export function filesEndingIn(folder: string, ending: string, root: string): string[] {
  const paths = entriesIn(folder)
    .filter(entry => entry.isFile() && entry.name.endsWith(ending))
    .map(({ name }) => `${folder}/${name}`)
  if (paths.length === 0) return []
  const upToRoot = [...foldersUp(folder)].filter(each => isInside(root, each))
  const ignoreFiles = [...upToRoot.flatMap(ignoreFileIn), ...ignoreFilesAbove(root)]
  return paths.filter(path => !isIgnored(path, ignoreFiles))
}
