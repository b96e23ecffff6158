import { defineCommand } from '../command.ts'
import { checkOutputFlags, exitCodeFor, outputFlags, projectFlags, writeReport } from '../output.ts'
import { progressLine } from '../progress.ts'
import { tuneFor, tuneForAudit } from '../tune.ts'
import { readStdin } from '../stdin.ts'
import { runAudit } from '../../jobs/audit/audit.ts'
import { SUPPRESSIONS_FILE } from '../../engine/suppressions.ts'
import { Failure } from '../../model/types/failure.ts'
import { auditText } from '../../report/audit.ts'

export default defineCommand({
  operands: '[globs...]',
  summary: 'Check the head code in source files.',
  flags: {
    ...projectFlags,
    fix: { help: 'Apply the safe fixes of faults, and report what remains.' },
    ...outputFlags,
    verbose: { help: 'List every package and every clean file.' },
    exhaustive: { help: 'Parse every file, not only those that could matter.' },
    'stdin-filename': { takes: '<file>', help: 'Check standard input as if it were this file.' },
    'no-error-on-unmatched-pattern': { help: 'Pass over arguments that match no file.' },
    'report-unused-directives': { help: 'Report the silencing comments that silence nothing.' },
    'suppress-all': { help: 'Record the present findings, so that only new ones are reported.' },
    'prune-suppressions': { help: 'Take the findings that are gone out of that record.' },
    'suppressions-location': { takes: '<file>', help: `Where that record is. Default: ${SUPPRESSIONS_FILE}.` },
  },
  async run(patterns, flags) {
    checkOutputFlags(flags)
    const name = flags['stdin-filename']
    const writing = (['fix', 'suppress-all', 'prune-suppressions'] as const).find(flag => flags[flag])
    if (name !== undefined && (writing || patterns.length > 0)) {
      const conflict = writing ? `--${writing}` : 'other files'
      throw new Failure('bad-flag', `--stdin-filename cannot be used with ${conflict}.`)
    }

    const stdin = name === undefined ? undefined : { name, text: await readStdin() }
    const progress = progressLine('Reading file', flags.exhaustive ? tuneFor : tuneForAudit)
    const { report, textOf, failure } = await runAudit({
      cwd: flags.cwd,
      config: flags.config,
      patterns,
      stdin,
      fix: flags.fix,
      exhaustive: flags.exhaustive,
      allowUnmatched: flags['no-error-on-unmatched-pattern'],
      reportUnusedDirectives: flags['report-unused-directives'],
      suppressionsFile: flags['suppressions-location'],
      suppressAll: flags['suppress-all'],
      pruneSuppressions: flags['prune-suppressions'],
      onProgress: progress.update,
    }).finally(progress.clear)
    await writeReport(report, flags, {
      textOf,
      renderers: { stylish: (shown, options) => auditText(shown, options, flags.verbose) },
    })
    if (failure) throw failure
    return exitCodeFor(report.summary, flags)
  },
})
