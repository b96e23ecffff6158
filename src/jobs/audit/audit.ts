import type { Failure } from '../../model/types/failure.ts'
import type { Finding, Report } from '../../model/types/finding.ts'
import type { Project } from '../../project/project.ts'
import type { Analysis } from '../../engine/result.ts'
import type { Opener } from '../../engine/fix.ts'
import type { UnreadInput } from '../../engine/status.ts'
import type { AppReport } from './apps.ts'
import { loadSettings } from '../../engine/config/load.ts'
import { absolute, resolveRoot } from '../../files/paths.ts'
import { summarize } from '../../model/types/finding.ts'
import { analyse } from '../../engine/analyse.ts'
import { openProject, openText, skippedCheckouts, unreadableIn } from '../../engine/open.ts'
import { unreadProjectFiles } from '../../engine/project-files.ts'
import { Suppressions } from '../../engine/suppressions.ts'
import { UNUSED_DIRECTIVE } from '../../engine/unused.ts'
import { describeApps } from './apps.ts'
import { pageHeadsOf, withPagesChecked } from './content-pages.ts'
import { htmlFilesOf, withHtmlChecked, withHtmlNamed } from './html-files.ts'

export interface AuditOptions {
  /** The root of the project. Default: the working directory. */
  cwd?: string
  /** Files, folders or globs to report on. Default: all of `cwd`. */
  patterns?: readonly string[]
  /** The path of a config file, or `false` to load none. Default: the nearest `unhead.config` file. */
  config?: string | false
  /** Parse every file, not only those that could matter. */
  exhaustive?: boolean
  /** Report the silencing comments that silence nothing. */
  reportUnusedDirectives?: boolean
}

/** What only the command line offers. */
interface CommandOptions {
  fix?: boolean
  allowUnmatched?: boolean
  /** A text to check in place of the file of this name. */
  stdin?: { name: string; text: string }
  suppressionsFile?: string
  suppressAll?: boolean
  pruneSuppressions?: boolean
  onProgress?: (done: number, total: number) => void
}

export interface AuditReport extends Report {
  apps: AppReport[]
  /** As many as `summary.unread` counts. */
  unread: UnreadInput[]
  /** Present if the suppressions file hides findings, or counts some that are gone. */
  suppressions?: { hidden: number; stale: number }
  /** With `--fix`: what was fixed, with positions in the files as they were. */
  applied?: Finding[]
}

interface CheckedProject {
  project: Project
  targets: string[]
  analysis: Analysis
  applied?: Finding[]
  failure?: Failure
}

async function check(root: string, options: AuditOptions & CommandOptions): Promise<CheckedProject> {
  const { exhaustive, allowUnmatched, onProgress, stdin, reportUnusedDirectives } = options
  const patterns = withHtmlNamed(options.patterns ?? [], root)
  const settings = loadSettings(root, options.config)
  const opening = { root, exhaustive, settings, onProgress }
  const open: Opener = unsaved =>
    stdin ? openText(opening, stdin) : openProject({ ...opening, patterns, allowUnmatched, unsaved })
  const checking = { settings, reportUnusedDirectives }
  const analyseOnly = (): CheckedProject => {
    const { project, targets } = open(new Map())
    return { project, targets, analysis: analyse(project, targets, checking) }
  }
  const checked = options.fix ? (await import('../../engine/fix.ts')).runFixes(open, checking) : analyseOnly()
  const { project, targets, analysis } = checked
  const html = stdin ? [] : htmlFilesOf(project, targets, patterns).filter(file => !settings.ignores(file))
  const heads = stdin ? [] : pageHeadsOf(project, targets, patterns).filter(({ span }) => !settings.ignores(span.file))
  return {
    ...checked,
    targets: [...targets, ...html, ...heads.map(({ span }) => span.file)],
    analysis: await withHtmlChecked(withPagesChecked(analysis, heads, project, checking), html, project, checking),
  }
}

/** The files whose findings are all known, so that one that is absent has been dealt with. */
function fullyChecked({ project, targets }: CheckedProject): (path: string) => boolean {
  const checked = new Set(targets)
  return path => {
    if (!checked.has(path) || project.texts.faultOf(path)) return false
    return !project.isRelevant(path) || project.read(path).parseErrors.length === 0
  }
}

interface AuditOutcome {
  report: AuditReport
  /** The text of a file as the report names it. */
  textOf: (file: string) => string
  /** For after the report: some files could not be read or written. */
  failure?: Failure
}

export async function runAudit(options: AuditOptions & CommandOptions): Promise<AuditOutcome> {
  const { patterns = [], suppressionsFile, suppressAll, pruneSuppressions } = options
  const root = resolveRoot(options.cwd)
  const suppressions = new Suppressions(root, suppressionsFile, suppressionsFile !== undefined && !suppressAll)
  const checked = await check(root, options)
  const { project, targets, analysis, applied } = checked
  const { results, files, unread } = analysis
  const found = results.map(result => result.finding)

  if (suppressAll) suppressions.add(found.filter(finding => finding.ruleId !== UNUSED_DIRECTIVE))
  if (suppressAll && !pruneSuppressions) await suppressions.save()
  const findings = suppressions.remaining(found)
  const pruned = suppressions.prune(found, targets, fullyChecked(checked))
  if (pruneSuppressions && (suppressAll || pruned > 0)) await suppressions.save()

  const counts = { hidden: found.length - findings.length, stale: pruneSuppressions ? 0 : pruned }
  const report = {
    apps: describeApps(project, targets, files),
    findings,
    unread,
    ...unreadProjectFiles(project, targets),
    ...(!options.stdin && skippedCheckouts(project, targets, patterns)),
    files,
    summary: summarize(findings, files, targets.length),
    ...(counts.hidden + counts.stale > 0 && { suppressions: counts }),
    ...(applied && { applied }),
  }
  return {
    report,
    textOf: file => project.texts.textOf(absolute(project.root, file)),
    failure: checked.failure ?? (options.stdin ? undefined : unreadableIn(project, targets, patterns)),
  }
}
