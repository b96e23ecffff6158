import { readdirSync } from 'node:fs'
import { ignoreFileIn, ignoreFilesAbove, isIgnored } from './gitignore.ts'
import { foldersUp, isInside } from './paths.ts'

/** The files directly in a folder that end like this, apart from what git ignores. `root` is that of the walk. */
export function filesEndingIn(folder: string, ending: string, root: string): string[] {
  const paths = readdirSync(folder, { withFileTypes: true })
    .filter(entry => entry.isFile() && entry.name.endsWith(ending))
    .map(({ name }) => `${folder}/${name}`)
  if (paths.length === 0) return []
  const upToRoot = [...foldersUp(folder)].filter(each => isInside(root, each))
  const ignoreFiles = [...upToRoot.flatMap(ignoreFileIn), ...ignoreFilesAbove(root)]
  return paths.filter(path => !isIgnored(path, ignoreFiles))
}
