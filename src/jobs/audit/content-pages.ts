import type { AnalysisOptions } from '../../engine/analyse.ts'
import type { Analysis } from '../../engine/result.ts'
import type { PageHead } from '../../frameworks/framework.ts'
import type { Project } from '../../project/project.ts'
import { analyseContentPage } from '../../engine/content-pages.ts'
import { absolute, statOf } from '../../files/paths.ts'
import { frameworksOf } from '../../frameworks/index.ts'
import { isCovered, joined } from './html-files.ts'

/** The heads of the content pages that the arguments cover. Only an app whose framework has such pages is searched. */
export function pageHeadsOf(project: Project, targets: readonly string[], patterns: readonly string[]): PageHead[] {
  const { root, workspace, texts } = project
  const named = patterns.map(pattern => absolute(root, pattern)).filter(path => statOf(path)?.isFile())
  const apps = new Set([...targets, ...named].map(file => workspace.appOf(file)))
  const heads = [...apps].flatMap(app =>
    frameworksOf(app)
      .flatMap(({ contentPages }) => contentPages ?? [])
      .flatMap(({ filesOf, headOf }) =>
        filesOf(project, app).flatMap(file => headOf(file, texts.textOf(file, true)) ?? []),
      ),
  )
  // Two sites may share their pages.
  const byFile = new Map(heads.map(head => [head.span.file, head]))
  return [...byFile.values()].filter(({ span }) => isCovered(span.file, patterns, root))
}

export function withPagesChecked(
  sources: Analysis,
  heads: readonly PageHead[],
  project: Project,
  options: AnalysisOptions,
): Analysis {
  if (heads.length === 0) return sources
  return joined([sources, ...heads.map(head => analyseContentPage(head, project, options))])
}
