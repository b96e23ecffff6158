import { remembered } from '../model/utils/remembered.ts'
import { escapeName } from '../model/utils/pattern.ts'
import { checkoutAround, excludeFileOf } from './checkouts.ts'
import { lazyPackage } from './load.ts'
import { foldersUp, isInside, nameOf } from './paths.ts'
import { readOptional } from './read.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')

export interface IgnoreFile {
  folder: string
  /** False for most paths, which then need no matcher. */
  mayMatch: (relative: string) => boolean
  test: (relative: string) => { ignored: boolean; unignored: boolean }
}

interface Pattern {
  line: string
  /** A text that every path holds that the pattern matches. */
  plain: string
  /** That text is in the last segment of the path. */
  inName: boolean
}

/** The `!` and the last slash of `!logs/`. */
const MARKS = /^!|\/+$/g
/** `[0-9]` */
const CHARACTER_CLASS = /\[.*\]/
const WILDCARD = /[*?[]/
/** What follows the folder in `logs/*` or `logs/**`. */
const WILDCARD_SEGMENTS = /(?:\/\*+)+\/?$/
const MATCHES_NOTHING = '(?!)'

/** The longest plain text in the last segment of a pattern; empty if there is none to rely on. */
function plainPartOf(pattern: string): string {
  const name = nameOf(pattern.trim().replace(MARKS, ''))
  if (name.includes('\\')) return ''
  const parts = name.replace(CHARACTER_CLASS, '*').split(WILDCARD)
  return parts.reduce((longest, part) => (part.length > longest.length ? part : longest))
}

function patternOf(line: string): Pattern {
  // `logs/*` says nothing of the name, so its plain part is the folder.
  return { line, plain: plainPartOf(line.trim().replace(WILDCARD_SEGMENTS, '')), inName: plainPartOf(line) !== '' }
}

function exactTest(patterns: Pattern[]): IgnoreFile['test'] {
  const matcherFor = remembered((lines: string) => ignore()({ ignorecase: false, allowRelativePaths: true }).add(lines))
  return relative => {
    // Compiling a pattern costs more than many tests, so the matcher gets only those that can apply.
    const applying = patterns
      .filter(({ plain }) => relative.includes(plain))
      .map(({ line }) => line)
      .join('\n')
    return matcherFor(applying).test(relative)
  }
}

function anyPlainPart(patterns: Pattern[]): RegExp {
  return new RegExp([MATCHES_NOTHING, ...patterns.map(({ plain }) => escapeName(plain))].join('|'))
}

function quickTest(patterns: Pattern[]): IgnoreFile['mayMatch'] {
  const nameHint = anyPlainPart(patterns.filter(({ inName }) => inName))
  const pathHint = anyPlainPart(patterns.filter(({ inName }) => !inName))
  return relative => {
    // The slash at the end of a folder belongs to its name.
    const name = relative.slice(relative.lastIndexOf('/', relative.length - 2) + 1)
    return nameHint.test(name) || pathHint.test(relative)
  }
}

/** The patterns of the file at `path`, which start from `folder`. */
function readIgnoreFile(path: string, folder: string): IgnoreFile[] {
  const lines = readOptional(path)?.split(/\r?\n/) ?? []
  const patterns = lines.filter(line => line.trim() !== '' && !line.startsWith('#')).map(patternOf)
  return patterns.length === 0 ? [] : [{ folder, test: exactTest(patterns), mayMatch: quickTest(patterns) }]
}

export function ignoreFileIn(folder: string): IgnoreFile[] {
  return readIgnoreFile(`${folder}/.gitignore`, folder)
}

/** What `.git/info/exclude` lists for the checkout with this top. Every `.gitignore` outranks it. */
export function excludedIn(top: string): IgnoreFile[] {
  return readIgnoreFile(excludeFileOf(top), top)
}

/**
 * The nearest file that says anything decides, as in git.
 * Folders end in `/`, and those above the path are known not to be ignored.
 */
export function isIgnored(path: string, nearestFirst: IgnoreFile[]): boolean {
  for (const { folder, mayMatch, test } of nearestFirst) {
    const relative = path.slice(folder.length + 1)
    const verdict = mayMatch(relative) ? test(relative) : undefined
    if (verdict?.ignored || verdict?.unignored) return verdict.ignored
  }
  return false
}

/** The ignore files between the root and the top of its checkout, then that checkout's exclude file. */
export function ignoreFilesAbove(root: string): IgnoreFile[] {
  const top = checkoutAround(root)
  if (top === undefined) return []
  if (top === root) return excludedIn(top)
  const folders = [...foldersUp(root)].slice(1).filter(folder => isInside(top, folder))
  const above = [...folders.flatMap(ignoreFileIn), ...excludedIn(top)]
  // Whoever asks for an ignored folder wants its files.
  return above.some(({ folder, test }) => test(`${root.slice(folder.length + 1)}/`).ignored) ? [] : above
}
