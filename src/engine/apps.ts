import type { App } from '../model/types/app.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Project } from '../project/project.ts'
import type { AppInfo } from '../project/apps/workspace.ts'
import { inheritedOptions } from '../frameworks/vue-meta/mixins.ts'
import { routesOf } from './compose/routes.ts'

/** The apps that the targets belong to, each as the project rules see it. */
export function appsOf(
  project: Project,
  sources: readonly SourceFile[],
  targets: readonly string[],
): { info: AppInfo; app: App }[] {
  const { workspace } = project
  return [...new Set(targets.map(path => workspace.appOf(path)))].map(info => ({
    info,
    app: {
      files: sources.filter(source => workspace.appOf(source.path) === info),
      routes: routesOf(project, info),
      inheritedOptions: () => inheritedOptions(project, info),
    },
  }))
}
