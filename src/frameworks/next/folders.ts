import { folderOf, foldersUp, isInside, relativeTo, statOf } from '../../files/paths.ts'

export const SCRIPT_ENDINGS = ['tsx', 'ts', 'jsx', 'js']
const ROOT_MARKS = ['package.json', 'next.config.js', 'next.config.mjs', 'next.config.ts']
// `app/tea/page.tsx`, or `layout.page.tsx` under `pageExtensions`. Captures what follows the name.
const SPECIAL_FILE = /\/app\/(?:.*\/)?(?:page|layout|(?:global-)?not-found)\.((?:\w+\.)?[jt]sx?)$/

/** The folder of one router. Next.js looks in `src/` only when the root has none. */
export function routerFolder(root: string, name: 'app' | 'pages'): string | undefined {
  return [`${root}/${name}`, `${root}/src/${name}`].find(folder => statOf(folder)?.isDirectory())
}

/** `_parts` and all that is in it is no part of the App Router. */
export const isPrivate = (segment: string): boolean => segment.startsWith('_')

/** `app` and each folder in it on the way to the file, from the outside in. */
export function foldersTo(file: string, appFolder: string): string[] {
  return [...foldersUp(folderOf(file))].filter(each => each === appFolder || isInside(appFolder, each)).reverse()
}

export const mayBeSpecial = (path: string): boolean => SPECIAL_FILE.test(path)

/** The layouts around a special file of the App Router, from the outside in. Undefined for any other file. */
export function layoutsAround(file: string): string[] | undefined {
  const [, ending] = SPECIAL_FILE.exec(file) ?? []
  if (!ending) return undefined
  const root = [...foldersUp(folderOf(file))].find(folder => ROOT_MARKS.some(name => statOf(`${folder}/${name}`)))
  const appFolder = root && routerFolder(root, 'app')
  if (!appFolder || !isInside(appFolder, file)) return undefined
  if (relativeTo(appFolder, file).split('/').some(isPrivate)) return undefined
  const layoutIn = (folder: string): string | undefined =>
    [ending, ...SCRIPT_ENDINGS].map(each => `${folder}/layout.${each}`).find(path => statOf(path))
  return foldersTo(file, appFolder)
    .flatMap(folder => layoutIn(folder) ?? [])
    .filter(layout => layout !== file)
}
