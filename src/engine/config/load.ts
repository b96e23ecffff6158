import type { Settings } from '../settings.ts'
import { existsSync } from 'node:fs'
import { defaultSettings } from '../settings.ts'
import { lazyPackage } from '../../files/load.ts'
import { absolute, folderOf, foldersUp, relativeTo } from '../../files/paths.ts'
import { readSource } from '../../files/read.ts'
import { Failure, messageOf } from '../../model/types/failure.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { settingsFrom } from './apply.ts'
import { defineConfig } from './config.ts'
import { validateConfig } from './validate.ts'

const jiti = lazyPackage<typeof import('jiti')>('jiti')

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map(extension => `unhead.config.${extension}`)

/** The nearest config file, from the folder up to the top of its repository. */
export function findConfig(start: string): string | undefined {
  for (const folder of foldersUp(start)) {
    const [name, rival] = NAMES.filter(each => existsSync(`${folder}/${each}`))
    if (rival) throw new Failure('bad-config', `Both ${name} and ${rival} are in ${folder}. Keep one.`)
    if (name) return absolute(folder, name)
    if (existsSync(`${folder}/.git`)) break
  }
  return undefined
}

/** The text of a file that holds settings, in any encoding. */
export function readSettingsFile(path: string): string {
  const contents = readSource(path)
  if (contents.kind === 'text') return contents.text
  if (contents.kind === 'unreadable') throw new Error(`${contents.cause}.`)
  throw new Error(contents.kind === 'binary' ? 'it is not text.' : 'it is too large.')
}

/** Runs the decoded text, not the file, since Node reads UTF-8 only. */
function evaluate(path: string, async: boolean): unknown {
  const text = readSettingsFile(path)
  if (path.endsWith('.json')) return { default: JSON.parse(text) }
  // Under `npx` or a hook manager, the project has no copy of this package to import.
  const loader = jiti().createJiti(path, {
    moduleCache: false,
    interopDefault: false,
    virtualModules: { 'unhead-lint': { defineConfig } },
  })
  return loader.evalModule(text, { filename: path, async, forceTranspile: true })
}

function settingsIn(exported: unknown, base: string): Settings {
  const isModule = isRecord(exported) && (exported.__esModule === true || 'default' in exported)
  if (isModule && !('default' in exported)) throw new Error('it has no default export.')
  return settingsFrom(validateConfig(isModule ? exported.default : exported), base)
}

const badConfig = (name: string, error: unknown): Failure =>
  new Failure('bad-config', `${name}: ${messageOf(error).trim()}`)

/** Reads the config at `configPath`, whose globs start at the root, or else the nearest one. */
export async function loadSettings(root: string, configPath?: string): Promise<Settings> {
  const path = configPath === undefined ? findConfig(root) : absolute(root, configPath)
  if (!path) return defaultSettings
  try {
    return settingsIn(await evaluate(path, true), configPath === undefined ? folderOf(path) : root)
  } catch (error) {
    throw badConfig(configPath ?? relativeTo(root, path), error)
  }
}

/** For ESLint, whose rules cannot wait. */
export function loadSettingsSync(path: string): Settings {
  try {
    return settingsIn(evaluate(path, false), folderOf(path))
  } catch (error) {
    throw badConfig(path, error)
  }
}
