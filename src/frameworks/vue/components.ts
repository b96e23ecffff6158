import type { AppFolder, Surroundings } from '../../project/apps/app.ts'
import { folderOf, nameOf, pathsIn, stemOf } from '../../files/paths.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'

export type NamedComponent = [name: string, file: string]

/** A folder whose components a build registers. */
export interface ComponentFolder {
  path: string
  prefix: string
  /** Subfolders are part of the name. */
  pathPrefix: boolean
}

const COMPONENT_FILE = /\.(?:vue|[jt]sx)$/
// The `.client` of `Map.client.vue`.
const MODE_SUFFIXES = /(?:\.(?:client|server|global|island))+$/
// Between `app` and `Seo`, and between `SEO` and `Tags`.
const WORD_BREAK = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/
const GROUP_FOLDER = /\([^)]*\)/g
// `/src/main.ts`, `/plugins/seo.ts` or `/components/index.ts`.
const SET_UP_FILE = /\/(?:main|app|(?:plugins|boot)\/.*|components\/(?:index|global))\.[jt]s$/
// `app.component('PageSeo', Seo)`
const REGISTRATION = /\.component\(\s*['"]([\w-]+)['"],\s*(\w+)\s*\)/g

const wordsOf = (text: string): string[] => pascalCase(text.replaceAll('/', '-')).split(WORD_BREAK).filter(Boolean)

/** The folders stand before the file name, but not those that the file name repeats: `app/AppSeo.vue` is `AppSeo`. */
function componentName(file: string, { path, prefix, pathPrefix }: ComponentFolder): string {
  const stem = stemOf(file).replace(MODE_SUFFIXES, '')
  const indexName = pathPrefix ? '' : nameOf(folderOf(file))
  const own = wordsOf(stem.toLowerCase() === 'index' ? indexName : stem)
  const subfolders = pathPrefix ? folderOf(file).slice(path.length).replace(GROUP_FOLDER, '') : ''
  const before = wordsOf(`${prefix}/${subfolders}`)
  const startsOwn = (words: string[]): boolean =>
    words.every((word, at) => word.toLowerCase() === own[at]?.toLowerCase())
  const repeatedFrom = before.findIndex((_, start) => startsOwn(before.slice(start)))
  return [...(repeatedFrom < 0 ? before : before.slice(0, repeatedFrom)), ...own].join('')
}

export function componentsIn(folder: ComponentFolder, files: readonly string[]): NamedComponent[] {
  const components = pathsIn(folder.path, files).filter(file => COMPONENT_FILE.test(file))
  return components.map(file => [componentName(file, folder), file])
}

/** Those that an entry script or a plugin registers by hand. */
export function registeredComponents({ root, modules }: AppFolder, { files, fileFor }: Surroundings): NamedComponent[] {
  const setUpFiles = pathsIn(root, files).filter(file => SET_UP_FILE.test(file.slice(root.length)))
  return setUpFiles.flatMap(file => {
    const text = modules.codeWith(file, '.component(')
    return [...text.matchAll(REGISTRATION)].flatMap(([, name = '', local]): NamedComponent[] => {
      const source = new RegExp(`import ${local} from ['"]([^'"]+)`).exec(text)?.[1]
      const target = source && fileFor(file, source)
      return target ? [[pascalCase(name), target]] : []
    })
  })
}
