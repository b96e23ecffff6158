import type { Settings } from '../settings.ts'
import type { ConfigChoice } from './config.ts'
import { existsSync } from 'node:fs'
import { defaultSettings } from '../settings.ts'
import { isCheckoutTop } from '../../files/checkouts.ts'
import { noteLook } from '../../files/looks.ts'
import { absolute, exists, folderOf, foldersUp, relativeTo } from '../../files/paths.ts'
import { Failure, messageOf } from '../../model/types/failure.ts'
import { settingsFrom } from './apply.ts'
import { evaluate } from './evaluate.ts'
import { nearestSettings } from './nearest.ts'
import { validateConfig } from './validate.ts'

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map(extension => `unhead.config.${extension}`)

/** Gives the names of the config files in a folder that a run may load. */
type ConfigNames = (folder: string) => string[]

export const configNamesIn: ConfigNames = folder => NAMES.filter(name => exists(`${folder}/${name}`))

/** An editor asks this of every folder and then watches what was noted, so it notes the folder and not each name. */
export function hasConfig(folder: string): boolean {
  noteLook(folder)
  return NAMES.some(name => existsSync(`${folder}/${name}`))
}

function onlyConfig(folder: string, [name = '', rival]: string[]): string {
  if (rival) throw new Failure('bad-config', `Both ${name} and ${rival} are in ${folder}. Keep one.`)
  return absolute(folder, name)
}

/** The nearest config file, from the folder up to the top of its repository. */
export function findConfig(start: string, namesIn = configNamesIn): string | undefined {
  for (const folder of foldersUp(start)) {
    const names = namesIn(folder)
    if (names.length > 0) return onlyConfig(folder, names)
    if (isCheckoutTop(folder)) break
  }
  return undefined
}

/** Every config is loaded here. `name` is what an error calls the file, and its globs start at `base`. */
export function loadConfigFile(path: string, name = path, base = folderOf(path)): Settings {
  try {
    return settingsFrom(validateConfig(evaluate(path)), base)
  } catch (error) {
    throw new Failure('bad-config', `${name}: ${messageOf(error).trim()}`)
  }
}

/** The settings of a run. A config that is chosen by its path serves all files, with globs that start at the root. */
export function loadSettings(root: string, choice?: ConfigChoice, namesIn = configNamesIn): Settings {
  if (choice === false) return defaultSettings
  if (choice !== undefined) return loadConfigFile(absolute(root, choice), choice, root)
  const load = (path: string): Settings => loadConfigFile(path, relativeTo(root, path))
  const rootConfig = findConfig(root, namesIn)
  const atRoot = rootConfig ? load(rootConfig) : defaultSettings
  return nearestSettings(root, atRoot, folder => {
    const names = namesIn(folder)
    if (names.length === 0) return undefined
    return () => {
      const path = onlyConfig(folder, names)
      return path === rootConfig ? atRoot : load(path)
    }
  })
}
