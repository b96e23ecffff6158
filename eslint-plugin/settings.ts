import type { Settings } from '../src/engine/settings.ts'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { findConfig, hasConfig, loadConfigFile } from '../src/engine/config/load.ts'
import { nearestSettings } from '../src/engine/config/nearest.ts'
import { defaultSettings } from '../src/engine/settings.ts'
import { rememberedUntilChanged } from '../src/files/stamps.ts'
import { Failure } from '../src/model/types/failure.ts'
import { filesNamedBy } from './named-files.ts'

const { cache: nodeModules } = createRequire(import.meta.url)

/** An editor keeps the plugin loaded for days, so a config is read again when it, or what it imports, changes. */
const settingsIn = rememberedUntilChanged((config: string): Settings => {
  // The loader leaves JSON and CommonJS to Node, which would give what it read the first time.
  for (const file of filesNamedBy(config)) Reflect.deleteProperty(nodeModules, resolve(file))
  return loadConfigFile(config)
})

export function settingsNear(folder: string): Settings {
  const config = findConfig(folder)
  return config ? settingsIn(config) : defaultSettings
}

/** A wrong config stops the linting of its own files only. */
function settingsOrDefault(folder: string): Settings {
  try {
    return settingsNear(folder)
  } catch (error) {
    if (error instanceof Failure) return defaultSettings
    throw error
  }
}

/** Each file's nearest config, as `audit` has it when run in the root. `isCurrent` holds until one of them changes. */
export function projectSettings(root: string): { settings: Settings; isCurrent: () => boolean } {
  const used = new Map<string, Settings>()
  const read = (folder: string): Settings => {
    const settings = settingsOrDefault(folder)
    used.set(folder, settings)
    return settings
  }
  return {
    settings: nearestSettings(root, read(root), folder => (hasConfig(folder) ? () => read(folder) : undefined)),
    isCurrent: () => [...used].every(([folder, settings]) => settingsOrDefault(folder) === settings),
  }
}
