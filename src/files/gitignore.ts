import { existsSync } from 'node:fs'
import { escapeName } from '../model/utils/pattern.ts'
import { lazyPackage } from './load.ts'
import { foldersUp, nameOf } from './paths.ts'
import { readOptional } from './read.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')

export interface IgnoreFile {
  folder: string
  /** False for most paths, which then need no matcher. */
  mayMatch: (relative: string) => boolean
  test: (relative: string) => { ignored: boolean; unignored: boolean }
}

/** The longest plain text in the last segment of a pattern; empty if there is none to rely on. */
function plainPartOf(pattern: string): string {
  const name = nameOf(pattern.trim().replace(/^!|\/+$/g, ''))
  return name.includes('\\')
    ? ''
    : name
        .replace(/\[.*\]/, '*')
        .split(/[*?[]/)
        .reduce((a, b) => (b.length > a.length ? b : a))
}

export function ignoreFileIn(folder: string): IgnoreFile[] {
  const lines =
    readOptional(`${folder}/.gitignore`)
      ?.split(/\r?\n/)
      .filter(line => line.trim() !== '' && !line.startsWith('#')) ?? []
  // `logs/*` says nothing of the name, so its plain part is the folder.
  const patterns = lines.map(line => ({
    line,
    plain: plainPartOf(line.trim().replace(/(?:\/\*+)+\/?$/, '')),
    inName: plainPartOf(line) !== '',
  }))
  const matchers = new Map<string, ReturnType<ReturnType<typeof ignore>>>()
  const test: IgnoreFile['test'] = relative => {
    // Compiling a pattern costs more than many tests, so the matcher gets only those that can apply.
    const applying = patterns
      .filter(({ plain }) => relative.includes(plain))
      .map(({ line }) => line)
      .join('\n')
    const matcher = matchers.get(applying) ?? ignore()({ ignorecase: false, allowRelativePaths: true }).add(applying)
    matchers.set(applying, matcher)
    return matcher.test(relative)
  }
  const hintFor = (inName: boolean): RegExp =>
    new RegExp(
      ['(?!)', ...patterns.filter(pattern => pattern.inName === inName).map(({ plain }) => escapeName(plain))].join(
        '|',
      ),
    )
  const [nameHint, pathHint] = [hintFor(true), hintFor(false)]
  const mayMatch = (relative: string): boolean =>
    nameHint.test(relative.slice(relative.lastIndexOf('/', relative.length - 2) + 1)) || pathHint.test(relative)
  return lines.length === 0 ? [] : [{ folder, test, mayMatch }]
}

/** The nearest file that says anything decides, as in git. Folders end in `/`, and those above the path are known not to be ignored. */
export function isIgnored(path: string, nearestFirst: IgnoreFile[]): boolean {
  for (const { folder, mayMatch, test } of nearestFirst) {
    const relative = path.slice(folder.length + 1)
    const verdict = mayMatch(relative) ? test(relative) : undefined
    if (verdict?.ignored || verdict?.unignored) return verdict.ignored
  }
  return false
}

/** Those between the root and the top of its repository. */
export function ignoreFilesAbove(root: string): IgnoreFile[] {
  const folders = [...foldersUp(root)]
  const above = folders.slice(1, folders.findIndex(folder => existsSync(`${folder}/.git`)) + 1).flatMap(ignoreFileIn)
  // Whoever asks for an ignored folder wants its files.
  return above.some(({ folder, test }) => test(`${root.slice(folder.length + 1)}/`).ignored) ? [] : above
}
