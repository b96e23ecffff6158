import type { RulesConfig } from '../engine/config/config.ts'
import type { Level, RuleSetting, Settings } from '../engine/settings.ts'
import { rulesById } from '../../rules/index.ts'
import { defaultSettings } from '../engine/settings.ts'
import { didYouMean } from '../model/utils/spelling.ts'

const LEVELS = new Map<unknown, Level>([
  ['off', 'off'],
  ['info', 'info'],
  ['warn', 'warning'],
  ['error', 'warning'],
])

/** A wrong entry is passed over with a warning: a plugin for development should not stop the app. */
export function settingsFor(rules: RulesConfig, warn: (message: string) => void): Settings {
  const configured = new Map<string, RuleSetting>()
  for (const [id, setting] of Object.entries(rules)) {
    const [name, options] = Array.isArray(setting) ? setting : [setting]
    const level = LEVELS.get(name)
    if (!level) warn(`The level of "${id}" must be "off", "info" or "warn".`)
    else if (rulesById.has(id)) configured.set(id, { level, options })
    else if (level !== 'off') warn(`There is no rule "${id}".${didYouMean(id, rulesById.keys())}`)
  }
  return { ...defaultSettings, ruleFor: id => configured.get(id) }
}
