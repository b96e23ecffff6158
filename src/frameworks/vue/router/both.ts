import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributor, Page, Router } from '../../framework.ts'
import { UNREAD_PATH } from '../../../project/tables/records.ts'
import { defaultsEntry } from '../../defaults.ts'
import { always } from '../../framework.ts'
import { withGlobalMixins } from '../mixins.ts'
import { routeRendering } from '../server.ts'
import { folderRouter } from './router.ts'
import { tableRouter } from './table-router.ts'

/** The routes of a `pages/` folder, of a table, or of a table that adds to the folder. */
export function vueRouter(project: Project, app: AppInfo): Router | undefined {
  const folder = folderRouter(project, app)
  const table = tableRouter(project, app)
  if (!folder || !table) return folder ?? table
  // In the table, the routes of the folder are a part that cannot be read.
  const isNew = ({ path }: Page): boolean =>
    path !== `/${UNREAD_PATH}` && !folder.pages.some(page => page.path === path)
  const written = new Set(table.pages.filter(isNew))
  const ownerOf = (page: Page): Router => (written.has(page) ? table : folder)
  return {
    ...folder,
    pages: [...folder.pages, ...written],
    contributionsTo: page => ownerOf(page).contributionsTo(page),
    redirects: page => ownerOf(page).redirects?.(page) ?? false,
    namesView: table.namesView,
  }
}

/** The first entry of an instance that has unhead's defaults. It comes after the HTML template, so it replaces that. */
function instanceDefaults({ stack }: AppInfo): Contributor[] {
  const maker = stack.instanceMaker()
  if (!maker?.hasDefaults) return []
  return [{ ...always(maker.file), side: 'both', entries: [defaultsEntry(maker.name, maker.file, 'en')] }]
}

/** The routes of vue-router, in an app with no framework, whose own code decides what a server renders. */
export function plainVueRouter(project: Project, app: AppInfo): Router | undefined {
  const router = withGlobalMixins(vueRouter(project, app), project, app)
  if (!router) return undefined
  const renderingOf = routeRendering(app)
  const defaults = instanceDefaults(app)
  return {
    ...router,
    contributionsTo(page) {
      const own = router.contributionsTo(page)
      return { ...own, contributors: [...defaults, ...own.contributors], rendering: () => renderingOf(page) }
    },
    renderingOf,
  }
}
