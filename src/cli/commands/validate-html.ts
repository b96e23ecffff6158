import { defineCommand } from '../command.ts'
import { checkOutputFlags, outputFlags, projectFlags } from '../output.ts'
import { progressLine } from '../progress.ts'
import { loadSettings } from '../../engine/config/load.ts'
import { resolveRoot } from '../../files/paths.ts'
import { checkFiles } from '../../jobs/site/files.ts'
import { EXIT_NOTE, reportPages } from '../pages-output.ts'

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
