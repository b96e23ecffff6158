import type { Report } from '../model/types/finding.ts'
import type { ProjectOptions } from '../project/project.ts'
import type { Settings } from './settings.ts'
import { Failure } from '../model/types/failure.ts'
import { absolute, isInside, realPathOf, relativeTo } from '../files/paths.ts'
import { selectFiles } from '../files/select.ts'
import { isSourceFile } from '../files/walk.ts'
import { frameworks } from '../frameworks/index.ts'
import { unreadFrameworksOf } from '../frameworks/not-read.ts'
import { once } from '../model/utils/remembered.ts'
import { keywordSearch } from '../read/keywords.ts'
import { vocabularyOf } from '../syntax/vocabulary.ts'
import { Project } from '../project/project.ts'

export interface OpenOptions extends Omit<ProjectOptions, 'wrappers'> {
  settings: Settings
  /** Files, folders or globs; none means the root. */
  patterns: readonly string[]
  allowUnmatched?: boolean
}

/** A project that knows every framework. */
export function newProject(options: ProjectOptions): Project {
  return new Project(options, frameworks)
}

const hasKeyword = once(() => keywordSearch(vocabularyOf(frameworks)))

/** False when the text has no head code of its own, whichever app it belongs to. */
export function couldMatter(path: string, text: string): boolean {
  return hasKeyword()(text) || frameworks.some(framework => framework.mayHaveSites?.(path, text))
}

/** A site that is all templates has no source file, and only its build can be checked. */
function refuseTemplateSite({ root, workspace }: Project): void {
  if (workspace.filesIn(root).length > 0) return
  const site = unreadFrameworksOf(workspace.appOf(`${root}/package.json`)).find(({ build }) => build)
  if (!site) return
  const advice = `${site.title} is not read: build the site, and run \`unhead validate-html ${site.build}\`.`
  throw new Failure('no-match', `No source files found in ${root}. ${advice}`)
}

/** The project, and the files of it that the user asked about. */
export function openProject({ settings, patterns, allowUnmatched = false, ...options }: OpenOptions): {
  project: Project
  targets: string[]
} {
  const project = newProject({ ...options, wrappers: settings.wrappers })
  if (patterns.length === 0 && !allowUnmatched) refuseTemplateSite(project)
  const targets = selectFiles(patterns, options.root, project.workspace.listing(), allowUnmatched).filter(
    file => !settings.ignores(file),
  )
  if (patterns.length > 0) project.workspace.include(targets)
  return { project, targets }
}

/** The project with one text in place of a file, which need not exist. */
export function openText(
  { settings, ...options }: Omit<OpenOptions, 'patterns'>,
  { name, text }: { name: string; text: string },
): { project: Project; targets: string[] } {
  const path = realPathOf(absolute(options.root, name))
  const targets = isSourceFile(path) && !settings.ignores(path) ? [path] : []
  return {
    project: newProject({
      ...options,
      wrappers: settings.wrappers,
      unsaved: new Map(targets.map(file => [file, text])),
    }),
    targets,
  }
}

function askedPaths({ root }: Project, patterns: readonly string[]): string[] {
  return (patterns.length > 0 ? patterns : ['.']).map(pattern => absolute(root, pattern))
}

/** The submodules and clones in the asked folders whose source files were left out, as a field of a report. */
export function skippedCheckouts(
  project: Project,
  targets: readonly string[],
  patterns: readonly string[],
): Pick<Report, 'skippedCheckouts'> {
  const { root, workspace } = project
  const asked = askedPaths(project, patterns)
  const skipped = [...new Set(workspace.listing().checkouts)]
    .filter(top => asked.some(folder => folder !== top && isInside(folder, top)))
    .filter(top => workspace.filesIn(top).length > 0 && !targets.some(file => isInside(top, file)))
  return skipped.length > 0 ? { skippedCheckouts: skipped.map(top => relativeTo(root, top)).sort() } : {}
}

/** The failure to end with, once all that could be read has been reported. */
export function unreadableIn(
  project: Project,
  targets: readonly string[],
  patterns: readonly string[],
): Failure | undefined {
  const asked = askedPaths(project, patterns)
  const faults = [
    ...project.workspace.listing().unreadable.filter(({ path }) => asked.some(folder => isInside(folder, path))),
    ...targets.flatMap(path => {
      const cause = project.texts.faultOf(path)
      return cause ? { path, cause } : []
    }),
  ]
  const [first] = faults
  const others = faults.length > 1 ? ` (and ${faults.length - 1} more)` : ''
  return (
    first &&
    new Failure('unreadable-file', `Could not read ${relativeTo(project.root, first.path)}: ${first.cause}${others}.`)
  )
}
