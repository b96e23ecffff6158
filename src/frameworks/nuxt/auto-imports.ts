import type { AppFolder, ExportRef, Surroundings } from '../../project/apps/app.ts'
import type { NuxtLayer } from './layers.ts'
import { isUnreadAt, listAt, settingAt, sourceAt } from '../../project/apps/static-config.ts'
import { layerPath, moduleFolders, nuxtAppOf } from './layers.ts'

type ListedImport = [name: string, exported: ExportRef]

const USUAL_FOLDERS = ['composables', 'utils', 'stores', '~~/shared']

/** `utils/**` is `utils`. */
const beforeWildcard = (pattern: string): string => pattern.replace(/\/?\*.*$/, '')

function foldersOf(layer: NuxtLayer): string[] {
  const configured = listAt(layer.config, 'imports', 'dirs').filter(folder => typeof folder === 'string')
  return [...USUAL_FOLDERS, ...configured].map(folder => layerPath(layer, beforeWildcard(folder)))
}

/** One item of `imports.imports` or `imports.presets`: `{ from, name }` or `{ from, imports: […] }`. */
function listedIn(item: unknown, layer: NuxtLayer): ListedImport[] {
  const from = settingAt(item, 'from')
  const file = typeof from === 'string' ? sourceAt(layerPath(layer, from)) : undefined
  return [item, ...listAt(item, 'imports')].flatMap((each): ListedImport[] => {
    const name = typeof each === 'string' ? each : settingAt(each, 'name')
    return file && typeof name === 'string' ? [[name, { file, name }]] : []
  })
}

export function autoImportsOf(app: AppFolder, { files }: Surroundings): { folders: string[]; listed: ListedImport[] } {
  const { layers } = nuxtAppOf(app)
  const folders = [
    ...layers.flatMap(foldersOf),
    ...layers.flatMap(layer => moduleFolders(layer, ['composables', 'utils'], files)),
    // Any folder may be the one that the config names.
    ...layers.filter(layer => isUnreadAt(layer.config, 'imports', 'dirs')).map(layer => layer.srcDir),
  ]
  const listed = layers.flatMap(layer => {
    const items = ['imports', 'presets'].flatMap(key => listAt(layer.config, 'imports', key))
    return items.flatMap(item => listedIn(item, layer))
  })
  return { folders, listed }
}
