import type { Gap } from '../../../model/types/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions } from '../../framework.ts'
import type { NuxtApp, NuxtLayer } from '../layers.ts'
import { folderOf, nameOf } from '../../../files/paths.ts'
import { isUnreadAt } from '../../../project/apps/static-config.ts'
import { matchesAny } from '../../../read/vocabulary.ts'
import { always } from '../../framework.ts'
import { byFileName } from '../../vue/router/router.ts'
import { layerFolder } from '../layers.ts'
import { ADDS_TAGS } from '../modules.ts'

// A module writes to `app.head`, and a server plugin edits the HTML.
const EDITS_HEAD = /\bapp\.head\b|render:html[^]*\bhead\b/

const gapIn = (file: string, reason: string): Gap => ({ reason, span: { file, start: 0, end: 0 } })

function gapsOf(project: Project, { layers, remoteLayers, modules }: NuxtApp): Gap[] {
  const addingTags = [...new Set(modules)].filter(name => matchesAny(ADDS_TAGS, name))
  const unreadLists = layers.flatMap(({ config, configFile }) => (isUnreadAt(config, 'modules') && configFile) || [])
  const editors = layers
    .flatMap(({ root }) => [`${root}/modules`, `${root}/server/plugins`])
    .flatMap(folder => project.workspace.filesIn(folder))
    .filter(file => project.providesHead(file, '*') || EDITS_HEAD.test(project.texts.textOf(file)))
  return [
    ...remoteLayers.map(name => ({ reason: `the layer ${name} was not read` })),
    ...addingTags.map(name => ({ reason: `${name} adds tags` })),
    ...unreadLists.map(file => gapIn(file, 'the list of modules could not be read')),
    ...editors.map(file => gapIn(file, 'a local module or server plugin sets tags')),
  ]
}

/** `plugins/a.ts` and `plugins/a/index.ts`. */
function pluginsOf(project: Project, layer: NuxtLayer): string[] {
  const folder = layerFolder(layer, 'plugins')
  const isIndex = (file: string): boolean => folderOf(folderOf(file)) === folder && nameOf(file).startsWith('index.')
  return project.workspace.filesIn(folder).filter(file => folderOf(file) === folder || isIndex(file))
}

/** What runs for every route before its first component: configs, plugins and global middleware. */
export function shellOf(project: Project, nuxt: NuxtApp, middleware: ReadonlyMap<string, string>): Contributions {
  const lowestFirst = nuxt.layers.toReversed()
  const contributors = [
    ...lowestFirst.flatMap(layer => layer.configFile ?? []).map(always),
    ...lowestFirst.flatMap(layer => pluginsOf(project, layer)).map(byFileName),
    ...[...middleware].filter(([name]) => name.endsWith('.global')).map(([, file]) => always(file)),
  ]
  return { contributors, gaps: gapsOf(project, nuxt) }
}
