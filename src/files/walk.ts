import type { Dirent } from 'node:fs'
import type { IgnoreFile } from './gitignore.ts'
import { readdirSync } from 'node:fs'
import { isBundle } from './bundles.ts'
import { checkoutAround, isLinkedWorktree } from './checkouts.ts'
import { excludedIn, ignoreFileIn, ignoreFilesAbove, isIgnored } from './gitignore.ts'
import { noteLook } from './looks.ts'
import { folderOf, isInside, realPathOf, statOf } from './paths.ts'
import { causeOf } from './read.ts'

/** `.js`, `.mts`, `.tsx`, `.vue` and the like. */
const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/
/** Yarn's `.pnp.cjs` and `.pnp.loader.mjs`. */
const PLUG_AND_PLAY = /^\.pnp\./
/** `package.json` and `tsconfig.app.json`, which the resolver reads by itself. */
const RESOLVER_INPUT = /^(?:package|[tj]sconfig.*)\.json$/
const NEVER_SOURCE = new Set([
  'node_modules',
  '.git',
  '.nuxt',
  '.output',
  '.svelte-kit',
  '.astro',
  '.next',
  '.vercel',
  '.netlify',
  '.turbo',
  '.cache',
  '.yarn',
  '.wrangler',
])
// Only beside a package.json or in a tool's dot folder: `pages/build/` is a route.
const BUILD_OUTPUT = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static'])

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path)
}

function isHandWritten(path: string, name: string): boolean {
  return SOURCE.test(name) && !PLUG_AND_PLAY.test(name) && !isBundle(path, name)
}

/** Whether a folder of this name holds only what tools write, as `.next` does. */
export const isToolFolder = (name: string): boolean => NEVER_SOURCE.has(name)

function mayHoldSource(folderName: string, parentHoldsOutput: boolean): boolean {
  return !NEVER_SOURCE.has(folderName) && !(parentHoldsOutput && BUILD_OUTPUT.has(folderName))
}

export interface Listing {
  files: string[]
  /** Those below the root that were entered. */
  folders: string[]
  /** Folders that hold a package.json. */
  packages: string[]
  /** The tops of submodules and clones inside the project. It may use their files, but they are not its own. */
  checkouts: string[]
  unreadable: { path: string; cause: string }[]
}

/** A link to something inside the root is passed over: its target is listed under its own name. */
function kindOf(entry: Dirent, path: string, root: string): 'file' | 'folder' | undefined {
  if (entry.isFile()) return 'file'
  if (entry.isDirectory()) return 'folder'
  return entry.isSymbolicLink() && statOf(path)?.isFile() && !isInside(root, realPathOf(path)) ? 'file' : undefined
}

/** Lists source files, without entering dependencies, build output, linked folders, worktrees or what git ignores. */
export function walk(root: string): Listing {
  const listing: Listing = { files: [], folders: [], packages: [], checkouts: [], unreadable: [] }
  const visit = (folder: string, above: IgnoreFile[], isInProject: boolean): void => {
    let entries: Dirent[]
    noteLook(folder)
    try {
      entries = readdirSync(folder, { withFileTypes: true })
    } catch (error) {
      listing.unreadable.push({ path: folder, cause: causeOf(error) })
      return
    }
    const has = (name: string): boolean => entries.some(entry => entry.name === name)
    const startsCheckout = folder !== root && has('.git')
    // In a plain folder of repositories, none is nested in another.
    if (startsCheckout && isInProject) {
      if (isLinkedWorktree(folder)) return
      listing.checkouts.push(folder)
    }
    const isPackage = has('package.json')
    if (folder !== root) listing.folders.push(folder)
    if (isPackage) listing.packages.push(folder)
    const inherited = startsCheckout ? excludedIn(folder) : above
    const ignoreFiles = has('.gitignore') ? [...ignoreFileIn(folder), ...inherited] : inherited
    const isDotFolder = folder[folderOf(folder).length + 1] === '.'
    const holdsOutput = isPackage || folder === root || isDotFolder
    for (const entry of entries) {
      const { name } = entry
      const path = `${folder}/${name}`
      const kind = kindOf(entry, path, root)
      if (RESOLVER_INPUT.test(name)) noteLook(path)
      if (kind === 'file' && isHandWritten(path, name) && !isIgnored(path, ignoreFiles)) listing.files.push(path)
      if (kind === 'folder' && mayHoldSource(name, holdsOutput) && !isIgnored(`${path}/`, ignoreFiles))
        visit(path, ignoreFiles, isInProject || isPackage || startsCheckout)
    }
  }
  visit(root, ignoreFilesAbove(root), checkoutAround(root) !== undefined)
  return listing
}
