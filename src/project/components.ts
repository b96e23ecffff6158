import type { Links } from './links.ts'
import type { AppInfo } from './apps/workspace.ts'
import { folderOf, nameOf, pathsIn, stemOf } from '../files/paths.ts'
import { NUXT_COMPONENTS } from '../read/apis.ts'
import { pascalCase } from '../read/markup/markup.ts'
import { isRecord } from './apps/manifests.ts'
import { layerPath, moduleFolders } from './nuxt.ts'
import { isUnreadAt, listAt, settingAt } from './apps/static-config.ts'

interface ComponentFolder {
  path: string
  prefix: string
  /** Subfolders are part of the name. */
  pathPrefix: boolean
}

function componentFolders({ root, nuxt, stack }: AppInfo): ComponentFolder[] {
  if (!nuxt) return stack.framework === 'vue' ? [{ path: `${root}/src/components`, prefix: '', pathPrefix: false }] : []
  return nuxt.layers.flatMap(layer => {
    const configured = settingAt(layer.config, 'components', 'dirs')
      ? listAt(layer.config, 'components', 'dirs')
      : listAt(layer.config, 'components')
    return [...configured, 'components/global', 'components/islands', 'components/content', 'components'].flatMap(
      item => {
        const { path, prefix, pathPrefix } = isRecord(item) ? item : { path: item, prefix: '', pathPrefix: true }
        return typeof path === 'string'
          ? [
              {
                path: layerPath(layer, path),
                prefix: typeof prefix === 'string' ? prefix : '',
                pathPrefix: pathPrefix !== false,
              },
            ]
          : []
      },
    )
  })
}

/** Where components are registered by code that is not run. Their names are likely, not certain. */
function likelyFolders({ nuxt }: AppInfo, files: readonly string[]): ComponentFolder[] {
  return (
    nuxt?.layers
      .flatMap(layer => {
        const isUnread = isUnreadAt(layer.config, 'components') || isUnreadAt(layer.config, 'components', 'dirs')
        return [...moduleFolders(layer, 'components', files), ...(isUnread ? [layer.srcDir] : [])]
      })
      .flatMap(path => [true, false].map(pathPrefix => ({ path, prefix: '', pathPrefix }))) ?? []
  )
}

/** `app.component('PageSeo', Seo)` in an entry script or a plugin. */
function registered({ root }: AppInfo, files: readonly string[], links: Links): [name: string, file: string][] {
  return pathsIn(root, files)
    .filter(file =>
      /\/(?:(?:main|app)|(?:plugins|boot)\/.*|components\/(?:index|global))\.[jt]s$/.test(file.slice(root.length)),
    )
    .flatMap(file => {
      const text = links.texts.textOf(file)
      return [...text.matchAll(/\.component\(\s*['"]([\w-]+)['"],\s*(\w+)\s*\)/g)].flatMap(
        ([, name = '', local]): [string, string][] => {
          const source = new RegExp(`import ${local} from ['"]([^'"]+)`).exec(text)?.[1]
          const target = source && links.fileFor(file, source)
          return target ? [[pascalCase(name), target]] : []
        },
      )
    })
}

const wordsOf = (text: string): string[] =>
  pascalCase(text.replaceAll('/', '-'))
    .split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .filter(Boolean)

/** Nuxt puts the folders before the file name, but not those that the file name repeats: `app/AppSeo.vue` is `AppSeo`. */
function componentName(file: string, { path, prefix, pathPrefix }: ComponentFolder): string {
  const stem = stemOf(file).replace(/(?:\.(?:client|server|global|island))+$/, '')
  const own = wordsOf(stem.toLowerCase() !== 'index' ? stem : pathPrefix ? '' : nameOf(folderOf(file)))
  const before = wordsOf(
    `${prefix}/${
      pathPrefix
        ? folderOf(file)
            .slice(path.length)
            .replace(/\([^)]*\)/g, '')
        : ''
    }`,
  )
  const repeated = before.findIndex((_, start) =>
    before.slice(start).every((word, index) => word.toLowerCase() === own[index]?.toLowerCase()),
  )
  return [...(repeated < 0 ? before : before.slice(0, repeated)), ...own].join('')
}

/** The components that templates can use without an import, by name. */
export function readComponents(app: AppInfo, files: readonly string[], links: Links): Map<string, string> {
  const namesIn = (folder: ComponentFolder): [string, string][] =>
    pathsIn(folder.path, files)
      .filter(file => /\.(?:vue|[jt]sx)$/.test(file))
      .map(file => [componentName(file, folder), file])
  const likely = likelyFolders(app, files)
    .flatMap(namesIn)
    .filter(
      ([name, file]) =>
        !NUXT_COMPONENTS.has(name) && !/\/(?:pages|layouts)\/(?!.*components\/)/.test(file.slice(app.root.length)),
    )
  // The first of a name wins.
  return new Map(
    [...componentFolders(app).flatMap(namesIn), ...registered(app, files, links), ...likely]
      .filter(([name]) => name)
      .reverse(),
  )
}
