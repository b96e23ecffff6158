import type { Project } from '../../../project/project.ts'
import type { Contributions } from '../../framework.ts'
import type { NuxtApp, NuxtLayer } from '../layers.ts'
import { folderOf, nameOf } from '../../../files/paths.ts'
import { always } from '../../framework.ts'
import { byFileName } from '../../vue/router/router.ts'
import { layerFolder } from '../layers.ts'
import { unreadParts } from '../modules/doubts.ts'

// `enforce: 'post'`, on a line that is no comment.
const ENFORCE = /^[^/\n]*\benforce:\s*['"](pre|post)['"]/m
const STAGES = ['pre', 'default', 'post']

/** `plugins/a.ts` and `plugins/a/index.ts`. */
function pluginsOf(project: Project, layer: NuxtLayer): string[] {
  const folder = layerFolder(layer, 'plugins')
  const isIndex = (file: string): boolean => folderOf(folderOf(file)) === folder && nameOf(file).startsWith('index.')
  return project.workspace.filesIn(folder).filter(file => folderOf(file) === folder || isIndex(file))
}

/** `enforce: 'pre'` comes first and `'post'` last. The rest keep the order of their names, as text. */
function inPluginOrder(project: Project, files: string[]): string[] {
  const rankOf = (file: string): number => STAGES.indexOf(ENFORCE.exec(project.texts.textOf(file))?.[1] ?? 'default')
  return files.toSorted((a, b) => rankOf(a) - rankOf(b))
}

/** What runs for every route before its first component: configs, plugins and global middleware. */
export function shellOf(project: Project, nuxt: NuxtApp, middleware: ReadonlyMap<string, string>): Contributions {
  const lowestFirst = nuxt.layers.toReversed()
  const plugins = lowestFirst.flatMap(layer => pluginsOf(project, layer))
  const contributors = [
    ...lowestFirst.flatMap(layer => layer.configFile ?? []).map(always),
    ...inPluginOrder(project, plugins).map(byFileName),
    ...[...middleware].filter(([name]) => name.endsWith('.global')).map(([, file]) => always(file)),
  ]
  return { contributors, gaps: unreadParts(project, nuxt) }
}
