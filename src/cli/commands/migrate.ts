import { rules } from '../../../rules/index.ts'
import { defineCommand, oneOfFlag } from '../command.ts'
import { checkOutputFlags, exitCodeFor, outputFlags, projectFlags, writeReport } from '../output.ts'
import { progressLine } from '../progress.ts'
import { departures } from '../../frameworks/index.ts'
import { runMigrate } from '../../jobs/migrate/migrate.ts'
import { Failure } from '../../model/types/failure.ts'
import { didYouMean } from '../../model/utils/spelling.ts'
import { migrationText } from '../../report/migration.ts'

const LIBRARIES = [...departures.keys()]

function ruleIds(values: string[] | undefined): string[] | undefined {
  const known = rules.map(rule => rule.id)
  const ids = values?.flatMap(value => value.split(','))
  const unknown = ids?.find(id => !known.includes(id))
  if (unknown !== undefined) throw new Failure('bad-flag', `Unknown rule "${unknown}".${didYouMean(unknown, known)}`)
  return ids
}

export default defineCommand({
  operands: '[globs...]',
  summary: 'Apply every safe fix, and upgrade the code to unhead 3.',
  notes:
    'Exits with 1 if errors remain after writing. package.json is never edited; the changes that it needs are printed.',
  flags: {
    'dry-run': { help: 'Print the diff and write nothing.' },
    check: { help: 'A dry run that exits with 1 if anything would change.' },
    unsafe: { help: 'Also apply fixes that may change what renders.' },
    rule: { takes: '<id>', repeats: true, help: 'Run only this rule. Can be repeated.' },
    to: { takes: '3', help: 'Write code for unhead 3 although it is not installed yet.' },
    from: { takes: '<library>', help: `Move off ${LIBRARIES.join(' or ')}.` },
    ...projectFlags,
    ...outputFlags,
  },
  async run(patterns, flags) {
    checkOutputFlags(flags)
    const { cwd, config, unsafe, check } = flags
    const migration = {
      to: oneOfFlag('to', flags.to, ['3']) && (3 as const),
      from: oneOfFlag('from', flags.from, LIBRARIES),
    }
    const progress = progressLine('Reading file')
    const options = {
      cwd,
      config,
      patterns,
      migration,
      unsafe,
      only: ruleIds(flags.rule),
      dryRun: flags['dry-run'] ?? check,
      onProgress: progress.update,
    }
    const { report, textOf, failure } = await runMigrate(options).finally(progress.clear)
    await writeReport(report, flags, { textOf, renderers: { stylish: migrationText } })
    if (failure) throw failure
    if (!report.dryRun) return exitCodeFor(report.summary, flags)
    return check && report.changed.length > 0 ? 1 : 0
  },
})
