import type { AppFolder } from '../../project/apps/app.ts'
import { readOptional } from '../../files/read.ts'

// What unplugin-auto-import supplies. Its options are passed to a plugin, so they are searched for, not evaluated.

const TYPE_FILES = ['auto-imports.d.ts', 'src/auto-imports.d.ts']
const HEAD_PRESET = /unheadVueComposablesImports|['"]@vueuse\/head['"]\s*[,\]]/
const PRESET_NAMES = ['useHead', 'useSeoMeta']
// `dirs: ['src/stores', './src/utils/**']`, and each folder in it up to its first wildcard.
const FOLDER_LIST = /\bdirs:\s*\[([^\]]*)/g
const FOLDER = /['"](?:\.\/)?([^'"]+?)(?:\/?\*[^'"]*)?['"]/g

const textOf = (file: string | undefined): string => (file && readOptional(file)) ?? ''

/** The plugin names what it supplies in the build config, by itself or through a preset, and in its type file. */
export function isAutoImported({ root, configFile }: AppFolder, name: string): boolean {
  const files = [configFile('vite.config'), configFile('quasar.config'), ...TYPE_FILES.map(file => `${root}/${file}`)]
  const text = files.map(textOf).join('\n')
  if (PRESET_NAMES.includes(name) && HEAD_PRESET.test(text)) return true
  return new RegExp(`['"]${name}['"]|const ${name}:`).test(text)
}

export function autoImportFolders({ root, packages, configFile }: AppFolder): string[] {
  if (!packages.has('unplugin-auto-import')) return []
  const lists = Array.from(textOf(configFile('vite.config')).matchAll(FOLDER_LIST), ([, list = '']) => list)
  const listed = lists.flatMap(list => Array.from(list.matchAll(FOLDER), ([, folder]) => folder))
  return [...listed, 'src/composables'].map(folder => `${root}/${folder}`)
}
