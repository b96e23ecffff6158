import { defineCommand } from '../command.ts'
import { checkOutputFlags, outputFlags, projectFlags } from '../output.ts'
import { progressLine } from '../progress.ts'
import { siteUrlFrom } from '../site-url.ts'
import { warnOfSkippedConfig } from '../unread-files.ts'
import { checkFiles } from '../../jobs/site/files.ts'
import { EXIT_NOTE, reportPages } from '../pages-output.ts'

export default defineCommand({
  operands: '[globs...]',
  summary: 'Check built HTML files. Default: **/*.html.',
  notes: EXIT_NOTE,
  flags: {
    'site-url': { takes: '<url>', help: 'Where the folder is served. Also checks the site as a whole.' },
    ...projectFlags,
    ...outputFlags,
  },
  async run(patterns, flags) {
    checkOutputFlags(flags)
    const siteUrl = siteUrlFrom(flags['site-url'])
    const progress = progressLine('Checking page')
    const { results, failure } = await checkFiles({
      cwd: flags.cwd,
      config: flags.config,
      onSkippedConfig: warnOfSkippedConfig,
      patterns,
      siteUrl,
      onProgress: progress.update,
    }).finally(progress.clear)
    const exitCode = await reportPages(results, flags, 'array')
    if (failure) throw failure
    return exitCode
  },
})
