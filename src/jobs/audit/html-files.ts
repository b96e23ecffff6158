import type { AnalysisOptions } from '../../engine/analyse.ts'
import type { Analysis } from '../../engine/result.ts'
import type { Project } from '../../project/project.ts'
import { globMatcher, searchesFor } from '../../files/globs.ts'
import { isPageFile, pagesMatching } from '../../files/pages.ts'
import { absolute, isFile, isInside, realPathOf, relativeTo, statOf } from '../../files/paths.ts'
import { compareFindings, compareText } from '../../model/types/finding.ts'

const excludes = (pattern: string): boolean => pattern.startsWith('!')

/** The arguments, with a glob such as `emails/*.html` replaced by the files that it matches. */
export function withHtmlNamed(patterns: readonly string[], root: string): string[] {
  return patterns.flatMap(pattern => {
    if (excludes(pattern) || !isPageFile(pattern) || isFile(absolute(root, pattern))) return pattern
    const files = pagesMatching(pattern, root, () => {}, false).map(path => relativeTo(root, path))
    return files.length > 0 ? files : pattern
  })
}

function covers(pattern: string, file: string, root: string): boolean {
  const path = absolute(root, pattern)
  if (statOf(path)) return isInside(realPathOf(path), file)
  return searchesFor(pattern, root).some(({ folder, glob }) => globMatcher(glob, folder)(file))
}

function isExcluded(file: string, patterns: readonly string[], root: string): boolean {
  return patterns.some(pattern => excludes(pattern) && covers(pattern.slice(1), file, root))
}

/** Whether the arguments ask for a file that is no source file. */
export function isCovered(file: string, patterns: readonly string[], root: string): boolean {
  const wanted = patterns.filter(pattern => !excludes(pattern))
  const isWanted = (wanted.length > 0 ? wanted : ['.']).some(pattern => covers(pattern, file, root))
  return isWanted && !isExcluded(file, patterns, root)
}

/** The HTML files that are named, and the templates of the targets' apps as far as the arguments cover them. */
export function htmlFilesOf(project: Project, targets: readonly string[], patterns: readonly string[]): string[] {
  const { root, workspace } = project
  const wanted = patterns.filter(pattern => !excludes(pattern))
  const named = wanted.filter(isPageFile).map(pattern => realPathOf(absolute(root, pattern)))
  const apps = new Set(targets.map(file => workspace.appOf(file)))
  const templates = [...apps]
    .flatMap(app => app.frameworks.flatMap(framework => framework.htmlTemplates?.(app) ?? []))
    .filter(isFile)
    .filter(file => isCovered(file, patterns, root))
  return [...new Set([...named.filter(isFile), ...templates])].filter(file => !isExcluded(file, patterns, root)).sort()
}

/** The analysis of the sources, with that of the HTML files. The HTML parser is loaded only if there are any. */
export async function withHtmlChecked(
  sources: Analysis,
  paths: readonly string[],
  project: Project,
  options: AnalysisOptions,
): Promise<Analysis> {
  if (paths.length === 0) return sources
  const { analyseTemplate } = await import('../../engine/templates.ts')
  return joined([sources, ...paths.map(path => analyseTemplate(path, project, options))])
}

export function joined(all: readonly Analysis[]): Analysis {
  const byFile = (a: { file: string }, b: { file: string }): number => compareText(a.file, b.file)
  return {
    results: all.flatMap(({ results }) => results).sort((a, b) => compareFindings(a.finding, b.finding)),
    files: all.flatMap(({ files }) => files).sort(byFile),
    unread: all.flatMap(({ unread }) => unread).sort(byFile),
  }
}
