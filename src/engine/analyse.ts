import type { Finding } from '../model/types/finding.ts'
import type { Fix } from '../model/types/fix.ts'
import type { Migration } from '../model/types/rule.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Project } from '../project/project.ts'
import type { Found } from './check.ts'
import type { Analysis, Result } from './result.ts'
import type { Settings } from './settings.ts'
import type { Silencer } from './silence.ts'
import { compareFindings } from '../model/types/finding.ts'
import { autoImportsOf } from '../model/types/fix.ts'
import { groupBy } from '../model/utils/group.ts'
import { Lines } from '../model/utils/lines.ts'
import { neighbourhoodOf } from '../model/queries/neighbours.ts'
import { rules as allRules } from '../../rules/index.ts'
import { relativeTo } from '../files/paths.ts'
import { spellFixes } from '../fix/spell.ts'
import { appsOf } from './apps.ts'
import { remembered } from '../model/utils/remembered.ts'
import { checkApp, checkFile } from './check.ts'
import { mergeFound } from './merge.ts'
import { sourceLevel } from './settings.ts'
import { silencerFor } from './silence.ts'
import { coverageOf } from './status.ts'
import { keepTwinsTogether } from './twins.ts'
import { UNUSED_DIRECTIVE, unusedDirectives } from './unused.ts'

export interface AnalysisOptions {
  settings: Settings
  migration?: Migration
  /** Run these rules only. */
  only?: readonly string[]
  /** Leave out the project rules and the wrappers of other files, as an editor does. */
  singleFile?: boolean
  /** Leave the `eslint-disable` comments of scripts to ESLint. */
  insideEslint?: boolean
  reportUnusedDirectives?: boolean
}

function safetyOf(fix: { safe: boolean } | undefined): Finding['fix'] {
  if (!fix) return null
  return fix.safe ? 'safe' : 'unsafe'
}

function resultsIn(
  path: string,
  found: Found[],
  project: Project,
  silencer: Silencer,
  { settings, migration }: AnalysisOptions,
): Result[] {
  const lines = new Lines(project.texts.textOf(path))
  const reported = found
    .sort((a, b) => a.span.start - b.span.start)
    .flatMap(problem => {
      const severity = sourceLevel(problem, path, settings, migration !== undefined)
      const isSilent = severity === 'off' || silencer.silences(problem.rule.id, problem.span)
      return isSilent ? [] : { ...problem, severity }
    })
  const callsOwnFunction = (fix: Fix): boolean =>
    autoImportsOf(fix, project.modules.vocabulary.autoImportModules).some(name =>
      project.linker.isAutoImported(path, name),
    )
  const proposed = reported.flatMap(problem => problem.fixes ?? []).filter(fix => !callsOwnFunction(fix))
  const spelt = proposed.length > 0 ? spellFixes(proposed, project.modules.at(path)) : undefined
  const available = migration?.to ?? project.stackOf(path).unhead ?? 1
  return reported.flatMap(
    ({ rule, severity, message, span, hint, subject, fixes: all = [], onlyWithFix, twins }): Result[] => {
      const ready = all.flatMap(fix => spelt?.get(fix) ?? [])
      if (onlyWithFix && ready.length === 0) return []
      const fixes = ready.filter(fix => (fix.needs ?? 1) <= available)
      // A config that raises the level has made the matter a fault.
      const isTaste = rule.severity === 'info' && severity === 'info'
      const waitsForMigrate = isTaste && !migration && fixes.length > 0
      const unsafeBecause = fixes[0]?.unsafeBecause
      const finding: Finding = {
        ruleId: rule.id,
        severity,
        message: unsafeBecause ? `${message} The fix is unsafe here: ${unsafeBecause}.` : message,
        file: relativeTo(project.root, path),
        ...lines.rangeOf(span),
        fix: safetyOf(fixes[0]),
        ...(waitsForMigrate && { fixedBy: 'migrate' }),
        ...(hint ? { hint } : {}),
        ...(subject ? { subject } : {}),
      }
      return [{ finding, span, fixes, twins, heldBack: fixes.length === 0 ? ready[0] : undefined }]
    },
  )
}

function unusedIn(path: string, project: Project, silencer: Silencer): Result[] {
  const problems = unusedDirectives(path, silencer.directivesOf(path))
  // Where a part did not parse, nobody knows what a comment would have silenced.
  if (problems.length === 0 || project.modules.at(path).errors.length > 0) return []
  const lines = new Lines(project.texts.textOf(path))
  return problems.map(({ span, message }) => ({
    span,
    fixes: [],
    finding: {
      ruleId: UNUSED_DIRECTIVE,
      severity: 'error',
      message,
      file: relativeTo(project.root, path),
      ...lines.rangeOf(span),
      fix: null,
    },
  }))
}

function findProblems(
  sources: SourceFile[],
  targets: readonly string[],
  project: Project,
  options: AnalysisOptions,
): Found[] {
  const checking = { ...options, rules: allRules.filter(rule => options.only?.includes(rule.id) ?? true) }
  const rootOf = ({ path }: SourceFile): string => project.workspace.appOf(path).root
  const byApp = groupBy(sources, rootOf)
  const tagsOfApp = remembered((root: string) => neighbourhoodOf(byApp.get(root) ?? [], !options.singleFile))
  const inFiles = sources.flatMap(source =>
    checkFile(source, project.stackOf(source.path), () => tagsOfApp(rootOf(source)), checking),
  )
  const inApps = options.singleFile
    ? []
    : appsOf(project, sources, targets).flatMap(({ app, info }) => checkApp(app, info.root, info.stack, checking))
  const wanted = new Set(targets)
  const inTargets = [...inFiles, ...inApps].filter(({ span }) => wanted.has(span.file))
  return mergeFound(inTargets, sources, holder => project.isPrivate(holder))
}

/** The files that are read, and what the rules find in the targets. */
function check(
  project: Project,
  targets: readonly string[],
  options: AnalysisOptions,
): { sources: SourceFile[]; problems: Found[] } {
  if (!options.singleFile && project.areHeadless(targets)) return { sources: [], problems: [] }
  const paths = options.singleFile ? targets : project.link(targets)
  const sources = paths.map(path => project.read(path))
  return { sources, problems: findProblems(sources, targets, project, options) }
}

/** Checks the project and reports on the targets, which are absolute paths. */
export function analyse(project: Project, targets: readonly string[], options: AnalysisOptions): Analysis {
  if (targets.length === 0) return { results: [], files: [], unread: [] }
  const { sources, problems } = check(project, targets, options)
  const byFile = groupBy(problems, problem => problem.span.file)
  const nameOf = (path: string): string => relativeTo(project.root, path)
  const silencer = silencerFor(project, options.insideEslint)
  const results = [...byFile].flatMap(([path, found]) => resultsIn(path, found, project, silencer, options))
  const unused = options.reportUnusedDirectives ? targets.flatMap(path => unusedIn(path, project, silencer)) : []
  return {
    results: [...keepTwinsTogether(results, nameOf), ...unused].sort((a, b) => compareFindings(a.finding, b.finding)),
    ...coverageOf(sources, targets, project),
  }
}
