import { defineCommand } from '../command.ts'
import { checkOutputFlags, outputFlags, projectFlags } from '../output.ts'
import { progressLine } from '../progress.ts'
import { fetchFlags, fetchOptionsFrom } from '../fetch-flags.ts'
import { EXIT_NOTE, reportPages } from '../pages-output.ts'
import { checkUrls } from '../../jobs/site/urls.ts'
import { Failure } from '../../model/types/failure.ts'

export default defineCommand({
  operands: '<url...>',
  summary: 'Check pages as a server sends them to a crawler.',
  notes: EXIT_NOTE,
  flags: { ...fetchFlags, ...projectFlags, ...outputFlags },
  async run(urls, flags) {
    checkOutputFlags(flags)
    if (urls.length === 0) throw new Failure('bad-flag', 'validate-url needs a URL, such as https://example.com/.')
    const progress = progressLine('Checked URL')
    const results = await checkUrls({
      cwd: flags.cwd,
      config: flags.config,
      urls,
      fetch: fetchOptionsFrom(flags),
      onProgress: progress.update,
    }).finally(progress.clear)
    return reportPages(results, flags, urls.length > 1 ? 'array' : 'object')
  },
})
