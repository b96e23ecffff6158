import type { AppFolder } from '../../project/apps/app.ts'
import type { Modules } from '../../project/modules.ts'
import { isAbsolute } from 'node:path'
import { namesIn } from '../../files/folder.ts'
import { absolute, exists, isFolder, pathsIn } from '../../files/paths.ts'
import { once, rememberedWeakly } from '../../model/utils/remembered.ts'
import { listAt, readStaticConfig, settingAt, sourceAt } from '../../project/apps/static-config.ts'
import { configFileIn } from '../../project/apps/workspace.ts'

export const CONFIG_NAME = 'nuxt.config'

export interface NuxtLayer {
  root: string
  srcDir: string
  configFile?: string
  config: Record<string, unknown>
}

export interface NuxtApp {
  /** The app itself first: an earlier layer overrides a later one. */
  layers: NuxtLayer[]
  /** Layers from a package or a URL, which are not read. */
  remoteLayers: string[]
  modules: string[]
  /** What the first layer that says anything says. */
  setting: (...path: string[]) => unknown
  /** What `router.options.ts` exports, in the first layer that has one. */
  routerOptions: () => unknown
}

// With one of these in it, `app/` holds the sources.
const APP_PARTS = ['app.vue', 'pages', 'layouts', 'components', 'composables', 'plugins']
const MODULE_LISTS = [['modules'], ['buildModules'], ['$production', 'modules']]
// `./base`, `../base` or `~/base`.
const LOCAL_PATH = /^(?:\.|~~?\/)/
// `~~/lib` and `@@/lib` start at the root, `~/lib` and `@/lib` at the sources.
const ROOT_ALIAS = /^(?:~~|@@)\//
const SOURCE_ALIAS = /^[~@]\//

/** A name that may come with options: `'a'` or `['a', {}]`. */
const nameIn = (item: unknown): unknown => (Array.isArray(item) ? item[0] : item)

function readLayer(root: string, modules: Modules): NuxtLayer {
  const configFile = configFileIn(root, CONFIG_NAME)
  const config = configFile ? readStaticConfig(configFile, modules) : {}
  const usualFolder = APP_PARTS.some(part => exists(`${root}/app/${part}`)) ? 'app' : '.'
  const srcDir = absolute(root, typeof config.srcDir === 'string' ? config.srcDir : usualFolder)
  return { root, configFile, config, srcDir }
}

/** Those in `layers/`, where a later name overrides an earlier one. */
function ownLayers(root: string): string[] {
  const folder = `${root}/layers`
  const names = isFolder(folder) ? namesIn(folder).sort().reverse() : []
  return names.map(name => `${folder}/${name}`).filter(isFolder)
}

function localFolder(name: unknown, from: string): string | undefined {
  if (typeof name !== 'string' || !(LOCAL_PATH.test(name) || isAbsolute(name))) return undefined
  const path = absolute(from, name.replace(/^~~?/, '.'))
  return isFolder(path) ? path : undefined
}

export function routerOptionsFile({ srcDir }: NuxtLayer): string | undefined {
  return sourceAt(`${srcDir}/router.options`) ?? sourceAt(`${srcDir}/app/router.options`)
}

export const nuxtAppOf = rememberedWeakly(({ root, modules }: AppFolder): NuxtApp => {
  const layers: NuxtLayer[] = []
  const remoteLayers: string[] = []
  const moduleNames: string[] = []
  const add = (folder: string): void => {
    if (layers.some(layer => layer.root === folder)) return
    const layer = readLayer(folder, modules)
    layers.push(layer)
    const implicit = folder === root ? ownLayers(root) : []
    const extended = listAt(layer.config, 'extends').map(nameIn)
    for (const name of [...implicit, ...extended]) {
      const path = localFolder(name, folder)
      if (path) add(path)
      else if (name) remoteLayers.push(typeof name === 'string' ? name : 'chosen at build time')
    }
    const listed = MODULE_LISTS.flatMap(path => listAt(layer.config, ...path)).map(nameIn)
    moduleNames.push(...listed.filter(name => typeof name === 'string'))
  }
  add(root)
  return {
    layers,
    remoteLayers,
    modules: moduleNames,
    setting: (...path) => layers.map(layer => settingAt(layer.config, ...path)).find(value => value !== undefined),
    routerOptions: once(() => {
      const file = layers.map(routerOptionsFile).find(Boolean)
      return file && readStaticConfig(file, modules)
    }),
  }
})

/** A folder that the config may rename through `dir`. */
export function layerFolder(layer: NuxtLayer, name: 'pages' | 'layouts' | 'plugins' | 'middleware'): string {
  const custom = settingAt(layer.config, 'dir', name)
  return absolute(layer.srcDir, typeof custom === 'string' ? custom : name)
}

/** The folders of these names in the layer's own modules, which register them in code. */
export function moduleFolders({ root }: NuxtLayer, names: string[], files: readonly string[]): string[] {
  // `/modules/shop/runtime/components`, for the name `components`.
  const upToFolder = new RegExp(`^/modules/.*?/(?:${names.join('|')})(?=/)`)
  const folders = pathsIn(`${root}/modules`, files).flatMap(file => upToFolder.exec(file.slice(root.length)) ?? [])
  return [...new Set(folders)].map(folder => root + folder)
}

/** Resolves a path of the config, which may start with one of Nuxt's aliases. */
export function layerPath(layer: NuxtLayer, path: string): string {
  if (ROOT_ALIAS.test(path)) return absolute(layer.root, path.replace(ROOT_ALIAS, ''))
  return absolute(layer.srcDir, path.replace(SOURCE_ALIAS, ''))
}
