import type { App } from '../model/app.ts'
import type { SourceFile } from '../model/source.ts'
import type { Project } from './project.ts'
import type { AppInfo } from './workspace.ts'
import { inheritedOptions } from './mixins.ts'
import { routesOf } from './routes/routes.ts'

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
