import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributor, Router } from '../../framework.ts'
import { HTML } from '../../../model/types/dialect.ts'
import { once } from '../../../model/utils/remembered.ts'
import { findAll } from '../../../syntax/script/tree.ts'
import { isRouteRecord } from '../../../read/sites/tables.ts'
import { always } from '../../framework.ts'
import { layoutNameOf, Layouts } from './layouts.ts'
import { maySetHeadUnseen, onlyRedirects } from './page-meta.ts'
import { pagesIn } from './pages.ts'

const FILE_ROUTERS = ['vite-plugin-pages', 'unplugin-vue-router']
const LAYOUT_PLUGIN = /^vite-plugin-vue-.*layouts/
const IMPORTS_FILE_ROUTES = /vue-router\/(?:auto|vite)|~pages/
// `createRouter(` or `new VueRouter(`.
const MAKES_ROUTER = /\bcreateRouter\s*\(|new (?:Vue)?Router\s*\(/
// The keys of `{ path: '/tea', component: Tea }`, which a file must have to be worth parsing for a table.
const RECORD_KEYS = [/\bcomponent\s*:/, /\bpath\s*:/]
// Under `src`: the scripts that start a Vite app, and those that vite-ssg apps install from `modules/`.
const ENTRY_SCRIPT = /^\/(?:main|entry-client|(?:modules|plugins)\/[^/]+|router(?:\/index)?)\.[jt]sx?$/
const ROOT_COMPONENTS = ['app.vue', 'App.vue', 'App.tsx', 'App.jsx']

/** With a router that is written by hand, a folder named `pages` says nothing about addresses. */
function isFileRouted({ workspace, texts, modules }: Project, app: AppInfo): boolean {
  if (FILE_ROUTERS.some(name => app.packages.has(name))) return true
  const scripts = workspace.filesOf(app).filter(file => !file.endsWith('.vue'))
  const anyMatches = (pattern: RegExp): boolean => scripts.some(file => modules.matches(file, pattern))
  if (anyMatches(IMPORTS_FILE_ROUTES)) return true
  const hasTable = (file: string): boolean =>
    RECORD_KEYS.every(key => key.test(texts.searchableOf(file))) &&
    modules.at(file).programs.some(program => findAll(program, isRouteRecord, true).length > 0)
  return app.stack.unhead !== undefined && !anyMatches(MAKES_ROUTER) && !scripts.some(hasTable)
}

export function rootComponentIn(project: Project, folders: string[]): string | undefined {
  const { files } = project.workspace.listing()
  return folders.flatMap(folder => ROOT_COMPONENTS.map(name => `${folder}/${name}`)).find(file => files.includes(file))
}

/** A file with `.client` in its name runs in the browser only. */
export function byFileName(file: string): Contributor {
  return /\.client\.\w+$/.test(file) ? { ...always(file), side: 'browser' } : always(file)
}

/** What runs for every route, before any layout. */
export function shellOf(project: Project, { root }: AppInfo): Contributor[] {
  const source = `${root}/src`
  const scripts = project.workspace.filesIn(source).filter(file => ENTRY_SCRIPT.test(file.slice(source.length)))
  const rootComponent = rootComponentIn(project, [source, root])
  return [...scripts, ...(rootComponent ? [rootComponent] : [])].map(always)
}

/** The routes of a Vite app that has them in a `pages/` folder. */
export function folderRouter(project: Project, app: AppInfo): Router | undefined {
  const { root } = app
  const folder = [`${root}/src/pages`, `${root}/pages`].find(each => project.workspace.filesIn(each).length > 0)
  if (!folder || !isFileRouted(project, app)) return undefined
  const hasLayouts = [...app.packages].some(name => LAYOUT_PLUGIN.test(name))
  const layouts = once(() => new Layouts(project, hasLayouts ? [`${root}/src/layouts`] : []))
  const shell = once(() => shellOf(project, app))
  return {
    pages: pagesIn(project, [folder]),
    contributionsTo(page) {
      const routeFiles = [...page.parents, page.file]
      const { contributors, gaps } = layouts().around(() => [layoutNameOf(project, routeFiles)])
      return { contributors: [...shell(), ...contributors, ...routeFiles.map(byFileName)], gaps }
    },
    redirects: page => onlyRedirects(project, page.file),
    maySetHeadUnseen: file => maySetHeadUnseen(project, file),
    template: { file: `${root}/index.html`, dialect: HTML },
    homes: [`${root}/src/App.vue`, `${root}/index.html`],
  }
}
