import type { Texts } from './texts.ts'
import type { AppInfo } from './workspace.ts'
import { folderOf, nameOf, pathsIn, stemOf } from '../files/paths.ts'
import { readOptional } from '../files/read.ts'
import { pascalCase } from '../read/markup/markup.ts'
import { kindOf } from '../read/module.ts'
import { layerPath } from './nuxt.ts'
import { listAt } from './static-config.ts'

const EXPORT = /\bexport\s+(?:async\s+)?(?:(?:const|let|var|function\s*\*?|class)\s*([\p{ID_Continue}$]+)|(?:const\s*)?\{([^}]*)\}|(default)\b)/gu

/** The names that a text seems to export. A parse settles it; this only says where to look. */
export function exportedNames(text: string): string[] {
  return [...text.matchAll(EXPORT)].flatMap(([, single, list, fallback]) => single ?? fallback ?? list?.split(',').flatMap(item => /[\p{ID_Continue}$]+(?=\s*$)/u.exec(item) ?? []) ?? [])
}

export function starSources(text: string): string[] {
  return Array.from(text.matchAll(/^\s*export\s*\*\s*from\s*['"]([^'"]+)/gm), match => match[1] ?? '')
}

/** The name that a default export is auto-imported under: that of its file, or of the folder for an index. */
export function defaultName(file: string): string {
  const stem = stemOf(file) === 'index' ? nameOf(folderOf(file)) : stemOf(file)
  return /[-_.]/.test(stem) ? pascalCase(stem).replace(/^./, letter => letter.toLowerCase()) : stem
}

function importFolders({ root, nuxt, stack }: AppInfo): string[] {
  const fixedPart = (pattern: string): string => pattern.replace(/\/?\*.*$/, '')
  if (nuxt) {
    return nuxt.layers.flatMap(layer => ['composables', 'utils', 'stores', '~~/shared', ...listAt(layer.config, 'imports', 'dirs')]
      .flatMap(folder => typeof folder === 'string' ? layerPath(layer, fixedPart(folder)) : []))
  }
  if (!stack.packages.has('unplugin-auto-import')) return []
  const config = ['ts', 'js', 'mts', 'mjs'].map(extension => readOptional(`${root}/vite.config.${extension}`)).join('\n')
  const listed = [...config.matchAll(/\bdirs:\s*\[([^\]]*)/g)].flatMap(([, list = '']) => Array.from(list.matchAll(/['"](?:\.\/)?([^'"]+)['"]/g), match => fixedPart(match[1] ?? '')))
  return [...listed, 'src/composables'].map(folder => `${root}/${folder}`)
}

export interface ExportRef {
  file: string
  name: string
}

/** What each auto-imported name of an app refers to. Nested files count too, since an index may pass them on. */
export function readAutoImports(app: AppInfo, files: readonly string[], texts: Texts): Map<string, ExportRef> {
  const index = new Map<string, ExportRef>()
  const depth = (file: string): number => file.split('/').length
  for (const folder of importFolders(app)) {
    for (const file of pathsIn(folder, files).filter(path => kindOf(path) === 'script').sort((a, b) => depth(a) - depth(b))) {
      for (const name of exportedNames(texts.textOf(file))) {
        const global = name === 'default' ? defaultName(file) : name
        if (!index.has(global)) index.set(global, { file, name })
      }
    }
  }
  return index
}
