import type { AppInfo } from '../src/project/apps/app.ts'
import type { Project } from '../src/project/project.ts'
import { routerOf } from '../src/engine/compose/routes.ts'
import { remembered } from '../src/model/utils/remembered.ts'
import { exportedNames, starSources } from '../src/project/graph/export-search.ts'

const offerOf = (text: string): string => [...exportedNames(text), ...starSources(text)].join()

/**
 * Most edits are to files that have nothing to do with the head, and need no new audit.
 * Given a project that has been audited, this tells whether a file can have no finding even with a new text.
 */
export function bystandersOf(project: Project): (file: string, text: string) => boolean {
  const pagesOf = remembered((app: AppInfo) => new Set(routerOf(project, app)?.pages.map(page => page.file)))
  return (file, text) => {
    if (project.modules.wasAskedFor(file) || project.wouldMatter(file, text)) return false
    // Head code elsewhere may be waiting for a name that the file now exports.
    if (offerOf(text) !== offerOf(project.texts.textOf(file))) return false
    return !pagesOf(project.workspace.appOf(file)).has(file)
  }
}
