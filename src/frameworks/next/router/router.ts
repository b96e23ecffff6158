import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Page, Router } from '../../framework.ts'
import { isInside } from '../../../files/paths.ts'
import { AppRouter } from './app-router.ts'
import { pageContributions, rootFileOf } from './pages-router.ts'
import { appRouterPages, pagesRouterPages, treeOf } from './pages.ts'
import { isMarkdown } from './parts.ts'

// `redirect('/tea')`, or the `redirect: { … }` of `getServerSideProps`.
const REDIRECT = /\b(?:permanentR|r)edirect(?:\(|:\s*\{)/

// `res.end()`, with which `getServerSideProps` answers with a feed or a sitemap.
const OWN_RESPONSE = /\b(?:res|response)\.end\(/

/** The page does this, and has no markup. */
function only(pattern: RegExp, { modules }: Project, { file }: Page): boolean {
  return !isMarkdown(file) && modules.matches(file, pattern) && modules.at(file).scopes.elements.length === 0
}

/** An app may have both routers. Each page is composed by its own. */
export function nextRouter(project: Project, app: AppInfo): Router | undefined {
  const appTree = treeOf(app, 'app')
  const pagesTree = treeOf(app, 'pages')
  if (!appTree && !pagesTree) return undefined
  const appRouter = appTree && new AppRouter(project, app, appTree)
  const homes = [appTree?.special(appTree.folder, 'layout'), pagesTree && rootFileOf(pagesTree, '_app')]
  const pages = [...(appTree ? appRouterPages(appTree) : []), ...(pagesTree ? pagesRouterPages(pagesTree) : [])]
  return {
    pages: pages.filter(page => !only(OWN_RESPONSE, project, page)),
    contributionsTo(page) {
      if (pagesTree && isInside(pagesTree.folder, page.file)) return pageContributions(project, app, pagesTree, page)
      return appRouter?.contributionsTo(page) ?? { contributors: [], gaps: [] }
    },
    redirects: page => only(REDIRECT, project, page),
    // Metadata is no part of a page's component, so the component cannot tell that a page has none.
    makesTitles: true,
    // With both routers, no file has a part in every route.
    homes: appTree && pagesTree ? [] : homes.filter(home => home !== undefined),
  }
}
