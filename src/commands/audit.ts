import { defineCommand } from '../cli/command.ts'
import { checkOutputFlags, exitCodeFor, outputFlags, projectFlags, writeReport } from '../cli/output.ts'
import { progressLine } from '../cli/progress.ts'
import { runAudit } from '../engine/audit.ts'
import { absolute } from '../files/paths.ts'

export default defineCommand({
  operands: '[globs...]',
  summary: 'Check the head code in source files.',
  flags: {
    ...projectFlags,
    ...outputFlags,
    exhaustive: { help: 'Parse every file, not only those that could matter.' },
  },
  async run(patterns, flags) {
    checkOutputFlags(flags)
    const progress = progressLine('Reading file')
    const { report, project, failure } = await runAudit({ cwd: flags.cwd, config: flags.config, patterns, exhaustive: flags.exhaustive }, progress.update).finally(progress.clear)
    const textOf = (file: string): string => project.texts.textOf(absolute(project.root, file))
    await writeReport(report, flags, { textOf })
    if (failure) throw failure
    return exitCodeFor(report.summary, flags)
  },
})
