import type { Page, Router } from '../frameworks/framework.ts'
import type { App, AppRoute } from '../model/types/app.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Tag } from '../model/types/tag.ts'
import type { Project } from '../project/project.ts'
import type { AppInfo } from '../project/apps/app.ts'
import { frameworks } from '../frameworks/index.ts'
import { groupBy } from '../model/utils/group.ts'
import { once } from '../model/utils/remembered.ts'
import { readTemplateTags } from '../read/html/template-tags.ts'
import { routerOf, routesOf } from './compose/routes.ts'

const isOriginal = (page: Page): boolean => page.translationOf === undefined

function appRoutesOf(project: Project, info: AppInfo, router: Router): AppRoute[] {
  // A page is judged once, in its main language.
  const pages = router.pages.filter(isOriginal)
  const byFile = groupBy(pages, page => page.file)
  return routesOf(project, info, { ...router, pages }).map(route => {
    const page = byFile.get(route.page.file)?.find(({ path }) => path === route.path)
    const browserOnlyBecause = once(() => {
      const rendering = page && router.renderingOf?.(page)
      return rendering?.certain ? rendering.reason : undefined
    })
    const alwaysServed = once(() => {
      const contributors = page ? router.contributionsTo(page).contributors : []
      return contributors.flatMap(({ side, entries = [] }) => (side && side !== 'browser' ? entries : []))
    })
    return { ...route, parents: page?.parents ?? [], browserOnlyBecause, alwaysServed }
  })
}

function templateTagsOf({ texts }: Project, info: AppInfo, router: Router | undefined): Tag[] {
  const named = info.frameworks.flatMap(framework => framework.htmlTemplates?.(info) ?? [])
  const file = [router?.template?.file, ...named].find(path => path !== undefined && texts.textOf(path, true) !== '')
  return file ? readTemplateTags(file, texts.textOf(file, true)) : []
}

function withoutOtherSites(source: SourceFile, { stack }: AppInfo): SourceFile {
  const entries = source.entries.filter(({ dialect }) => dialect !== stack.dialectApart)
  return entries.length === source.entries.length ? source : { ...source, entries }
}

function appOf(project: Project, info: AppInfo, files: readonly SourceFile[]): App {
  // Without head code or a library for it, no rule has anything to say about a route.
  const router = files.length > 0 || info.stack.managesHead ? routerOf(project, info) : undefined
  return {
    files: files.map(source => withoutOtherSites(source, info)),
    routes: router ? appRoutesOf(project, info, router) : [],
    rootFiles: router?.homes ?? [],
    templateTags: once(() => templateTagsOf(project, info, router)),
    // An app that is leaving a library may no longer declare it.
    inheritedOptions: once(() => frameworks.flatMap(framework => framework.inheritedOptions?.(project, info) ?? [])),
  }
}

/** The apps that the targets belong to, each as the project rules see it. */
export function appsOf(
  project: Project,
  sources: readonly SourceFile[],
  targets: readonly string[],
): { info: AppInfo; app: App }[] {
  const infos = new Set(targets.map(path => project.workspace.appOf(path)))
  const byApp = groupBy(sources, source => project.workspace.appOf(source.path))
  return [...infos].map(info => ({ info, app: appOf(project, info, byApp.get(info) ?? []) }))
}
