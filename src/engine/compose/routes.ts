import type { ComposedHead, Route } from '../../model/types/app.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/workspace.ts'
import { compareText } from '../../model/types/finding.ts'
import { settingAt } from '../../project/apps/static-config.ts'
import { Composer } from './composer.ts'
import { customPath, maySetHeadUnseen, onlyRedirects } from '../../project/routes/page-meta.ts'
import { folderPages, importedBy } from '../../project/routes/pages.ts'
import { loadRedirects, svelteKitPages } from '../../project/routes/sveltekit.ts'

/** The routes of an app, in the order of their addresses. The project must be linked. */
export function routesOf(project: Project, app: AppInfo, composer = new Composer(project, app)): Route[] {
  const pages =
    app.stack.framework === 'sveltekit'
      ? svelteKitPages(project, app)
      : folderPages(project, app).map(page => ({ ...page, path: customPath(project, page.file) ?? page.path }))
  const setsHead = (file: string): boolean =>
    project.providers.has(file, 'default') || maySetHeadUnseen(file, project.texts.searchableOf(file))
  // A parent route is a frame for its children, and has their head.
  const framesHead = new Set(
    pages.flatMap(page => (page.parents.length > 0 && setsHead(page.file) ? page.parents : [])),
  )
  let parts: Set<string> | undefined
  return pages
    .sort((a, b) => compareText(a.path, b.path) || compareText(a.file, b.file))
    .map(page => {
      let head: ComposedHead | undefined
      return {
        path: page.path,
        page: { file: page.file, start: 0, end: 0 },
        redirects: () =>
          (app.nuxt?.layers.some(({ config }) => settingAt(config, 'routeRules', page.path, 'redirect')) ?? false) ||
          (app.stack.framework === 'sveltekit' ? loadRedirects : onlyRedirects)(project, page.file),
        setsHead: () =>
          framesHead.has(page.file) ||
          [page.file, ...page.parents].some(setsHead) ||
          composer.unplaced.gapBelow([page.file]) !== undefined ||
          composer.titleMayFollow(page),
        isPart: () => (parts ??= importedBy(project, pages)).has(page.file),
        head: () => (head ??= composer.headOf(page)),
      }
    })
}
