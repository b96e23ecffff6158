import type { Modules } from './modules.ts'
import { existsSync, readdirSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { absolute, pathsIn, statOf } from '../files/paths.ts'
import { listAt, readStaticConfig, settingAt } from './apps/static-config.ts'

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
}

const APP_PARTS = ['app.vue', 'pages', 'layouts', 'components', 'composables', 'plugins']

export function nuxtConfigIn(folder: string): string | undefined {
  return ['ts', 'js', 'mjs', 'mts', 'cjs']
    .map(extension => `${folder}/nuxt.config.${extension}`)
    .find(path => existsSync(path))
}

function readLayer(root: string, modules: Modules): NuxtLayer {
  const configFile = nuxtConfigIn(root)
  const config = configFile ? readStaticConfig(configFile, modules) : {}
  const hasAppFolder = APP_PARTS.some(part => existsSync(`${root}/app/${part}`))
  return {
    root,
    configFile,
    config,
    srcDir: absolute(root, typeof config.srcDir === 'string' ? config.srcDir : hasAppFolder ? 'app' : '.'),
  }
}

/** A name that may come with options: `'a'` or `['a', {}]`. */
const nameIn = (item: unknown): unknown => (Array.isArray(item) ? item[0] : item)

export function readNuxtApp(root: string, modules: Modules): NuxtApp {
  const app: NuxtApp = { layers: [], remoteLayers: [], modules: [] }
  const add = (folder: string): void => {
    if (app.layers.some(layer => layer.root === folder)) return
    const layer = readLayer(folder, modules)
    app.layers.push(layer)
    const own =
      folder === root && statOf(`${root}/layers`)?.isDirectory()
        ? readdirSync(`${root}/layers`)
            .sort()
            .reverse()
            .map(name => `./layers/${name}`)
        : []
    for (const name of [...own, ...listAt(layer.config, 'extends').map(nameIn)]) {
      const path =
        typeof name === 'string' && (/^(?:\.|~~?\/)/.test(name) || isAbsolute(name))
          ? absolute(folder, name.replace(/^~~?/, '.'))
          : undefined
      if (path && statOf(path)?.isDirectory()) add(path)
      else if (name && !own.includes(String(name)))
        app.remoteLayers.push(typeof name === 'string' ? name : 'chosen at build time')
    }
    app.modules.push(
      ...[['modules'], ['buildModules'], ['$production', 'modules']]
        .flatMap(path => listAt(layer.config, ...path))
        .map(nameIn)
        .filter(name => typeof name === 'string'),
    )
  }
  add(root)
  return app
}

/** A folder that the config may rename through `dir`. */
export function layerFolder(layer: NuxtLayer, name: 'pages' | 'layouts' | 'plugins' | 'middleware'): string {
  const custom = settingAt(layer.config, 'dir', name)
  return absolute(layer.srcDir, typeof custom === 'string' ? custom : name)
}

/** The folders of these names in the layer's own modules, which register them in code. */
export function moduleFolders({ root }: NuxtLayer, names: string, files: readonly string[]): string[] {
  const pattern = new RegExp(`^/modules/.*?/(?:${names})(?=/)`)
  return [
    ...new Set(
      pathsIn(`${root}/modules`, files).flatMap(
        file => pattern.exec(file.slice(root.length))?.map(folder => root + folder) ?? [],
      ),
    ),
  ]
}

/** Resolves a path of the config, which may start with one of Nuxt's aliases. */
export function layerPath(layer: NuxtLayer, path: string): string {
  return /^(?:~~|@@)\//.test(path)
    ? absolute(layer.root, path.slice(3))
    : absolute(layer.srcDir, path.replace(/^[~@]\//, ''))
}
