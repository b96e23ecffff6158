import type { PublicFiles } from '../../model/types/public-files.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import type { NuxtLayer } from './layers.ts'
import { absolute, statOf } from '../../files/paths.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { isUnreadAt, settingAt } from '../../project/apps/static-config.ts'
import { publicFilesOf } from '../public-files.ts'
import { nuxtAppOf } from './layers.ts'

// Settings that serve more folders, or hand requests to code.
const SERVES_MORE = [['nitro', 'publicAssets'], ['nitro', 'handlers'], ['serverHandlers'], ['serverMiddleware']]
const KEYED_BY_PATH = [['routeRules'], ['nitro', 'routeRules'], ['nitro', 'devProxy'], ['proxy']]

/** Nuxt 3 looks in the sources, and Nuxt 4 in the root. */
function foldersOf({ root, srcDir, config }: NuxtLayer, name: string): string[] {
  const custom = settingAt(config, 'dir', name)
  return [root, srcDir].map(parent => absolute(parent, typeof custom === 'string' ? custom : name))
}

function forwards(config: unknown, path: string[], segment: string): boolean {
  const rules = settingAt(config, ...path)
  if (!isRecord(rules)) return typeof rules === 'symbol'
  const forwardsAll = ['proxy', 'redirect'].some(key => settingAt(rules, '/**', key))
  return forwardsAll || Object.keys(rules).some(key => key.startsWith(`/${segment}`))
}

function layerMayServe({ root, config }: NuxtLayer, segment: string): boolean {
  return (
    isUnreadAt(config, 'dir', 'public') ||
    SERVES_MORE.some(path => settingAt(config, ...path)) ||
    KEYED_BY_PATH.some(path => forwards(config, path, segment)) ||
    statOf(`${root}/modules/${segment}`) !== undefined
  )
}

function publicFilesIn(app: AppFolder, names: string[], basePath: string[]): PublicFiles {
  const { layers, remoteLayers, modules, setting } = nuxtAppOf(app)
  const isBaseUnread = layers.some(({ config }) => isUnreadAt(config, ...basePath))
  return publicFilesOf(
    { ...app, packages: new Set([...app.packages, ...modules]) },
    {
      folders: names.flatMap(name => layers.flatMap(layer => foldersOf(layer, name))),
      base: isBaseUnread ? undefined : (setting(...basePath) ?? '/'),
      routeFolders: layers.flatMap(({ root, srcDir }) => [`${root}/server/routes`, `${srcDir}/server/routes`]),
      mayServe: segment => remoteLayers.length > 0 || layers.some(layer => layerMayServe(layer, segment)),
    },
  )
}

export const nuxtPublicFiles = rememberedWeakly((app: AppFolder) => publicFilesIn(app, ['public'], ['app', 'baseURL']))
export const nuxt2PublicFiles = rememberedWeakly((app: AppFolder) => publicFilesIn(app, ['static'], ['router', 'base']))
