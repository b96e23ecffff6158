import type { Settings } from '../settings.ts'
import { existsSync } from 'node:fs'
import { defaultSettings } from '../settings.ts'
import { absolute, folderOf, foldersUp, relativeTo } from '../../files/paths.ts'
import { Failure, messageOf } from '../../model/types/failure.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { settingsFrom } from './apply.ts'
import { evaluate } from './evaluate.ts'
import { nearestSettings } from './nearest.ts'
import { validateConfig } from './validate.ts'

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map(extension => `unhead.config.${extension}`)

const namesIn = (folder: string): string[] => NAMES.filter(name => existsSync(`${folder}/${name}`))

export const hasConfig = (folder: string): boolean => namesIn(folder).length > 0

function onlyConfig(folder: string, [name = '', rival]: string[]): string {
  if (rival) throw new Failure('bad-config', `Both ${name} and ${rival} are in ${folder}. Keep one.`)
  return absolute(folder, name)
}

/** The nearest config file, from the folder up to the top of its repository. */
export function findConfig(start: string): string | undefined {
  for (const folder of foldersUp(start)) {
    const names = namesIn(folder)
    if (names.length > 0) return onlyConfig(folder, names)
    if (existsSync(`${folder}/.git`)) break
  }
  return undefined
}

function settingsIn(exported: unknown, base: string): Settings {
  const isModule = isRecord(exported) && (exported.__esModule === true || 'default' in exported)
  if (isModule && !('default' in exported)) throw new Error('it has no default export.')
  return settingsFrom(validateConfig(isModule ? exported.default : exported), base)
}

const badConfig = (name: string, error: unknown): Failure =>
  new Failure('bad-config', `${name}: ${messageOf(error).trim()}`)

async function loadFile(path: string, base: string, name: string): Promise<Settings> {
  try {
    return settingsIn(await evaluate(path, true), base)
  } catch (error) {
    throw badConfig(name, error)
  }
}

/** For the engine and for ESLint, which cannot wait. `name` is what an error calls the file. */
export function loadSettingsSync(path: string, name = path): Settings {
  try {
    return settingsIn(evaluate(path, false), folderOf(path))
  } catch (error) {
    throw badConfig(name, error)
  }
}

/** The config at `configPath` for all files, with globs that start at the root. Or else each file's nearest one. */
export async function loadSettings(root: string, configPath?: string): Promise<Settings> {
  if (configPath !== undefined) return loadFile(absolute(root, configPath), root, configPath)
  const rootConfig = findConfig(root)
  const atRoot = rootConfig
    ? await loadFile(rootConfig, folderOf(rootConfig), relativeTo(root, rootConfig))
    : defaultSettings
  return nearestSettings(root, atRoot, folder => {
    const names = namesIn(folder)
    if (names.length === 0) return undefined
    return () => {
      const path = onlyConfig(folder, names)
      return path === rootConfig ? atRoot : loadSettingsSync(path, relativeTo(root, path))
    }
  })
}
