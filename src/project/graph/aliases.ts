import type { Alias } from '../apps/app.ts'
import { absolute } from '../../files/paths.ts'
import { isRecord } from '../apps/manifests.ts'
import { settingAt } from '../apps/static-config.ts'

const withoutWildcard = (text: string): string => text.replace(/\/\*?$/, '')

function pairsIn(setting: unknown): [unknown, unknown][] {
  if (Array.isArray(setting)) return setting.map(item => [settingAt(item, 'find'), settingAt(item, 'replacement')])
  return isRecord(setting) ? Object.entries(setting) : []
}

/** Reads an object of names, or a list of `{ find, replacement }`. `place` makes a path absolute. */
export function aliasesIn(setting: unknown, place: (path: string) => string): Alias[] {
  return pairsIn(setting).flatMap(([name, path]): Alias[] => {
    if (typeof name !== 'string' || typeof path !== 'string') return []
    return [[withoutWildcard(name), place(withoutWildcard(path))]]
  })
}

/** A bundler takes `/src` from the root of the project. */
export function fromRoot(root: string): (path: string) => string {
  return path => absolute(root, path.replace(/^\/(?=src(?:\/|$))/, ''))
}

export function aliasedPaths(source: string, aliases: Alias[]): string[] {
  const matching = aliases.filter(([name]) => source === name || source.startsWith(`${name}/`))
  return matching.map(([name, path]) => path + source.slice(name.length))
}

/** Most projects mean their sources by `@/` and `~/`, wherever they have set that up. */
export function customaryPaths(source: string, root: string): string[] {
  const rest = /^[@~](\/.*|)$/.exec(source)?.[1]
  return rest === undefined ? [] : [`${root}/src${rest}`, root + rest]
}
