import type { Project } from '../project/project.ts'
import type { Analysis } from './result.ts'
import { relativeTo } from '../files/paths.ts'
import { contains } from '../model/types/span.ts'
import { escapeName } from '../model/utils/pattern.ts'

/** One app's move off one package. */
export const groupKey = (project: Project, path: string, name: string): string =>
  `${name} ${project.workspace.appOf(path).root}`

/** A file of the same app that names the package in its code: in an import, or in a config such as an auto-import preset. */
export function fileNaming(project: Project, path: string, name: string): string | undefined {
  const { workspace, texts, modules } = project
  const pattern = new RegExp(`['"\`]${escapeName(name)}['"\`/]`, 'g')
  return workspace
    .filesOf(workspace.appOf(path))
    .filter(file => !/\.d\.[cm]?ts$/.test(file))
    .find(file =>
      [...texts.textOf(file).matchAll(pattern)].some(
        ({ index }) => !modules.at(file).comments.some(comment => contains(comment, { start: index, end: index })),
      ),
    )
}

/** Takes away the fixes of each move that cannot be finished, and says which file is in the way. */
export function withoutBlocked(analysis: Analysis, project: Project, blockers: ReadonlyMap<string, string>): Analysis {
  const results = analysis.results.map(result => {
    const group = result.fixes[0]?.group
    const blocker = group && blockers.get(groupKey(project, result.span.file, group))
    if (!blocker) return result
    const message = `${result.finding.message} The app must leave ${group} all at once, and ${relativeTo(project.root, blocker)} would still need it.`
    return { ...result, fixes: [], finding: { ...result.finding, message, fix: null } }
  })
  return { ...analysis, results }
}
