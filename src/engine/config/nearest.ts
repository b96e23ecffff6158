import type { Settings } from '../settings.ts'
import { isCheckoutTop } from '../../files/checkouts.ts'
import { isAbsolute } from 'node:path'
import { folderOf, foldersUp, isInside } from '../../files/paths.ts'
import { Failure } from '../../model/types/failure.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { workspaceRootOf } from '../../project/apps/manifests.ts'
import { defaultSettings } from '../settings.ts'

/** The folders that one config governs. */
interface ConfigScope {
  folder: string
  /** Throws if the config is wrong. It is read when first asked for. */
  settings: () => Settings
  /** For a scope below the root: the one around it. */
  outer?: ConfigScope
}

/** Gives a function that reads the config of that very folder, if it has one. */
type ConfigIn = (folder: string) => (() => Settings) | undefined

/** A failure is remembered too, so that a wrong config does not run again for each file. */
function readOnce(read: () => Settings): () => Settings {
  const outcome = once(() => {
    try {
      return read()
    } catch (error) {
      if (error instanceof Failure) return error
      throw error
    }
  })
  return () => {
    const result = outcome()
    if (result instanceof Failure) throw result
    return result
  }
}

/** As in Ruff, a run does not go down into a folder that it ignores, even one that has a config of its own. */
function isShutOut({ folder, outer }: ConfigScope, file: string): boolean {
  if (!outer) return false
  return isShutOut(outer, file) || (outer.settings().ignores(folder) && outer.settings().ignores(file))
}

/** Gives each file the settings of the config nearest to it. `atRoot` also serves what is no file of the project. */
export function nearestSettings(root: string, atRoot: Settings, configIn: ConfigIn): Settings {
  const top = once(() => [...foldersUp(root)].find(isCheckoutTop) ?? workspaceRootOf(root) ?? root)
  const rootScope: ConfigScope = { folder: root, settings: () => atRoot }

  const scopeAt: (folder: string) => ConfigScope = remembered((folder: string): ConfigScope => {
    if (folder === root) return rootScope
    const parent = folderOf(folder)
    const read = configIn(folder)
    const isLast = !folder.includes('/') || parent === folder || isCheckoutTop(folder)
    if (!read && !isLast) return scopeAt(parent)
    const outer = isInside(root, folder) ? scopeAt(parent) : undefined
    return { folder, settings: read ? readOnce(read) : () => defaultSettings, outer }
  })
  const scopeOf = (file: string): ConfigScope => {
    if (!isAbsolute(file) || file === root) return rootScope
    const scope = scopeAt(folderOf(file))
    const isStray = !isInside(root, file) && !isInside(top(), file) && scope.settings() === defaultSettings
    return isStray ? rootScope : scope
  }
  // A run also reads files that it does not report on. A wrong config ends only the runs that report on its files,
  // which ask `ignores` about each of them.
  const readableSettings = (file: string): Settings => {
    try {
      const scope = scopeOf(file)
      return isShutOut(scope, file) ? atRoot : scope.settings()
    } catch (error) {
      if (error instanceof Failure) return defaultSettings
      throw error
    }
  }

  return {
    siteUrl: atRoot.siteUrl,
    siteUrlFor: file => scopeOf(file).settings().siteUrl,
    ruleFor: (ruleId, file) => readableSettings(file).ruleFor(ruleId, file),
    ignores: file => isShutOut(scopeOf(file), file) || scopeOf(file).settings().ignores(file),
    wrappers: file => readableSettings(file).wrappers(file),
  }
}
