import type { AnalysisOptions } from '../src/engine/analyse.ts'
import type { Result } from '../src/engine/result.ts'
import type { Settings } from '../src/engine/settings.ts'
import type { Language } from '../src/read/script/parse.ts'
import { existsSync } from 'node:fs'
import { findConfig, loadSettingsSync } from '../src/engine/config/load.ts'
import { analyse } from '../src/engine/analyse.ts'
import { defaultSettings } from '../src/engine/settings.ts'
import { folderOf, foldersUp, realPathOf, statOf } from '../src/files/paths.ts'
import { newProject } from '../src/engine/open.ts'

export type TextOptions = Pick<AnalysisOptions, 'only' | 'migration'>

const configs = new Map<string, { changed: number | undefined; settings: Settings }>()

/** An editor keeps the plugin loaded for days, so a config is read again when it changes. */
function settingsNear(folder: string): Settings {
  const path = findConfig(folder)
  if (!path) return defaultSettings
  const changed = statOf(path)?.ctimeMs
  const known = configs.get(path)
  if (known && known.changed === changed) return known.settings
  const settings = loadSettingsSync(path)
  configs.set(path, { changed, settings })
  return settings
}

/** A rule that ESLint runs is on, even if it is not by default, unless the config of the command line turns it off. */
function asEnabled(settings: Settings): Settings {
  return { ...settings, ruleFor: (ruleId, file) => ({ level: 'warning', ...settings.ruleFor(ruleId, file) }) }
}

/** Runs the single-file rules on a text that stands in for the file. */
export function checkText(file: string, text: string, options: TextOptions, scriptOnly?: Language): Result[] {
  // Not the linter's working directory: an editor may start it in the home folder.
  const folders = [...foldersUp(folderOf(file))]
  const given = folders.find(folder => existsSync(`${folder}/package.json`)) ?? folderOf(file)
  const root = realPathOf(given)
  const path = root + file.slice(given.length)
  const settings = settingsNear(folderOf(path))
  if (settings.ignores(path)) return []
  const project = newProject({
    root,
    wrappers: settings.wrappers,
    unsaved: new Map([[path, text]]),
    scriptOnly: scriptOnly && { file: path, language: scriptOnly },
  })
  const analysis = analyse(project, [path], {
    ...options,
    settings: asEnabled(settings),
    singleFile: true,
    insideEslint: true,
  })
  return analysis.results
}
