import type { AppFolder, Surroundings } from '../../project/apps/app.ts'
import type { ComponentFolder, NamedComponent } from '../vue/components.ts'
import type { NuxtLayer } from './layers.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { isUnreadAt, listAt, settingAt } from '../../project/apps/static-config.ts'
import { PAGE_OR_LAYOUT } from '../../project/graph/supplied.ts'
import { componentsIn, registeredComponents } from '../vue/components.ts'
import { HEAD_COMPONENTS } from './head-components.ts'
import { layerPath, moduleFolders, nuxtAppOf } from './layers.ts'

const USUAL_FOLDERS = ['components/global', 'components/islands', 'components/content', 'components']

function foldersOf(layer: NuxtLayer): ComponentFolder[] {
  const { config } = layer
  const configured = [settingAt(config, 'components', 'dirs') ?? listAt(config, 'components')].flat()
  return [...configured, ...USUAL_FOLDERS].flatMap(item => {
    const { path, prefix, pathPrefix }: Record<string, unknown> = isRecord(item) ? item : { path: item }
    if (typeof path !== 'string') return []
    return {
      path: layerPath(layer, path),
      prefix: typeof prefix === 'string' ? prefix : '',
      pathPrefix: pathPrefix !== false,
    }
  })
}

/** Where components are registered by code that is not run. Their names are likely, not certain. */
function likelyFoldersOf(layer: NuxtLayer, files: readonly string[]): ComponentFolder[] {
  const isUnread = isUnreadAt(layer.config, 'components') || isUnreadAt(layer.config, 'components', 'dirs')
  const paths = [...moduleFolders(layer, ['components'], files), ...(isUnread ? [layer.srcDir] : [])]
  return paths.flatMap(path => [true, false].map(pathPrefix => ({ path, prefix: '', pathPrefix })))
}

export function componentsOf(app: AppFolder, around: Surroundings): NamedComponent[] {
  const { layers } = nuxtAppOf(app)
  const inFolder = (folder: ComponentFolder): NamedComponent[] => componentsIn(folder, around.files)
  const likely = layers
    .flatMap(layer => likelyFoldersOf(layer, around.files))
    .flatMap(inFolder)
    .filter(([name, file]) => !HEAD_COMPONENTS.has(name) && !PAGE_OR_LAYOUT.test(file.slice(app.root.length)))
  return [...layers.flatMap(foldersOf).flatMap(inFolder), ...registeredComponents(app, around), ...likely]
}
