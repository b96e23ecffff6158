import type { DependencyChange } from '../jobs/migrate/dependencies.ts'
import type { MigrateReport } from '../jobs/migrate/migrate.ts'
import type { TextOptions } from './stylish.ts'
import type { Colors } from './terminal.ts'
import { diffLines } from './diff.ts'
import { departures } from '../frameworks/index.ts'
import { groupBy } from '../model/utils/group.ts'
import { section } from './layout.ts'
import { checkoutLines, countsLine, findingsByRule } from './stylish.ts'
import { plural, printable } from './terminal.ts'

function fixedLines({ applied }: MigrateReport, colors: Colors): string[] {
  return [...groupBy(applied, finding => finding.file)].map(([file, own]) => {
    const rules = [...groupBy(own, finding => finding.ruleId)].map(([id, { length }]) =>
      length > 1 ? `${id} ×${length}` : id,
    )
    return `  ${printable(file)}  ${colors.dim(rules.join(', '))}`
  })
}

function dependencyLine({ app, action, name, range }: DependencyChange): string {
  return printable(`  ${action} ${name}${range ? `@${range}` : ''}${app === '.' ? '' : ` in ${app}`}`)
}

/** Nothing in the code marks the place where an instance is missing. */
function setUpLines({ applied, dependencies }: MigrateReport): string[] {
  const lines = [...departures].flatMap(([library, { setUp, plugins = [] }]) => {
    const wasLeft = applied.some(finding => finding.ruleId === `from-${library}`)
    const removed = dependencies.flatMap(({ name }) => plugins.filter(plugin => plugin.name === name))
    return [...(wasLeft ? [setUp] : []), ...removed.flatMap(plugin => plugin.setUp)]
  })
  return lines.map(line => `  ${line}`)
}

function summaryLines({ applied, changed, findings, summary, dryRun }: MigrateReport, colors: Colors): string[] {
  const counts = `${plural(applied.length, 'fix', 'fixes')} in ${plural(changed.length, 'file')}`
  const unsafe = findings.filter(finding => finding.fix === 'unsafe').length
  return [
    dryRun ? `Would apply ${counts}. Nothing was written.` : `Applied ${counts}.`,
    `${countsLine(summary, colors)} left in ${plural(summary.files, 'file')} scanned.`,
    ...(unsafe > 0 ? [`${plural(unsafe, 'finding')} can be fixed with --unsafe; read that diff.`] : []),
    ...(summary.unread > 0
      ? [`${plural(summary.unread, 'input')} could not be read; \`unhead audit\` lists them.`]
      : []),
  ]
}

export function migrationText(report: MigrateReport, options: TextOptions): string {
  const { colors } = options
  const { findings, changed, skipped, dependencies, dryRun } = report
  return [
    ...changed.flatMap(({ diff }) => (diff ? diffLines(diff, colors) : [])),
    ...(dryRun && changed.length > 0 ? [''] : []),
    ...section(dryRun ? 'Would fix' : 'Fixed', fixedLines(report, colors), colors),
    ...section(
      'Left as they were',
      skipped.map(({ file, reason }) => printable(`  ${file}: ${reason}`)),
      colors,
    ),
    ...section(
      'Held back until unhead is upgraded; --to 3 applies them now',
      findingsByRule(
        findings.filter(finding => finding.heldBack),
        options,
      ),
      colors,
    ),
    // Notices are advice on the site, not steps of an upgrade.
    ...section(
      'To do by hand',
      findingsByRule(
        findings.filter(finding => !finding.heldBack && finding.severity !== 'info'),
        options,
      ),
      colors,
    ),
    ...section('Change these dependencies', dependencies.map(dependencyLine), colors),
    ...section('Set-up', setUpLines(report), colors),
    ...summaryLines(report, colors),
    ...checkoutLines(report.skippedCheckouts),
    '',
  ].join('\n')
}
