import type { SpeltFix } from '../fix/spell.ts'
import type { Finding } from '../model/types/finding.ts'
import type { Edit } from '../model/types/fix.ts'
import type { Project } from '../project/project.ts'
import type { AnalysisOptions } from './analyse.ts'
import type { Analysis, Result } from './result.ts'
import { removeAbandonedDrafts } from '../files/drafts.ts'
import { pathsIn, relativeTo } from '../files/paths.ts'
import { spreadFaults, writeAll } from '../files/write.ts'
import { applyFixes } from '../fix/apply.ts'
import { offsetAfter, offsetBefore, tracedEdits } from '../fix/trace.ts'
import { Failure } from '../model/types/failure.ts'
import { compareFindings, compareText } from '../model/types/finding.ts'
import { Lines } from '../model/utils/lines.ts'
import { contains } from '../model/types/span.ts'
import { Module } from '../syntax/module.ts'
import { analyse } from './analyse.ts'
import { fileNaming, groupKey, withoutBlocked } from './groups.ts'
import { twinFilesOf } from './twins.ts'

// Five times ESLint's limit. It only ends fixes that would undo each other.
const MAX_PASSES = 50

export interface FixOptions extends AnalysisOptions {
  /** Apply the unsafe fixes too. */
  unsafe?: boolean
  dryRun?: boolean
}

export interface FileChange {
  path: string
  /** Relative to the root. */
  file: string
  before: string
  after: string
  /** What was fixed, with positions in the text before. */
  applied: Finding[]
  /** The packages that the new text imports, which the app may have to add. */
  packages: Set<string>
  /** The changes across files that it is part of, each with the package that is left behind, if any. */
  groups: Map<string, string | undefined>
  /** The edits of each pass. */
  passes: Edit[][]
}

export interface FixRun {
  /** The project as it is now, or as it would be after a dry run. */
  project: Project
  targets: string[]
  /** What remains. */
  analysis: Analysis
  /** What there was before any fix. */
  initial: Analysis
  changes: FileChange[]
  /** What was fixed, with positions in the files as they were. */
  applied: Finding[]
  /** Files that had fixes and were left as they were. */
  skipped: { file: string; reason: string }[]
  /** To throw once the rest has been reported, if any file was skipped. */
  failure?: Failure
}

/** Opens the project with these texts in place of the files. */
export type Opener = (unsaved: ReadonlyMap<string, string>) => { project: Project; targets: string[] }

type PendingFix = SpeltFix & { result: Result }
type SpanEdge = 'start' | 'end'

/** The range between two traced ends. One that an edit has swallowed is empty. */
function tracedRange(lines: Lines, trace: (side: SpanEdge) => number): ReturnType<Lines['rangeOf']> {
  const start = trace('start')
  return lines.rangeOf({ start, end: Math.max(start, trace('end')) })
}

/** The finding with its position in the file before the change. */
export function asBefore({ finding, span }: Result, { passes }: FileChange, lines: Lines): Finding {
  const trace = (side: SpanEdge): number =>
    passes.reduceRight((offset, edits) => offsetBefore(edits, offset, side), span[side])
  return { ...finding, ...tracedRange(lines, trace) }
}

/** A finding from before the change, with its position in the file after it. */
export function asAfter({ finding, span }: Result, { passes }: FileChange, lines: Lines): Finding {
  const trace = (side: SpanEdge): number =>
    passes.reduce((offset, edits) => offsetAfter(edits, offset, side), span[side])
  return { ...finding, ...tracedRange(lines, trace) }
}

function syntaxErrorIn(old: Module, text: string, edits: Edit[]): string | undefined {
  const inTemplate = edits.some(edit => !old.blocks.some(block => contains(block, edit)))
  const module = new Module(old.path, text, { thorough: inTemplate })
  if (inTemplate) module.template()
  return module.errors[0]?.message
}

function fixesByFile({ results }: Analysis, unsafe: boolean): Map<string, PendingFix[]> {
  const files = new Map<string, PendingFix[]>()
  for (const result of results) {
    const [fix] = result.fixes
    if (!fix || result.finding.fixedBy || !(fix.safe || unsafe)) continue
    const fixes = files.get(result.span.file) ?? []
    files.set(result.span.file, fixes)
    fixes.push({ ...fix, result })
  }
  return files
}

function emptyChange(project: Project, path: string): FileChange {
  const text = project.texts.textOf(path)
  return {
    path,
    file: relativeTo(project.root, path),
    before: text,
    after: text,
    applied: [],
    packages: new Set(),
    groups: new Map(),
    passes: [],
  }
}

/** One more pass over a file. Returns why the file must stay as it was, if it must. */
function fixOnce(change: FileChange, project: Project, fixes: PendingFix[]): string | undefined {
  const { text, applied, edits } = applyFixes(change.after, fixes)
  const lines = new Lines(change.before)
  for (const { result, packages = [], group } of applied) {
    change.applied.push(asBefore(result, change, lines))
    for (const name of packages) change.packages.add(name)
    if (group) change.groups.set(groupKey(project, change.path, group), group)
    const twinFiles = twinFilesOf(result)
    if (twinFiles) change.groups.set(twinFiles, undefined)
  }
  change.passes.push(tracedEdits(change.after, text, edits))
  change.after = text
  const error = syntaxErrorIn(project.modules.at(change.path), text, edits)
  if (error) return `the fixed code would not parse (${error.replace(/\.$/, '')})`
  return change.passes.length > MAX_PASSES ? 'its fixes do not settle' : undefined
}

/** Notes each move that has left part of its app behind, and tells whether there is a new one. */
function findBlockers(changes: FileChange[], project: Project, blockers: Map<string, string>): boolean {
  const known = blockers.size
  const moves = new Map<string, { path: string; name: string | undefined }>()
  for (const { path, groups } of changes) {
    for (const [key, name] of groups) moves.set(key, { path, name })
  }
  for (const [key, { path, name }] of moves) {
    const file = name && fileNaming(project, path, name)
    if (file) blockers.set(key, file)
  }
  return blockers.size > known
}

function failureFor([first, ...others]: FixRun['skipped']): Failure | undefined {
  if (!first) return undefined
  const more = others.length > 0 ? ` (and ${others.length} more)` : ''
  return new Failure('unwritable-file', `Could not fix ${first.file}: ${first.reason}${more}.`)
}

/** Fixes the targets until nothing more can be fixed, and writes them unless it is a dry run. */
export function runFixes(open: Opener, options: FixOptions): FixRun {
  const changes = new Map<string, FileChange>()
  const faults = new Map<string, string>()
  const blockers = new Map<string, string>()
  const kept = (): FileChange[] =>
    [...changes.values()].filter(({ path }) => !faults.has(path)).sort((a, b) => compareText(a.file, b.file))
  const look = (): Pick<FixRun, 'project' | 'targets' | 'analysis'> => {
    const { project, targets } = open(new Map(kept().map(({ path, after }) => [path, after])))
    return { project, targets, analysis: withoutBlocked(analyse(project, targets, options), project, blockers) }
  }

  let state = look()
  const initial = state.analysis
  for (;;) {
    const { project, analysis } = state
    const pending = [...fixesByFile(analysis, options.unsafe ?? false)].filter(([path]) => !faults.has(path))
    for (const [path, fixes] of pending) {
      const change = changes.get(path) ?? emptyChange(project, path)
      changes.set(path, change)
      const fault = fixOnce(change, project, fixes)
      if (fault) faults.set(path, fault)
    }
    spreadFaults([...changes.values()], faults)
    if (pending.length === 0) {
      if (!findBlockers(kept(), project, blockers)) break
      // Other fixes may have built on the move, so all start again without it.
      changes.clear()
      faults.clear()
    }
    state = look()
  }

  const { root, workspace } = state.project
  if (!options.dryRun) removeAbandonedDrafts([root, ...pathsIn(root, workspace.listing().folders.toSorted())])
  const unwritten = options.dryRun ? new Map<string, string>() : writeAll(kept())
  for (const [path, cause] of unwritten) faults.set(path, cause)
  if (unwritten.size > 0) state = look()
  const skipped = [...faults].map(([path, reason]) => ({ file: relativeTo(root, path), reason }))
  const made = kept()
  const applied = made.flatMap(change => change.applied).sort(compareFindings)
  return { ...state, initial, changes: made, applied, skipped, failure: failureFor(skipped) }
}
