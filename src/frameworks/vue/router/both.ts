import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Page, Router } from '../../framework.ts'
import { UNREAD_PATH } from '../../../project/tables/records.ts'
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

/** The routes of vue-router, in an app with no framework, whose own code decides what a server renders. */
export function plainVueRouter(project: Project, app: AppInfo): Router | undefined {
  const router = withGlobalMixins(vueRouter(project, app), project, app)
  if (!router) return undefined
  const renderingOf = routeRendering(app)
  return {
    ...router,
    contributionsTo: page => ({ ...router.contributionsTo(page), rendering: () => renderingOf(page) }),
    renderingOf,
  }
}
