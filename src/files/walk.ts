import type { Ignore } from 'ignore'
import type { Dirent } from 'node:fs'
import { existsSync, readdirSync } from 'node:fs'
import { escapeName } from '../model/pattern.ts'
import { lazyPackage } from './load.ts'
import { folderOf, foldersUp, isInside, nameOf, realPathOf, statOf } from './paths.ts'
import { causeOf, readOptional } from './read.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/
const MINIFIED = /\.min\.[cm]?js$/
const NEVER_SOURCE = new Set(['node_modules', '.git', '.nuxt', '.output', '.svelte-kit', '.next', '.vercel', '.netlify', '.turbo', '.cache', '.yarn', '.wrangler'])
// Only beside a package.json or in a tool's dot folder: `pages/build/` is a route.
const BUILD_OUTPUT = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static'])

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path)
}

export interface Listing {
  files: string[]
  /** Those below the root that were entered. */
  folders: string[]
  /** Folders that hold a package.json. */
  packages: string[]
  unreadable: { path: string, cause: string }[]
}

interface IgnoreFile {
  folder: string
  /** Matches a part of any name that a pattern could match. Most names have none, and skip the matcher. */
  hint: RegExp
  patterns: () => Ignore
}

/** The longest plain text in the last segment of a pattern; empty if there is none to rely on. */
function plainPartOf(pattern: string): string {
  const name = nameOf(pattern.trim().replace(/^!|\/+$/g, ''))
  return name.includes('\\') ? '' : name.replace(/\[.*\]/, '*').split(/[*?[]/).reduce((a, b) => b.length > a.length ? b : a)
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const text = readOptional(`${folder}/.gitignore`)
  const lines = text?.split(/\r?\n/).filter(line => line.trim() !== '' && !line.startsWith('#')) ?? []
  // `logs/*` says nothing of the name, so its hint is the folder.
  const hints = lines.map(line => escapeName(plainPartOf(line)) ? `${escapeName(plainPartOf(line))}[^/]*/?$` : escapeName(plainPartOf(line.trim().replace(/(?:\/\*+)+\/?$/, ''))))
  let patterns: Ignore | undefined
  return lines.length === 0 ? [] : [{ folder, hint: new RegExp(hints.join('|')), patterns: () => patterns ??= ignore()({ ignorecase: false, allowRelativePaths: true }).add(lines) }]
}

/** The nearest file that says anything decides, as in git. */
function isIgnored(path: string, nearestFirst: IgnoreFile[]): boolean {
  for (const { folder, hint, patterns } of nearestFirst) {
    const relative = path.slice(folder.length + 1)
    if (!hint.test(relative)) continue
    const { ignored, unignored } = patterns().test(relative)
    if (ignored || unignored) return ignored
  }
  return false
}

function ignoreFilesAbove(root: string): IgnoreFile[] {
  const folders = [...foldersUp(root)]
  const above = folders.slice(1, folders.findIndex(folder => existsSync(`${folder}/.git`)) + 1).flatMap(ignoreFileIn)
  // Whoever asks for an ignored folder wants its files.
  return isIgnored(`${root}/`, above) ? [] : above
}

/** A link to something inside the root is passed over: its target is listed under its own name. */
function kindOf(entry: Dirent, path: string, root: string): 'file' | 'folder' | undefined {
  if (entry.isFile()) return 'file'
  if (entry.isDirectory()) return 'folder'
  return entry.isSymbolicLink() && statOf(path)?.isFile() && !isInside(root, realPathOf(path)) ? 'file' : undefined
}

/** Lists source files, without entering dependencies, build output, linked folders or what .gitignore lists. */
export function walk(root: string): Listing {
  const listing: Listing = { files: [], folders: [], packages: [], unreadable: [] }
  const visit = (folder: string, inherited: IgnoreFile[]): void => {
    let entries: Dirent[]
    try {
      entries = readdirSync(folder, { withFileTypes: true })
    }
    catch (error) {
      listing.unreadable.push({ path: folder, cause: causeOf(error) })
      return
    }
    const isPackage = entries.some(entry => entry.name === 'package.json')
    if (folder !== root) listing.folders.push(folder)
    if (isPackage) listing.packages.push(folder)
    const ignoreFiles = entries.some(entry => entry.name === '.gitignore') ? [...ignoreFileIn(folder), ...inherited] : inherited
    const holdsOutput = isPackage || folder === root || folder[folderOf(folder).length + 1] === '.'
    for (const entry of entries) {
      const { name } = entry
      const path = `${folder}/${name}`
      const kind = kindOf(entry, path, root)
      if (kind === 'file' && SOURCE.test(name) && !MINIFIED.test(name) && !isIgnored(path, ignoreFiles)) listing.files.push(path)
      else if (kind === 'folder' && !NEVER_SOURCE.has(name) && !(holdsOutput && BUILD_OUTPUT.has(name)) && !isIgnored(`${path}/`, ignoreFiles)) visit(path, ignoreFiles)
    }
  }
  visit(root, ignoreFilesAbove(root))
  return listing
}
