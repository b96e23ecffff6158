import { lazyPackage } from './load.ts'
import { absolute, folderOf, foldersUp, isInside, relativeTo, statOf } from './paths.ts'

const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')
const fastGlob = lazyPackage<typeof import('fast-glob')>('fast-glob')

/** `(shop)`, but not the glob's own `@(shop)` or `(a|b)`. */
const GROUP = /(?<![\\@!?+*])\([^()|/*?\\]*\)/g
/** `[id]`, `[[lang]]`, `[...rest]` or `[a-z]`, but not `[[:alpha:]]` or `\[id\]`. */
const BRACKETS = /(?<![\\[])(?:\[\[[^[\]/:\\]+\]\]|\[[^[\]/:\\]+\])/g
/** The start of `[[lang]]` or `[...rest]`. */
const ONLY_IN_ROUTES = /^\[(?:\[|\.{3})/
const GLOB_SYNTAX = /[*?[\]{}()\\]/
const ESCAPED = /\\(.)/g
/** An escape, or what fast-glob would take out of a name: a quote, or a `!` that starts an alternative. */
const ESCAPE_OR_MARK = /\\.|['"`]|(?<=^|[{,])!(?!\()/g

const asText = (name: string): string => name.replace(/[()[\]]/g, '\\$&')

/** picomatch knows braces too, but takes the dots of `{[...a],b}` for a range. */
function alternativesOf(glob: string): string[] {
  if (!glob.includes('{')) return [glob]
  const escaped = glob.replace(ESCAPE_OR_MARK, found => (found.startsWith('\\') ? found : `\\${found}`))
  const tasks = fastGlob().generateTasks(escaped)
  return tasks.flatMap(task => task.positive)
}

/** A class lists its letters in order, as `[abc]` does. A word, such as `[id]` or `[slug]`, hardly ever does. */
function spellsWord(brackets: string): boolean {
  const pairs = brackets.matchAll(/([a-z])(?=([a-z]))/g)
  return [...pairs].some(([, first = '', second = '']) => first >= second)
}

function escapeParameter(brackets: string, offset: number, glob: string): string {
  // As in `*.[tj]s`.
  const isPartOfWord = /[a-z]/i.test(glob.charAt(offset + brackets.length))
  const isParameter = ONLY_IN_ROUTES.test(brackets) || (spellsWord(brackets) && !isPartOfWord)
  return isParameter ? asText(brackets) : brackets
}

/** Brackets such as those of `v[12]` are a class too, unless a file or folder on the way has that very name. */
function alternativeMatcher(glob: string, base: string, dot: boolean): (path: string) => boolean {
  const escaped = glob.replace(GROUP, asText).replace(BRACKETS, escapeParameter)
  const asNames = picomatch()(escaped.replace(BRACKETS, asText), { dot })
  const undecided = escaped.split('/').filter(name => name.search(BRACKETS) >= 0)
  if (undecided.length === 0) return path => path !== base && asNames(relativeTo(base, path))

  const asClasses = picomatch()(escaped, { dot })
  const names = undecided.filter(name => !name.includes('*'))
  const isNamed = (folder: string): boolean => isInside(base, folder) && names.some(name => statOf(`${folder}/${name}`))
  return path => {
    const relative = relativeTo(base, path)
    return asNames(relative) || (asClasses(relative) && ![...foldersUp(folderOf(path))].some(isNamed))
  }
}

/** Tests absolute paths against a glob that starts at `base`. The names that routers give folders match themselves. */
export function globMatcher(glob: string, base: string, dot = true): (path: string) => boolean {
  const matchers = alternativesOf(glob).flatMap(each => (each ? alternativeMatcher(each, base, dot) : []))
  return path => matchers.some(matches => matches(path))
}

export interface GlobSearch {
  /** The fixed start of the pattern. Every match is inside it. */
  folder: string
  /** The rest of the pattern. */
  glob: string
}

function searchFor(pattern: string, root: string): GlobSearch {
  const names = pattern.split('/')
  const folderAt = (count: number): string =>
    absolute(root, `${names.slice(0, count).join('/')}/`.replace(ESCAPED, '$1'))
  const isOpen = (name: string, index: number): boolean =>
    index === names.length - 1 || (GLOB_SYNTAX.test(name) && !statOf(folderAt(index + 1)))
  const fixed = names.findIndex(isOpen)
  return { folder: fixed === 0 ? root : folderAt(fixed), glob: names.slice(fixed).join('/') }
}

/** Where to look for an argument, and for what. `{app,docs}/*.vue` has two places. */
export function searchesFor(pattern: string, root: string): GlobSearch[] {
  return alternativesOf(pattern)
    .map(each => searchFor(each, root))
    .filter(({ glob }) => glob !== '')
}
