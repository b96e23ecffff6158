import type { Page } from '../frameworks/framework.ts'
import type { App } from '../model/types/app.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Project } from '../project/project.ts'
import type { AppInfo } from '../project/apps/app.ts'
import { frameworks } from '../frameworks/index.ts'
import { routerOf, routesOf } from './compose/routes.ts'

const isOriginal = (page: Page): boolean => page.translationOf === undefined

function appOf(project: Project, info: AppInfo, sources: readonly SourceFile[]): App {
  const router = routerOf(project, info)
  return {
    files: sources.filter(source => project.workspace.appOf(source.path) === info),
    // A page is judged once, in its main language.
    routes: router ? routesOf(project, info, { ...router, pages: router.pages.filter(isOriginal) }) : [],
    // An app that is leaving a library may no longer declare it.
    inheritedOptions: () => frameworks.flatMap(framework => framework.inheritedOptions?.(project, info) ?? []),
  }
}

/** The apps that the targets belong to, each as the project rules see it. */
export function appsOf(
  project: Project,
  sources: readonly SourceFile[],
  targets: readonly string[],
): { info: AppInfo; app: App }[] {
  const infos = new Set(targets.map(path => project.workspace.appOf(path)))
  return [...infos].map(info => ({ info, app: appOf(project, info, sources) }))
}
