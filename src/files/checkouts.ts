import { existsSync } from 'node:fs'
import { absolute, foldersUp } from './paths.ts'
import { readOptional } from './read.ts'

// The layout of `.git`: https://git-scm.com/docs/gitrepository-layout

/** The one line of a `.git` file, which a submodule or a linked worktree has in place of the folder. */
const GIT_LINK = /^gitdir: (.+?)\s*$/
/** The end of `/shop/.git/worktrees/hotfix`. */
const WORKTREE_DATA = /\/worktrees\/[^/]+$/

/** Where git keeps the data of the checkout whose top is this folder. */
function gitFolderOf(top: string): string {
  const path = `${top}/.git`
  // Reading the folder would note a look at it, and it changes with every git command.
  if (existsSync(`${path}/HEAD`)) return path
  const [, linked = path] = GIT_LINK.exec(readOptional(path) ?? '') ?? []
  return absolute(top, linked)
}

/** Whether the checkout was made by `git worktree add`, and so holds a second copy of a repository's files. */
export function isLinkedWorktree(top: string): boolean {
  return WORKTREE_DATA.test(gitFolderOf(top))
}

/** The path of the checkout's `info/exclude`. A linked worktree shares that of its repository. */
export function excludeFileOf(top: string): string {
  const own = gitFolderOf(top)
  const shared = readOptional(`${own}/commondir`)?.trim() ?? '.'
  return absolute(own, shared, 'info/exclude')
}

/** It notes no look, because `.git` changes with every git command. */
export const isCheckoutTop = (folder: string): boolean => existsSync(`${folder}/.git`)

/** The top of the checkout that the folder is in. */
export function checkoutAround(folder: string): string | undefined {
  return [...foldersUp(folder)].find(isCheckoutTop)
}
