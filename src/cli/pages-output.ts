import type { OutputFlags } from './output.ts'
import type { PageResult } from '../jobs/site/check.ts'
import { exitCodeFor, writeReport } from './output.ts'
import { Failure } from '../model/types/failure.ts'
import { pagesJson, pagesText } from '../report/pages.ts'
import { reportOn } from '../jobs/site/check.ts'

export const EXIT_NOTE = 'Any warning gives exit code 1, unless --max-warnings allows it.'

/** Prints the report and returns the exit code. A page that could not be checked is thrown after the report. */
export async function reportPages(
  results: PageResult[],
  flags: OutputFlags,
  shape: 'array' | 'object',
  closingJson: object[] = [],
): Promise<number> {
  const report = reportOn(results)
  const [failure, ...others] = results.flatMap(result => (result.isNoPage ? [] : (result.failure ?? [])))
  if (failure && results.length === 1) throw failure
  await writeReport(report, flags, {
    textOf: () => '',
    renderers: {
      stylish: pagesText,
      json: shown => (shape === 'array' ? [...pagesJson(shown), ...closingJson] : pagesJson(shown)[0]),
    },
  })
  if (failure)
    throw new Failure(
      failure.code,
      others.length > 0 ? `${failure.message} ${others.length} more failed.` : failure.message,
    )
  // Under --quiet the report does not show why the run failed, so the limit is spelt out.
  if (flags['max-warnings'] !== undefined || flags.quiet)
    return exitCodeFor(report.summary, { ...flags, 'max-warnings': flags['max-warnings'] ?? '0' })
  return report.summary.errors + report.summary.warnings > 0 ? 1 : 0
}
