import { defineCommand } from '../cli/command.ts'
import { checkOutputFlags, outputFlags, projectFlags } from '../cli/output.ts'
import { progressLine } from '../cli/progress.ts'
import { loadSettings } from '../config/load.ts'
import { resolveRoot } from '../files/paths.ts'
import { checkFiles } from '../html/files.ts'
import { EXIT_NOTE, reportPages } from '../html/output.ts'

export default defineCommand({
  operands: '[globs...]',
  summary: 'Check built HTML files. Default: **/*.html.',
  notes: EXIT_NOTE,
  flags: { ...projectFlags, ...outputFlags },
  async run(patterns, flags) {
    checkOutputFlags(flags)
    const root = resolveRoot(flags.cwd)
    const settings = await loadSettings(root, flags.config)
    const progress = progressLine('Checking page')
    const { results, failure } = checkFiles(patterns, root, settings, progress.update)
    progress.clear()
    const exitCode = await reportPages(results, flags, 'array')
    if (failure) throw failure
    return exitCode
  },
})
