import type { AppInfo } from '../../../project/apps/app.ts'
import type { Page } from '../../framework.ts'
import { entriesIn } from '../../../files/folder.ts'
import { folderOf, isInside, nameOf, relativeTo } from '../../../files/paths.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { remembered } from '../../../model/utils/remembered.ts'
import { pageEndingsOf } from '../config.ts'
import { foldersTo, isPrivate, routerFolder } from '../folders.ts'

/** The files of one router. Images and Markdown count too, so they are listed from the disk. */
export interface Tree {
  folder: string
  files: string[]
  filesIn: (folder: string) => string[]
  /** A path without its page extension. Undefined when it has none. */
  stemOf: (file: string) => string | undefined
  /** The file `name` of a folder, under any page extension. */
  special: (folder: string, name: string) => string | undefined
}

const NOT_ADDRESSES =
  /^(?:api(?:\/|$)|(?:_app|_document|_error|404|500)(?:\/index)?$)|\.(?:d|test|spec)$|(?:^|\/)_meta$/
// `(shop)`
const GROUP = /^\(.*\)$/
// `(.)photo`, `(..)photo` or `(...)photo`.
const INTERCEPTS = /^\(\.+\)/
// The `:slug+` or `:slug*` at the end of an address.
export const CATCH_ALL = /:[^/]+[+*]$/

export const isSlot = (segment: string): boolean => segment.startsWith('@')

function filesBelow(folder: string): string[] {
  return entriesIn(folder).flatMap(entry => {
    const path = `${folder}/${entry.name}`
    if (entry.name === 'node_modules') return []
    return entry.isDirectory() ? filesBelow(path) : path
  })
}

export function treeOf(app: AppInfo, name: 'app' | 'pages'): Tree | undefined {
  const folder = routerFolder(app.root, name)
  if (!folder) return undefined
  const endings = pageEndingsOf(app)
  const files = filesBelow(folder).sort()
  const byFolder = groupBy(files, folderOf)
  const filesIn = (inner: string): string[] => byFolder.get(inner) ?? []
  const stemOf = (file: string): string | undefined => {
    const ending = endings.find(each => file.endsWith(`.${each}`))
    return ending && file.slice(0, -ending.length - 1)
  }
  const special: Tree['special'] = (inner, stem) => filesIn(inner).find(file => stemOf(file) === `${inner}/${stem}`)
  return { folder, files, filesIn, stemOf, special }
}

function pathOf(segments: string[]): string {
  const written = segments.map(segment =>
    segment
      .replace(/^\[\[\.\.\.(.+)\]\]$/, ':$1*')
      .replace(/^\[\.\.\.(.+)\]$/, ':$1+')
      .replace(/^\[(.+)\]$/, ':$1')
      .replace(/^%5F/i, '_'),
  )
  return `/${written.join('/')}`
}

const foldersOf = (tree: Tree, file: string): string[] => relativeTo(tree.folder, file).split('/').slice(0, -1)

/** The address of the folder that a file of `app/` is in. Undefined if no request leads there. */
export function addressOf(tree: Tree, file: string): string | undefined {
  const segments = foldersOf(tree, file)
  if (segments.some(segment => isPrivate(segment) || INTERCEPTS.test(segment))) return undefined
  return pathOf(segments.filter(segment => !GROUP.test(segment) && !isSlot(segment)))
}

export const isInSlot = (tree: Tree, file: string): boolean => foldersOf(tree, file).some(isSlot)

/** The branch of a folder with slots that the file is in: a slot such as `@side`, or `children`. */
export function branchOf(fork: string, file: string): string {
  const [first = ''] = relativeTo(fork, file).split('/')
  return isSlot(first) ? first : 'children'
}

/**
 * Tells the pages of slots whose address answers with 404: the `children` beside the slot have no page, catch-all or
 * `default` for it. See `pruneUnrenderableRoutes` in next/dist/server/lib/router-utils/normalize-catchall-routes.js.
 */
function notFoundAmong(tree: Tree, pages: Page[]): (page: Page) => boolean {
  const childrenOf = remembered((fork: string) => {
    const own = pages.filter(({ file }) => isInside(fork, file) && branchOf(fork, file) === 'children')
    const paths = own.map(({ path }) => path)
    const catchAllStarts = paths.filter(path => CATCH_ALL.test(path)).map(path => path.replace(CATCH_ALL, ''))
    return { paths: new Set(paths), catchAllStarts }
  })
  const lacksChildren = (fork: string, path: string): boolean => {
    const { paths, catchAllStarts } = childrenOf(fork)
    const isFilled = paths.has(path) || catchAllStarts.some(start => `${path}/`.startsWith(start))
    // A layout that has only slots shows no children.
    return paths.size > 0 && !isFilled && !tree.special(fork, 'default')
  }
  return ({ file, path }) =>
    foldersTo(file, tree.folder).some(folder => isSlot(nameOf(folder)) && lacksChildren(folderOf(folder), path))
}

export function appRouterPages(tree: Tree): Page[] {
  const pages = tree.files.flatMap(file => {
    const path = nameOf(tree.stemOf(file) ?? '') === 'page' ? addressOf(tree, file) : undefined
    if (path === undefined) return []
    const parents = foldersTo(file, tree.folder).flatMap(folder => tree.special(folder, 'layout') ?? [])
    return { path, file, parents, isPart: false }
  })
  const isNotFound = notFoundAmong(tree, pages)
  // The page of a slot is a part of the page that has its address, where there is one.
  const byPath = groupBy(pages, ({ path }) => path)
  return [...byPath.values()].flatMap(
    rivals => rivals.find(({ file }) => !isInSlot(tree, file)) ?? rivals.find(page => !isNotFound(page)) ?? [],
  )
}

export function pagesRouterPages(tree: Tree): Page[] {
  return tree.files.flatMap(file => {
    const stem = tree.stemOf(file)
    const name = stem && relativeTo(tree.folder, stem)
    if (!name || NOT_ADDRESSES.test(name)) return []
    const segments = name.split('/')
    return { path: pathOf(segments.at(-1) === 'index' ? segments.slice(0, -1) : segments), file, parents: [] }
  })
}
