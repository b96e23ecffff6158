import type { Node } from 'oxc-parser'
import type { Project } from '../../project/project.ts'
import type { Page, Rendering } from '../framework.ts'
import { folderOf, isInside, nameOf } from '../../files/paths.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { unwrap } from '../../syntax/script/tree.ts'

// The universal file has the last word.
const ENDINGS = ['.ts', '.js', '.server.ts', '.server.js']
// The `shop` of `+page@shop.svelte`.
const RESET = /@(.*)\.svelte$/

/** The folders whose layouts apply to a route file that stands below `start`, from the inside out. */
function layoutFolders(root: string, file: string | undefined, start: string, page: Page): string[] {
  const reset = file === undefined ? undefined : RESET.exec(nameOf(file))?.[1]
  let folder = start
  while (reset !== undefined && isInside(root, folder) && folder !== root && nameOf(folder) !== reset)
    folder = folderOf(folder)
  if (folder === root || !isInside(root, folder)) return [root]
  const layout = page.parents.find(parent => folderOf(parent) === folder)
  return [folder, ...layoutFolders(root, layout, folderOf(folder), page)]
}

/** What the file exports as `ssr`: its expression, or `null` where that stands elsewhere. */
function ssrOptionIn(project: Project, file: string): Node | null | undefined {
  if (!/\bssr\b/.test(project.texts.textOf(file, true))) return undefined
  const { exports, scopes } = project.modules.at(file)
  const exported = exports.named.get('ssr')
  if (!exported) return undefined
  if (!('node' in exported)) return null
  const value = isName(exported.node) ? initializerOf(scopes.bindingOf(exported.node)) : exported.node
  return value ? unwrap(value) : null
}

/** A page inherits `ssr` from its layouts, and may turn it back on. `root` is the folder of the routes. */
export function renderingOf(project: Project, root: string, page: Page): Rendering | undefined {
  const folder = folderOf(page.file)
  const stems = [`${folder}/+page`, ...layoutFolders(root, page.file, folder, page).map(each => `${each}/+layout`)]
  const option = stems
    .flatMap(stem => ENDINGS.map(ending => ssrOptionIn(project, stem + ending)))
    .find(each => each !== undefined)
  if (option === undefined) return undefined
  if (option?.type !== 'Literal') return { reason: 'ssr is decided at build time', certain: false }
  return option.value ? undefined : { reason: 'the page option ssr is off', certain: true }
}
