import type { Settings } from '../src/engine/settings.ts'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { findConfig, loadSettingsSync } from '../src/engine/config/load.ts'
import { defaultSettings } from '../src/engine/settings.ts'
import { Stamps } from '../src/files/looks.ts'
import { filesNamedBy } from './named-files.ts'

const { cache: nodeModules } = createRequire(import.meta.url)
const configs = new Map<string, { stamps: Stamps; settings: Settings }>()

/** An editor keeps the plugin loaded for days, so a config is read again when it, or what it imports, changes. */
export function settingsNear(folder: string): Settings {
  const path = findConfig(folder)
  if (!path) return defaultSettings
  const known = configs.get(path)
  if (known?.stamps.takeChanged().length === 0) return known.settings
  configs.delete(path)
  const stamps = new Stamps()
  for (const file of filesNamedBy(path)) {
    stamps.add(file)
    // The loader leaves JSON and CommonJS to Node, which would give what it read the first time.
    Reflect.deleteProperty(nodeModules, resolve(file))
  }
  const settings = loadSettingsSync(path)
  configs.set(path, { stamps, settings })
  return settings
}
