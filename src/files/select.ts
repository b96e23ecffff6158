import { Failure } from '../model/types/failure.ts'
import { lazyPackage } from './load.ts'
import { absolute, folderOf, isInside, nameOf, pathsIn, realPathOf, statOf } from './paths.ts'
import { isSourceFile, walk } from './walk.ts'

const fastGlob = lazyPackage<typeof import('fast-glob')>('fast-glob')

function inFolder(folder: string, listed: readonly string[]): string[] {
  const known = pathsIn(folder, listed)
  return known.length > 0 ? known : walk(folder).files
}

function matching(pattern: string, root: string, listed: readonly string[]): string[] {
  const options = {
    cwd: root,
    absolute: true,
    dot: true,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ['**/node_modules/**', '**/.git/**'],
  }
  const matches = fastGlob().sync(pattern, options)
  // The fixed start of a pattern names a folder, and that folder is wanted even if it is ignored.
  const allowed = new Set(
    fastGlob()
      .generateTasks(pattern)
      .flatMap(({ base }) => inFolder(absolute(root, base), listed)),
  )
  return matches.filter(file => allowed.has(file))
}

/** A path that exists is taken as it is, even with brackets in it. Undefined when the argument matches nothing. */
function expand(pattern: string, root: string, listed: readonly string[]): string[] | undefined {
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
  listed: readonly string[],
  allowUnmatched: boolean,
): string[] {
  const excludes = (pattern: string): boolean => pattern.startsWith('!') && !statOf(absolute(root, pattern))
  const excluded = new Set(patterns.filter(excludes).flatMap(pattern => expand(pattern.slice(1), root, listed) ?? []))
  const wanted = patterns.filter(pattern => !excludes(pattern))
  const selected = (wanted.length > 0 ? wanted : ['.']).flatMap(pattern => {
    const files = expand(pattern, root, listed)
    if (files || allowUnmatched) return files ?? []
    throw new Failure(
      'no-match',
      pattern === '.' ? `No source files found in ${root}.` : `No source files match "${pattern}".`,
    )
  })
  return [...new Set(selected)].filter(file => !excluded.has(file)).sort()
}
