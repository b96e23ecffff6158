import type { ConfigChoice } from '../../engine/config/config.ts'
import type { Result } from '../../engine/result.ts'
import type { FileChange, FixRun } from '../../engine/fix.ts'
import type { Failure } from '../../model/types/failure.ts'
import type { Finding, Report } from '../../model/types/finding.ts'
import type { Migration } from '../../model/types/rule.ts'
import type { DependencyChange } from './dependencies.ts'
import { loadSettings } from '../../engine/config/load.ts'
import { asAfter, asBefore, runFixes } from '../../engine/fix.ts'
import { openProject, skippedCheckouts, unreadableIn } from '../../engine/open.ts'
import { unreadProjectFiles } from '../../engine/project-files.ts'
import { absolute, resolveRoot } from '../../files/paths.ts'
import { compareFindings, summarize } from '../../model/types/finding.ts'
import { Lines } from '../../model/utils/lines.ts'
import { unifiedDiff } from './diff.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { dependencyChanges } from './dependencies.ts'

// What this rule says stays true when the code is rewritten, although the sign of it may be gone.
const LASTING_RULE = 'upgrade-behavior-change'

export interface MigrateOptions {
  cwd?: string
  config?: ConfigChoice
  patterns: readonly string[]
  migration: Migration
  only?: readonly string[]
  unsafe?: boolean
  dryRun?: boolean
  onProgress?: (done: number, total: number) => void
}

export interface RemainingFinding extends Finding {
  /** Its fix waits for `--to 3`. */
  heldBack?: true
}

/** `findings` are those that remain, with positions in the files as they are on disk. */
export interface MigrateReport extends Report {
  findings: RemainingFinding[]
  applied: Finding[]
  /** `diff` is present in a dry run. */
  changed: { file: string; fixes: number; diff?: string }[]
  skipped: FixRun['skipped']
  dependencies: DependencyChange[]
  dryRun: boolean
}

function remainingIn({ analysis, initial, changes }: FixRun, dryRun: boolean): RemainingFinding[] {
  const byPath = new Map(changes.map(change => [change.path, change]))
  const linesOf = remembered((change: FileChange) => new Lines(dryRun ? change.before : change.after))
  const placed = (result: Result, move: typeof asBefore | undefined): RemainingFinding => {
    const change = byPath.get(result.span.file)
    return {
      ...(change && move ? move(result, change, linesOf(change)) : result.finding),
      ...(result.heldBack && { heldBack: true }),
    }
  }
  const isLasting = ({ finding }: Result): boolean => finding.ruleId === LASTING_RULE
  return [
    ...analysis.results
      .filter(result => !isLasting(result))
      .map(result => placed(result, dryRun ? asBefore : undefined)),
    ...initial.results.filter(isLasting).map(result => placed(result, dryRun ? undefined : asAfter)),
  ].sort(compareFindings)
}

/** `failure` is for after the report: some files could not be read or written. */
export async function runMigrate({
  cwd,
  config,
  patterns,
  onProgress,
  ...options
}: MigrateOptions): Promise<{ report: MigrateReport; textOf: (file: string) => string; failure?: Failure }> {
  const { dryRun = false, migration } = options
  const root = resolveRoot(cwd)
  const settings = loadSettings(root, config)
  const run = runFixes(unsaved => openProject({ root, patterns, settings, unsaved, onProgress }), {
    ...options,
    settings,
  })
  const {
    project,
    targets,
    changes,
    applied,
    skipped,
    analysis: { files },
  } = run
  const findings = remainingIn(run, dryRun)
  const changed = changes.map(change => ({
    file: change.file,
    fixes: change.applied.length,
    ...(dryRun && { diff: unifiedDiff(change) }),
  }))
  const originals = new Map(dryRun ? changes.map(({ file, before }) => [file, before]) : [])
  return {
    report: {
      findings,
      files,
      ...unreadProjectFiles(project, targets),
      ...skippedCheckouts(project, targets, patterns),
      summary: summarize(findings, files, targets.length),
      applied,
      changed,
      skipped,
      dependencies: dependencyChanges(project, targets, changes, migration),
      dryRun,
    },
    textOf: file => originals.get(file) ?? project.texts.textOf(absolute(root, file)),
    failure: run.failure ?? unreadableIn(project, targets, patterns),
  }
}
