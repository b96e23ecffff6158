import type { NuxtApp } from '../nuxt.ts'
import type { Project } from '../project.ts'
import type { AppInfo } from '../apps/workspace.ts'
import { layerFolder } from '../nuxt.ts'
import { settingAt } from '../apps/static-config.ts'

/** One address of an app. */
export interface Page {
  path: string
  file: string
  /** The parent routes or `+layout` files around it, from the outside in. */
  parents: string[]
}

const FILE_ROUTERS = ['vite-plugin-pages', 'unplugin-vue-router']
const NOT_A_PAGE = /(?:^|\/)(?:_?components|__\w+__)\/|(?:^|\/)-|\.(?:spec|test|stories|d)\.\w+$/

/** `[id]` is `:id`, `[[id]]` is `:id?` and `[...rest]` is `:rest*`. A group in parentheses is not part of the address. */
export function segmentPath(segment: string): string {
  if (/^\(.*\)$/.test(segment)) return ''
  return segment.replace(
    /\[\[?(\.\.\.)?([^\]=]*)[^\]]*\](\]?)/g,
    (_, rest: string | undefined, name: string, optional: string) => `:${name}${rest ? '*' : optional && '?'}`,
  )
}

export function joinSegments(segments: string[]): string {
  return `/${segments.filter(Boolean).join('/')}`
}

// `createRouter(`, `new VueRouter(`, or a table that something else takes: `{ path: '/tea', component: Tea }`.
const WRITES_ROUTES = /\bcreateRouter\s*\(|new (?:Vue)?Router\s*\(|\bpath\s*:[^]{0,200}?\bcomponent\s*:/
// `'./Card.vue'`, `'../parts/Card'` or `'~/pages/tea/Card.vue'`, after `from` or in `import()`.
const IMPORT_NEAR_PAGES = /(?<=(?:from |import\()['"])(?:\.|[^'"\n]*\/pages\/)[^'"\n]+/g

/** The files that pages import. A router may list one too, but it was written as a part. */
export function importedBy(project: Project, pages: readonly Page[]): Set<string> {
  const importsOf = (file: string): string[] => project.texts.textOf(file).match(IMPORT_NEAR_PAGES) ?? []
  return new Set(pages.flatMap(({ file }) => importsOf(file).flatMap(source => project.fileFor(file, source) ?? [])))
}

function hasPagesOff({ layers }: NuxtApp): boolean {
  const setting = layers.map(layer => layer.config.pages).find(value => value !== undefined)
  return setting === false || settingAt(setting, 'enabled') === false
}

function pageFolders(project: Project, app: AppInfo): string[] {
  const { stack, nuxt, root } = app
  if (nuxt && hasPagesOff(nuxt)) return []
  if (nuxt) return nuxt.layers.map(layer => layerFolder(layer, 'pages'))
  if (stack.framework !== 'vue' && !stack.packages.has('vite-plugin-pages')) return []
  const hasPlugin = FILE_ROUTERS.some(name => stack.packages.has(name))
  const sources = (): string[] =>
    project.workspace
      .filesOf(app)
      .filter(file => !file.endsWith('.vue'))
      .map(file => project.texts.searchableOf(file))
  const folders = [`${root}/src/pages`, `${root}/pages`]
    .filter(folder => project.workspace.filesIn(folder).length > 0)
    .slice(0, 1)
  if (hasPlugin || folders.length === 0 || sources().some(text => /vue-router\/(?:auto|vite)|~pages/.test(text)))
    return folders
  // With a router that is written by hand, a folder named `pages` says nothing about addresses.
  return stack.unhead && !sources().some(text => WRITES_ROUTES.test(text)) ? folders : []
}

/** The pages of an app whose routes come from a `pages/` folder. */
export function folderPages(project: Project, app: AppInfo): Page[] {
  const isNuxt2 = app.stack.framework === 'nuxt2'
  const byName = new Map<string, string>()
  for (const folder of pageFolders(project, app)) {
    for (const file of project.workspace.filesIn(folder)) {
      const relative = file.slice(folder.length + 1)
      if (
        NOT_A_PAGE.test(relative) ||
        !(file.endsWith('.vue') || /\bexport\s+default\b/.test(project.texts.textOf(file)))
      )
        continue
      const name = relative.replace(/(?:\.(?:client|server))?\.\w+$/, '')
      if (!byName.has(name)) byName.set(name, file)
    }
  }
  const spell = (segment: string): string =>
    segment === 'index' ? '' : isNuxt2 ? segment.replace(/^_$/, '*').replace(/^_/, ':') : segmentPath(segment)
  // A parent with an index child has no address of its own.
  return [...byName]
    .filter(([name]) => !byName.has(`${name}/index`))
    .map(([name, file]) => {
      const segments = name.split('/')
      const parents = segments.slice(1).flatMap((_, index) => byName.get(segments.slice(0, index + 1).join('/')) ?? [])
      return { path: joinSegments(segments.map(spell)), file, parents }
    })
}
