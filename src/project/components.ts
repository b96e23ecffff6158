import type { AppInfo } from './workspace.ts'
import { folderOf, nameOf, pathsIn, stemOf } from '../files/paths.ts'
import { pascalCase } from '../read/markup/markup.ts'
import { isRecord } from './manifests.ts'
import { layerPath } from './nuxt.ts'
import { listAt, settingAt } from './static-config.ts'

interface ComponentFolder {
  path: string
  prefix: string
  /** Subfolders are part of the name. */
  pathPrefix: boolean
}

function componentFolders({ root, nuxt, stack }: AppInfo): ComponentFolder[] {
  if (!nuxt) return stack.framework === 'vue' ? [{ path: `${root}/src/components`, prefix: '', pathPrefix: false }] : []
  return nuxt.layers.flatMap((layer) => {
    const configured = settingAt(layer.config, 'components', 'dirs') ? listAt(layer.config, 'components', 'dirs') : listAt(layer.config, 'components')
    return [...configured, 'components/global', 'components/islands', 'components/content', 'components'].flatMap((item) => {
      const { path, prefix, pathPrefix } = isRecord(item) ? item : { path: item, prefix: '', pathPrefix: true }
      return typeof path === 'string' ? [{ path: layerPath(layer, path), prefix: typeof prefix === 'string' ? prefix : '', pathPrefix: pathPrefix !== false }] : []
    })
  })
}

const wordsOf = (text: string): string[] => pascalCase(text.replaceAll('/', '-')).split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).filter(Boolean)

/** Nuxt puts the folders before the file name, but not those that the file name repeats: `app/AppSeo.vue` is `AppSeo`. */
function componentName(file: string, { path, prefix, pathPrefix }: ComponentFolder): string {
  const stem = stemOf(file).replace(/(?:\.(?:client|server|global|island))+$/, '')
  const own = wordsOf(stem.toLowerCase() !== 'index' ? stem : pathPrefix ? '' : nameOf(folderOf(file)))
  const before = wordsOf(`${prefix}/${pathPrefix ? folderOf(file).slice(path.length).replace(/\([^)]*\)/g, '') : ''}`)
  const repeated = before.findIndex((_, start) => before.slice(start).every((word, index) => word.toLowerCase() === own[index]?.toLowerCase()))
  return [...repeated < 0 ? before : before.slice(0, repeated), ...own].join('')
}

/** The components that templates can use without an import, by name. */
export function readComponents(app: AppInfo, files: readonly string[]): Map<string, string> {
  const index = new Map<string, string>()
  for (const folder of componentFolders(app)) {
    for (const file of pathsIn(folder.path, files)) {
      const name = /\.(?:vue|[jt]sx)$/.test(file) ? componentName(file, folder) : undefined
      if (name && !index.has(name)) index.set(name, file)
    }
  }
  return index
}
