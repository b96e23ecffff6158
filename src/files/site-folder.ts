import { readFileSync } from 'node:fs'
import { Failure } from '../model/types/failure.ts'
import { absolute, folderOf, foldersUp, isFile, isInside, nameOf, relativeTo, statOf } from './paths.ts'
import { causeOf } from './read.ts'

/** Files that stand at the top of a site. */
const TOP_FILES = ['index.html', 'robots.txt', 'sitemap.xml']
/** The folders that generators write a site to. */
export const BUILD_FOLDER_NAMES = ['dist', 'build', 'out', 'public', '_site', '.output', '.svelte-kit']

/** Where Nuxt, Astro, React Router and SvelteKit put the pages inside a build: `.output/public`, `build/client`. */
export const PAGE_FOLDERS = ['public', 'prerendered', 'client']

export const passesBuildFolder = (folder: string): boolean =>
  folder.split('/').some(name => BUILD_FOLDER_NAMES.includes(name))

export function severalBuilds(): Failure {
  const advice = 'Name the one that is served at the site URL, as in "validate-html dist".'
  return new Failure('bad-flag', `The pages are in more than one build folder. ${advice}`)
}

function commonFolder(pages: readonly string[]): string {
  const folders = [...foldersUp(folderOf(pages[0] ?? ''))]
  return folders.find(folder => pages.every(page => isInside(folder, page))) ?? '/'
}

/** `dist` for `dist/blog`, so that checking a part of a build does not move its pages to other addresses. */
function topOfBuild(start: string, root: string): string {
  let top = start
  for (const folder of foldersUp(start)) {
    if (folder === root || !isInside(root, folder) || isFile(`${folder}/package.json`)) break
    if (TOP_FILES.some(name => isFile(`${folder}/${name}`))) top = folder
    if (BUILD_FOLDER_NAMES.includes(nameOf(folder)) && top === folder) break
  }
  return top
}

/** `.output/public` for `.output`, if all the pages lie there. */
function innerTopOf(build: string, pages: readonly string[]): string | undefined {
  if (TOP_FILES.some(name => isFile(`${build}/${name}`))) return undefined
  return PAGE_FOLDERS.map(name => `${build}/${name}`).find(inner => pages.every(page => isInside(inner, page)))
}

/** The folder that is served at the site's URL. */
export function siteFolderOf(patterns: readonly string[], pages: readonly string[], root: string): string {
  const [first, ...others] = patterns.filter(pattern => !pattern.startsWith('!')).map(each => absolute(root, each))
  if (first && others.length === 0 && statOf(first)?.isDirectory()) {
    const top = topOfBuild(first, root)
    return innerTopOf(top, pages) ?? top
  }
  const folder = topOfBuild(commonFolder(pages), root)
  const isBuild = passesBuildFolder(relativeTo(root, folder))
  if (isBuild || !pages.some(page => passesBuildFolder(relativeTo(folder, folderOf(page))))) return folder
  throw severalBuilds()
}

/** Undefined past the limit. */
export function readSiteFile(path: string, name: string, maxBytes: number): Buffer | undefined {
  try {
    return (statOf(path)?.size ?? 0) > maxBytes ? undefined : readFileSync(path)
  } catch (error) {
    throw new Failure('unreadable-file', `Could not read ${name}: ${causeOf(error)}.`)
  }
}
