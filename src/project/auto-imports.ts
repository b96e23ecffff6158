import type { Texts } from './texts.ts'
import type { AppInfo } from './apps/workspace.ts'
import { folderOf, isInside, nameOf, pathsIn, stemOf } from '../files/paths.ts'
import { readOptional } from '../files/read.ts'
import { pascalCase } from '../read/markup/markup.ts'
import { kindOf } from '../read/module.ts'
import { layerPath, moduleFolders } from './nuxt.ts'
import { isUnreadAt, listAt, settingAt, sourceAt } from './apps/static-config.ts'

const EXPORT =
  /\bexport\s+(?:async\s+)?(?:(?:const|let|var|function\s*\*?|class)\s*([\p{ID_Continue}$]+)|(?:const\s*)?\{([^}]*)\}|(default)\b)/gu

/** The names that a text seems to export. A parse settles it; this only says where to look. */
export function exportedNames(text: string): string[] {
  return [...text.matchAll(EXPORT)].flatMap(
    ([, single, list, fallback]) =>
      single ?? fallback ?? list?.split(',').flatMap(item => /[\p{ID_Continue}$]+(?=\s*$)/u.exec(item) ?? []) ?? [],
  )
}

export function starSources(text: string): string[] {
  return Array.from(text.matchAll(/^\s*export\s*\*\s*from\s*['"]([^'"]+)/gm), match => match[1] ?? '')
}

/** The name that a default export is auto-imported under: that of its file, or of the folder for an index. */
export function defaultName(file: string): string {
  const stem = stemOf(file) === 'index' ? nameOf(folderOf(file)) : stemOf(file)
  return /[-_.]/.test(stem) ? pascalCase(stem).replace(/^./, letter => letter.toLowerCase()) : stem
}

function importFolders({ root, nuxt, stack }: AppInfo, files: readonly string[]): string[] {
  const fixedPart = (pattern: string): string => pattern.replace(/\/?\*.*$/, '')
  if (nuxt) {
    return [
      ...nuxt.layers.flatMap(layer =>
        ['composables', 'utils', 'stores', '~~/shared', ...listAt(layer.config, 'imports', 'dirs')].flatMap(folder =>
          typeof folder === 'string' ? layerPath(layer, fixedPart(folder)) : [],
        ),
      ),
      ...nuxt.layers.flatMap(layer => moduleFolders(layer, 'composables|utils', files)),
      // Any folder may be the one that the config names.
      ...nuxt.layers.flatMap(layer => (isUnreadAt(layer.config, 'imports', 'dirs') ? layer.srcDir : [])),
    ]
  }
  if (!stack.packages.has('unplugin-auto-import')) return []
  const config = ['ts', 'js', 'mts', 'mjs']
    .map(extension => readOptional(`${root}/vite.config.${extension}`))
    .join('\n')
  const listed = [...config.matchAll(/\bdirs:\s*\[([^\]]*)/g)].flatMap(([, list = '']) =>
    Array.from(list.matchAll(/['"](?:\.\/)?([^'"]+)['"]/g), match => fixedPart(match[1] ?? '')),
  )
  return [...listed, 'src/composables'].map(folder => `${root}/${folder}`)
}

export interface ExportRef {
  file: string
  name: string
}

/** The names that a Nuxt config lists one by one, in `imports.imports` and `imports.presets`. */
function listedImports({ nuxt }: AppInfo): [string, ExportRef][] {
  return (
    nuxt?.layers.flatMap(layer =>
      ['imports', 'presets']
        .flatMap(key => listAt(layer.config, 'imports', key))
        .flatMap(item => {
          const from = settingAt(item, 'from')
          const file = typeof from === 'string' ? sourceAt(layerPath(layer, from)) : undefined
          return [item, ...listAt(item, 'imports')].flatMap((each): [string, ExportRef][] => {
            const name = typeof each === 'string' ? each : settingAt(each, 'name')
            return file && typeof name === 'string' ? [[name, { file, name }]] : []
          })
        }),
    ) ?? []
  )
}

/** What each auto-imported name of an app refers to. Nested files count too, since an index may pass them on. */
export function readAutoImports(
  app: AppInfo,
  files: readonly string[],
  texts: Texts,
  reachOf: (barrel: string) => string[],
): Map<string, ExportRef> {
  const index = new Map(listedImports(app))
  const depth = (file: string): number => file.split('/').length
  for (const folder of importFolders(app, files)) {
    for (const file of pathsIn(folder, files)
      .filter(path => kindOf(path) === 'script')
      .sort((a, b) => depth(a) - depth(b))) {
      const passedOn = reachOf(file)
        .filter(other => !isInside(folder, other))
        .flatMap(other => exportedNames(texts.textOf(other)))
        .filter(name => name !== 'default')
      for (const name of [...exportedNames(texts.textOf(file)), ...passedOn]) {
        const global = name === 'default' ? defaultName(file) : name
        if (!index.has(global)) index.set(global, { file, name })
      }
    }
  }
  return index
}
