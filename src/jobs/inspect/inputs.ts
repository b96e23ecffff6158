import type { Settings } from '../../engine/settings.ts'
import { selectPages } from '../../files/pages.ts'
import { absolute, relativeTo, statOf } from '../../files/paths.ts'
import { Failure } from '../../model/types/failure.ts'

export function isFolder(input: string, root: string): boolean {
  return statOf(absolute(root, input))?.isDirectory() ?? false
}

function pagesIn(folder: string, root: string, settings: Settings): string[] {
  const { files, failures } = selectPages([folder], root)
  if (failures[0]) throw failures[0]
  const wanted = files.filter(file => !settings.ignores(file))
  if (wanted.length === 0)
    throw new Failure('no-match', `Every HTML file in "${folder}" is left out by "ignores" in the config.`)
  return wanted.map(file => relativeTo(root, file))
}

/** Puts the pages of each folder in its place. */
export function expandFolders(inputs: readonly string[], root: string, settings: Settings): string[] {
  return inputs.flatMap(input => (isFolder(input, root) ? pagesIn(input, root, settings) : input))
}
