import type { Project } from '../project/project.ts'
import type { Analysis } from './result.ts'
import { relativeTo } from '../files/paths.ts'
import { contains } from '../model/types/span.ts'
import { escapeName } from '../model/utils/pattern.ts'

// `env.d.ts`, `types.d.mts`
const DECLARATION_FILE = /\.d\.[cm]?ts$/

/** One app's move off one package. */
export const groupKey = (project: Project, path: string, name: string): string =>
  `${name} ${project.workspace.appOf(path).root}`

/**
 * A file of the same app that names the package in its code:
 * in an import, or in a config such as an auto-import preset.
 */
export function fileNaming(project: Project, path: string, name: string): string | undefined {
  const { workspace, texts, modules } = project
  // `'vue-meta'`, `"vue-meta/`
  const pattern = new RegExp(`['"\`]${escapeName(name)}['"\`/]`, 'g')
  const isInComment = (file: string, offset: number): boolean =>
    modules.at(file).comments.some(comment => contains(comment, { start: offset, end: offset }))
  const namesIt = (file: string): boolean =>
    [...texts.textOf(file).matchAll(pattern)].some(({ index }) => !isInComment(file, index))
  return workspace.filesOf(workspace.appOf(path)).find(file => !DECLARATION_FILE.test(file) && namesIt(file))
}

/** Takes away the fixes of each move that cannot be finished, and says which file is in the way. */
export function withoutBlocked(analysis: Analysis, project: Project, blockers: ReadonlyMap<string, string>): Analysis {
  const results = analysis.results.map(result => {
    const group = result.fixes[0]?.group
    const blocker = group && blockers.get(groupKey(project, result.span.file, group))
    if (!blocker) return result
    const file = relativeTo(project.root, blocker)
    const reason = `The app must leave ${group} all at once, and ${file} would still need it.`
    const message = `${result.finding.message} ${reason}`
    return { ...result, fixes: [], finding: { ...result.finding, message, fix: null } }
  })
  return { ...analysis, results }
}
