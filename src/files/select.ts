import type { Listing } from './walk.ts'
import { Failure } from '../model/types/failure.ts'
import { globMatcher, searchesFor } from './globs.ts'
import { absolute, folderOf, isInside, nameOf, pathsIn, realPathOf, relativeTo, statOf } from './paths.ts'
import { isSourceFile, walk } from './walk.ts'

type SelectableFiles = Pick<Listing, 'files' | 'checkouts'>

/** The files of another checkout are wanted only by an argument that names it, or a folder in it. */
function inFolder(folder: string, listed: SelectableFiles): string[] {
  const known = pathsIn(folder, listed.files)
  const { files, checkouts } = known.length > 0 ? { ...listed, files: known } : walk(folder)
  const nested = checkouts.filter(top => top !== folder && isInside(folder, top))
  return files.filter(file => !nested.some(top => isInside(top, file)))
}

/** The fixed start of a pattern names a folder, and that folder is wanted even if it is ignored. */
function matching(pattern: string, root: string, listed: SelectableFiles): string[] {
  return searchesFor(pattern, root).flatMap(({ folder, glob }) =>
    inFolder(folder, listed).filter(globMatcher(glob, folder)),
  )
}

/** A path that exists is taken as it is, even with brackets in it. Undefined when the argument matches nothing. */
function expand(pattern: string, root: string, listed: SelectableFiles): string[] | undefined {
  const path = absolute(root, pattern)
  const stats = statOf(path)
  if (stats?.isFile()) {
    if (!isSourceFile(path)) return []
    const real = realPathOf(path)
    // A link to a file outside the root keeps its own name.
    return [isInside(root, real) ? real : `${realPathOf(folderOf(path))}/${nameOf(path)}`]
  }
  const files = stats?.isDirectory() ? inFolder(realPathOf(path), listed) : matching(pattern, root, listed)
  return files.length > 0 ? files : undefined
}

/** Turns command-line arguments into source files. `listed` is what a walk of the project found, sorted. */
export function selectFiles(
  patterns: readonly string[],
  root: string,
  listed: SelectableFiles,
  allowUnmatched: boolean,
): string[] {
  const excludes = (pattern: string): boolean => pattern.startsWith('!') && !statOf(absolute(root, pattern))
  const excluded = new Set(patterns.filter(excludes).flatMap(pattern => expand(pattern.slice(1), root, listed) ?? []))
  const wanted = patterns.filter(pattern => !excludes(pattern))
  const selected = (wanted.length > 0 ? wanted : ['.']).flatMap(pattern => {
    const files = expand(pattern, root, listed)
    if (files || allowUnmatched) return files ?? []
    const cause = pattern === '.' ? `No source files found in ${root}.` : `No source files match "${pattern}".`
    const nested = listed.checkouts.find(top => isInside(absolute(root, pattern), top))
    const advice = nested ? ` ${relativeTo(root, nested)} is another git checkout: name it to include it.` : ''
    throw new Failure('no-match', cause + advice)
  })
  return [...new Set(selected)].filter(file => !excluded.has(file)).sort()
}
