import type { Failure } from '../model/failure.ts'
import type { Report } from '../model/finding.ts'
import type { Project } from '../project/project.ts'
import { loadSettings } from '../config/load.ts'
import { summarize } from '../model/finding.ts'
import { analyse } from './analyse.ts'
import { openProject, resolveRoot, unreadableIn } from './open.ts'

export interface AuditOptions {
  /** The root of the project. Default: the working directory. */
  cwd?: string
  /** Files, folders or globs to report on. Default: all of `cwd`. */
  patterns?: readonly string[]
  /** The path of a config file. Default: the nearest `unhead.config` file. */
  config?: string
  /** Parse every file, not only those that could matter. */
  exhaustive?: boolean
}

export interface AuditRun {
  report: Report
  project: Project
  failure?: Failure
}

export async function runAudit({ cwd, config, patterns = [], exhaustive }: AuditOptions, onProgress?: (done: number, total: number) => void): Promise<AuditRun> {
  const root = resolveRoot(cwd)
  const settings = await loadSettings(root, config)
  const { project, targets } = openProject({ root, patterns, exhaustive, settings, onProgress })
  const { results, files } = analyse(project, targets, { settings })
  const findings = results.map(result => result.finding)
  return { report: { findings, files, summary: summarize(findings, files, targets.length) }, project, failure: unreadableIn(project, targets, patterns) }
}
