import type { Stack } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import type { PluginOptions } from './auto-import-options.ts'
import { absolute } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'
import { once } from '../../model/utils/remembered.ts'
import { UNHEAD_PACKAGE } from '../../read/apis.ts'
import { PLUGIN, pluginOptionsOf } from './auto-import-options.ts'

// What unplugin-auto-import supplies.

const TYPE_FILES = ['auto-imports.d.ts', 'src/auto-imports.d.ts']
// `const useHead: typeof import('@unhead/vue')['useHead']`, or with `.useHead` at the end.
const DECLARATION = /^\s*const (\w+): typeof import\(['"](.+?)['"]\)(?:\[['"]|\.)(\w+)/gm
// `dirs: ['src/stores', './src/utils/**']`, and each folder in it up to its first wildcard.
const FOLDER_LIST = /\bdirs:\s*\[([^\]]*)/g
const FOLDER = /['"](?:\.\/)?([^'"]+?)(?:\/?\*[^'"]*)?['"]/g

/** Where the names in the plugin's generated types come from. Undefined when the app has no such file. */
function declaredNames({ root }: AppFolder, setUps: PluginOptions[]): Map<string, string> | undefined {
  const named = setUps.flatMap(({ typeFile }) => typeFile ?? [])
  const text = [...named, ...TYPE_FILES].map(file => readOptional(absolute(root, file))).find(Boolean)
  if (text === undefined) return undefined
  const declarations = [...text.matchAll(DECLARATION)].filter(([, name, , exported]) => name === exported)
  return new Map(declarations.map(([, name = '', source = '']) => [name, source]))
}

/**
 * Tells which package of unhead the plugin takes a name from. The options and the generated types can each be partly
 * unread or out of date, so one of them must say so and neither may say otherwise.
 */
function sourcesOf(app: AppFolder, setUps: () => PluginOptions[]): Stack['autoImportSource'] {
  const declared = once(() => declaredNames(app, setUps()))
  return name => {
    const typed = declared()?.get(name)
    if (declared() && !typed) return undefined
    const listed = setUps().map(({ sources, isComplete, ignored }) =>
      ignored.includes(name) ? undefined : (sources.get(name) ?? (isComplete ? undefined : typed)),
    )
    const [source = ''] = listed.length > 0 ? listed : [typed]
    return listed.every(other => other === source) && UNHEAD_PACKAGE.test(source) ? source : undefined
  }
}

export function autoImportFacts(app: AppFolder): Partial<Stack> {
  const setUps = once(() => pluginOptionsOf(app))
  return {
    hasAutoImports: app.packages.has(PLUGIN),
    limitsAutoImports: () => setUps().some(({ isFiltered }) => isFiltered),
    autoImportSource: sourcesOf(app, setUps),
  }
}

export function autoImportFolders({ root, packages, configFile, modules }: AppFolder): string[] {
  if (!packages.has(PLUGIN)) return []
  const config = configFile('vite.config')
  const code = config ? modules.codeOf(config) : ''
  const lists = Array.from(code.matchAll(FOLDER_LIST), ([, list = '']) => list)
  const listed = lists.flatMap(list => Array.from(list.matchAll(FOLDER), ([, folder]) => folder))
  return [...listed, 'src/composables'].map(folder => `${root}/${folder}`)
}
