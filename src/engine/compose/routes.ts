import type { Page, Router } from '../../frameworks/framework.ts'
import type { Route } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import { frameworksOf } from '../../frameworks/index.ts'
import { compareText } from '../../model/types/finding.ts'
import { once } from '../../model/utils/remembered.ts'
import { importPathsIn } from '../../syntax/script/import-paths.ts'
import { Audience } from './audience.ts'
import { Composer } from './composer.ts'
import { PackageHeads } from './package-heads.ts'
import { SharedTitles } from './shared-titles.ts'
import { UnplacedComponents } from './unplaced.ts'

// `'./Card.vue'`, `'../parts/Card'` or `'~/pages/tea/Card.vue'`.
const NEAR_PAGES = /^\.|\/pages\//

/** The files that pages import. A router may list one too, but it was written as a part. */
function importedBy({ texts, modules, graph }: Project, pages: readonly Page[]): Set<string> {
  const pageFiles = new Set(pages.map(({ file }) => file))
  const importsIn = (file: string, text: string): string[] =>
    importPathsIn(text)
      .filter(source => NEAR_PAGES.test(source))
      .flatMap(source => graph.resolver.fileFor(file, source) ?? [])
  const mayImportPage = (file: string): boolean => importsIn(file, texts.textOf(file)).some(each => pageFiles.has(each))
  return new Set([...pageFiles].filter(mayImportPage).flatMap(file => importsIn(file, modules.codeOf(file))))
}

/** The project must be linked. */
export function routerOf(project: Project, app: AppInfo): Router | undefined {
  for (const framework of frameworksOf(app)) {
    const router = framework.router?.(project, app)
    if (router) return router
  }
  return undefined
}

/**
 * The routes of an app, in the order of their addresses. `template` is the head of the HTML that they start from.
 * With it they also tell what is served, which takes the template compilers.
 */
export function routesOf(project: Project, app: AppInfo, router: Router, template?: Entry[]): Route[] {
  const pages = router.pages.toSorted((a, b) => compareText(a.path, b.path) || compareText(a.file, b.file))
  const unplaced = new UnplacedComponents(project, app, pages)
  const packageHeads = new PackageHeads(project, app, pages)
  const audience = template && new Audience(project, app, pages)
  const composer = new Composer({ project, app, router, template: template ?? [], audience, unplaced, packageHeads })
  const sharedTitles = new SharedTitles(project)
  const parts = once(() => importedBy(project, pages))
  const hasHead = (file: string): boolean =>
    (project.providesHead(file) && !sharedTitles.cannotSetTitle(file)) || (router.maySetHeadUnseen?.(file) ?? false)
  // A parent route is a frame for its children, and has their head.
  const frames = once(
    () => new Set(pages.flatMap(page => (page.parents.length > 0 && hasHead(page.file) ? page.parents : []))),
  )
  const setsHead = (page: Page): boolean =>
    router.makesTitles === true ||
    [page.file, ...page.parents].some(hasHead) ||
    frames().has(page.file) ||
    page.mayGetTitle?.() === true ||
    unplaced.gapBelow([page.file]) !== undefined ||
    packageHeads.gapBelow([page.file, ...page.parents]) !== undefined ||
    sharedTitles.mayFollowRoute(router.contributionsTo(page).contributors.map(({ file }) => file))
  return pages.map(page => ({
    path: page.path,
    aliases: page.aliases,
    page: { file: page.file, start: 0, end: 0 },
    locale: page.locale,
    translationOf: page.translationOf,
    redirects: () => router.redirects?.(page) ?? false,
    setsHead: () => setsHead(page),
    isPart: () => page.isPart ?? parts().has(page.file),
    head: once(() => composer.headOf(page)),
  }))
}
