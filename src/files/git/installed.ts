import type { Mirror } from './tree.ts'
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs'
import { folderOf, foldersUp, isInside, nameOf, realPathOf, statOf } from '../paths.ts'
import { isSourceFile } from '../walk.ts'
import { git } from './git.ts'
import { inCopy, link } from './tree.ts'

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    // What cannot be listed is not read on either side.
    return []
  }
}

/** A package of the monorepo itself must lead to its files in the commit, not to those of today. */
function linkPackages(mirror: Mirror, folder: string): void {
  const names = namesIn(folder)
  if (names.length > 0) mkdirSync(inCopy(mirror, folder), { recursive: true })
  for (const name of names) {
    const path = `${folder}/${name}`
    const real = realPathOf(path)
    const isInstalled = real.slice(mirror.top.length).includes('/node_modules/')
    if (name.startsWith('@')) linkPackages(mirror, path)
    else link(isInstalled ? real : inCopy(mirror, real), inCopy(mirror, path))
  }
}

/** A file that names others by relative paths is copied: through a link, they would be those of the work tree. */
function bring(mirror: Mirror, path: string): void {
  const place = inCopy(mirror, path)
  if (existsSync(place)) return
  const namesOthers = isSourceFile(path) || /^[tj]sconfig\b/.test(nameOf(path))
  if (namesOthers && statOf(path)?.isFile()) copyFileSync(path, place)
  else link(path, place)
}

/** What git ignores, such as `.nuxt/tsconfig.json`, is in no commit. */
async function bringGenerated(mirror: Mirror): Promise<void> {
  const listing = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']
  const { output } = await git(mirror.top, listing)
  for (const name of output.toString().split('\0').filter(Boolean)) {
    const path = `${mirror.top}/${name.replace(/\/$/, '')}`
    const parent = inCopy(mirror, folderOf(path))
    const isInOwnFolder = statOf(parent)?.isDirectory() && realPathOf(parent) === parent
    if (!isInOwnFolder || nameOf(path) === 'node_modules') continue
    if (!name.endsWith('/')) bring(mirror, path)
    else if (!existsSync(inCopy(mirror, path))) {
      mkdirSync(inCopy(mirror, path))
      for (const inner of namesIn(path)) if (inner !== 'node_modules') bring(mirror, `${path}/${inner}`)
    }
  }
}

/** Gives the copy what is installed and generated in the work tree, so that only the source differs. */
export async function shareInstalled(mirror: Mirror, folders: string[]): Promise<void> {
  const withParents = new Set(folders.flatMap(folder => [...foldersUp(folder)]))
  for (const folder of withParents) if (isInside(mirror.top, folder)) linkPackages(mirror, `${folder}/node_modules`)
  await bringGenerated(mirror)
}
