import type { Alias, AppFolder } from '../../project/apps/app.ts'
import type { NuxtLayer } from './layers.ts'
import { absolute, isInside } from '../../files/paths.ts'
import { aliasesIn } from '../../project/graph/aliases.ts'
import { layerPath, nuxtAppOf } from './layers.ts'

const FOLDER_ALIASES = ['~', '@', '~~', '@@']

/** Where Nuxt's own aliases point: first into the layer that the file is in. */
export function conventionalPaths(source: string, file: string, app: AppFolder): string[] {
  const [, alias = '', rest = ''] = /^([^/]*)(.*)$/.exec(source) ?? []
  const nearness = ({ root }: NuxtLayer): number => (isInside(root, file) ? root.length : 0)
  const layers = nuxtAppOf(app).layers.toSorted((a, b) => nearness(b) - nearness(a))
  if (FOLDER_ALIASES.includes(alias)) return layers.map(layer => layerPath(layer, `${alias}/.${rest}`))
  if (alias === '#shared') return layers.map(layer => `${layer.root}/shared${rest}`)
  return alias === '#layers' ? [`${app.root}/layers${rest}`] : []
}

export function declaredAliases(app: AppFolder): Alias[] {
  return nuxtAppOf(app).layers.flatMap(layer => {
    const place = (path: string): string => (/^[~@]/.test(path) ? layerPath(layer, path) : absolute(layer.root, path))
    return aliasesIn(layer.config.alias, place)
  })
}
