import { readdirSync } from 'node:fs'
import { searchesFor } from './globs.ts'
import { isPageFile } from './pages.ts'
import { absolute, folderOf, foldersUp, isFile, isFolder, isInside, nameOf, statOf, toPosix } from './paths.ts'
import { BUILD_FOLDER_NAMES } from './site-folder.ts'
import { isToolFolder } from './walk.ts'

const isPackage = (folder: string): boolean => isFile(`${folder}/package.json`)

const isProject = (folder: string): boolean => isPackage(folder) || statOf(`${folder}/.git`) !== undefined

/** `shop/dist`, even with a package.json that the build wrote, but not a workspace's package `apps/public`. */
function hasBuildName(folder: string): boolean {
  return BUILD_FOLDER_NAMES.includes(nameOf(folder)) && (isPackage(folderOf(folder)) || !isPackage(folder))
}

/** The source of a site with its output inside, as Hugo's has `public`. */
const holdsBuild = (folder: string): boolean => BUILD_FOLDER_NAMES.some(name => isFolder(`${folder}/${name}`))

function holdsPages(folder: string): boolean {
  try {
    return readdirSync(folder).some(isPageFile)
  } catch {
    return false
  }
}

/** `www` for `www`, `www/*.html` or `www/index.html`. */
function foldersNamedBy(pattern: string, root: string): string[] {
  const path = absolute(root, pattern)
  return isFolder(path) ? [path] : searchesFor(toPosix(pattern), root).map(({ folder }) => folder)
}

/** Tells whether a folder lies in a built site, in a run on the pages that the patterns name. */
export function buildOutputTest(root: string, patterns: readonly string[]): (folder: string) => boolean {
  const isNamed = (folder: string): boolean => patterns.some(pattern => foldersNamedBy(pattern, root).includes(folder))

  const isTopOfSite = (folder: string): boolean => {
    // A checkout may lie in any folder, such as a container's `/build`, and a hand-written site has pages at its root.
    if (isInside(folder, root)) return hasBuildName(folder) && isProject(folderOf(folder))
    if (hasBuildName(folder) || isToolFolder(nameOf(folder))) return true
    // A package may have pages in its source, as Vite's `index.html`.
    return holdsPages(folder) && (!isPackage(folder) || isNamed(folder))
  }

  return start => {
    // A site may keep all its pages further down, as in `www/en/`.
    if (!isInside(start, root) && !isPackage(start) && !holdsBuild(start) && isNamed(start)) return true
    for (const folder of foldersUp(start)) {
      if (isTopOfSite(folder)) return true
      if (isInside(folder, root) && statOf(`${folder}/.git`)) break
    }
    return false
  }
}
