import type { ConfigChoice } from '../engine/config/config.ts'
import type { DiffFlags } from './diff-output.ts'
import { runRoutesDiff } from '../jobs/routes/diff/run.ts'
import { Failure } from '../model/types/failure.ts'
import { sinceCommit } from '../report/routes-diff/since-commit.ts'
import { DIFF_FORMATS, diffExitCode, writeDiff } from './diff-output.ts'
import { formatFrom } from './output.ts'

/** A diff has no findings, and no page of its own. */
const NOT_WITH_DIFF = ['html', 'quiet', 'max-warnings'] as const

type RoutesDiffFlags = DiffFlags & { config?: ConfigChoice; html?: string }

/** `routes --diff <ref>`. Returns the exit code. */
export async function diffRoutes(ref: string, names: string[], flags: RoutesDiffFlags): Promise<number> {
  const stray = NOT_WITH_DIFF.find(name => flags[name] !== undefined)
  if (stray) throw new Failure('bad-flag', `--${stray} does not work with --diff.`)
  // A wrong format is refused before the slow work.
  formatFrom(flags, DIFF_FORMATS)

  const { diff, failure } = await runRoutesDiff({ cwd: flags.cwd, config: flags.config, names }, ref)
  const caption = sinceCommit(diff)
  writeDiff(diff, caption, flags)
  if (failure) throw failure
  return diffExitCode(caption, flags)
}
