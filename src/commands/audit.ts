import { defineCommand } from '../cli/command.ts'
import { progressLine } from '../cli/progress.ts'
import { runAudit } from '../engine/audit.ts'
import { absolute } from '../files/paths.ts'
import { stylish } from '../report/stylish.ts'
import { colorsFor, printableJson } from '../report/terminal.ts'

export default defineCommand({
  operands: '[globs...]',
  summary: 'Check the head code in source files.',
  flags: {
    cwd: { takes: '<folder>', help: 'The root of the project.' },
    json: { help: 'Print the report as JSON.' },
    exhaustive: { help: 'Parse every file, not only those that could matter.' },
  },
  async run(patterns, flags) {
    const progress = progressLine('Reading file')
    const { report, project, failure } = await runAudit({ cwd: flags.cwd, patterns, exhaustive: flags.exhaustive }, progress.update).finally(progress.clear)
    const textOf = (file: string): string => project.texts.textOf(absolute(project.root, file))
    process.stdout.write(flags.json ? printableJson(report) : stylish(report, { colors: colorsFor(process.stdout), textOf }))
    if (failure) throw failure
    return report.summary.errors > 0 ? 1 : 0
  },
})
