import type { Project } from '../../../project/project.ts'
import type { Contributions } from '../../framework.ts'
import type { NuxtApp, NuxtLayer } from '../layers.ts'
import { folderOf, nameOf } from '../../../files/paths.ts'
import { always } from '../../framework.ts'
import { byFileName } from '../../vue/router/router.ts'
import { layerFolder } from '../layers.ts'
import { unreadParts } from '../modules/doubts.ts'
import { inPluginOrder } from './plugin-order.ts'

/** `plugins/a.ts` and `plugins/a/index.ts`. */
function pluginsOf(project: Project, layer: NuxtLayer): string[] {
  const folder = layerFolder(layer, 'plugins')
  const isIndex = (file: string): boolean => folderOf(folderOf(file)) === folder && nameOf(file).startsWith('index.')
  return project.workspace.filesIn(folder).filter(file => folderOf(file) === folder || isIndex(file))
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
