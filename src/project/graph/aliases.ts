import type { Modules } from '../modules.ts'
import type { AppInfo } from '../apps/workspace.ts'
import { absolute, isInside } from '../../files/paths.ts'
import { isRecord } from '../apps/manifests.ts'
import { layerPath } from '../nuxt.ts'
import { readStaticConfig, settingAt, sourceAt } from '../apps/static-config.ts'

/** The start of an import, and the folder or file that it stands for. */
export type Alias = [name: string, path: string]

/** Where the aliases that frameworks set up point. Their generated tsconfig is not there before the first build. */
export function conventionalPaths(source: string, file: string, { root, nuxt }: AppInfo): string[] {
  const [, alias = '', rest = ''] = /^([^/]*)(.*)$/.exec(source) ?? []
  if (!nuxt)
    return alias === '$lib'
      ? [`${root}/src/lib${rest}`]
      : alias === '@' || alias === '~'
        ? [`${root}/src${rest}`, root + rest]
        : []
  const layers = nuxt.layers.toSorted(
    (a, b) => Number(isInside(b.root, file)) * b.root.length - Number(isInside(a.root, file)) * a.root.length,
  )
  if (['~', '@', '~~', '@@'].includes(alias)) return layers.map(layer => layerPath(layer, `${alias}/.${rest}`))
  if (alias === '#shared') return layers.map(layer => `${layer.root}/shared${rest}`)
  return alias === '#layers' ? [`${root}/layers${rest}`] : []
}

/** An object of names, or Vite's list of `{ find, replacement }`. */
function aliasesIn(setting: unknown, place: (path: string) => string): Alias[] {
  const pairs = Array.isArray(setting)
    ? setting.map(item => [settingAt(item, 'find'), settingAt(item, 'replacement')])
    : isRecord(setting)
      ? Object.entries(setting)
      : []
  const bare = (text: string): string => text.replace(/\/\*?$/, '')
  return pairs.flatMap(([name, path]): Alias[] =>
    typeof name === 'string' && typeof path === 'string' ? [[bare(name), place(bare(path))]] : [],
  )
}

/** The aliases that an app declares in its Nuxt, Vite or SvelteKit config. */
export function declaredAliases({ root, nuxt }: AppInfo, modules: Modules): Alias[] {
  if (nuxt)
    return nuxt.layers.flatMap(layer =>
      aliasesIn(layer.config.alias, path => (/^[~@]/.test(path) ? layerPath(layer, path) : absolute(layer.root, path))),
    )
  return Object.entries({ svelte: 'kit', vite: 'resolve' }).flatMap(([tool, key]) => {
    const file = sourceAt(`${root}/${tool}.config`)
    // Vite takes `/src` from the root of the project.
    return file
      ? aliasesIn(settingAt(readStaticConfig(file, modules), key, 'alias'), path =>
          absolute(root, path.replace(/^\/(?=src(?:\/|$))/, '')),
        )
      : []
  })
}

export function aliasedPaths(source: string, aliases: Alias[]): string[] {
  return aliases.flatMap(([name, path]) =>
    source === name || source.startsWith(`${name}/`) ? path + source.slice(name.length) : [],
  )
}
