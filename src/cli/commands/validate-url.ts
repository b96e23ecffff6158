import type { FlagValues } from '../command.ts'
import { defineCommand } from '../command.ts'
import { checkOutputFlags, outputFlags, projectFlags } from '../output.ts'
import { progressLine } from '../progress.ts'
import { fetchFlags, fetchOptionsFrom, MAX_PAGES, maxPagesFrom } from '../fetch-flags.ts'
import { EXIT_NOTE, reportPages } from '../pages-output.ts'
import { siteUrlFrom } from '../site-url.ts'
import { requireWebUrl } from '../../files/address.ts'
import { crawlSite } from '../../jobs/site/crawl/run.ts'
import { checkUrls } from '../../jobs/site/urls.ts'
import { Failure } from '../../model/types/failure.ts'
import { unfetchedNotes } from '../../report/crawl.ts'

const FLAGS = {
  sitemap: { help: "Check the pages of the site's sitemap, and the site as a whole." },
  'max-pages': { takes: '<count>', help: `With --sitemap, stop after this many pages. Default: ${MAX_PAGES}.` },
  'site-url': { takes: '<url>', help: 'With --sitemap, the public address of a site of which the URL is a copy.' },
  ...fetchFlags,
  ...projectFlags,
  ...outputFlags,
} as const

async function validateSite(url: string, flags: FlagValues<typeof FLAGS>): Promise<number> {
  const maxPages = maxPagesFrom(flags['max-pages'])
  const progress = progressLine('Fetched URL')
  const { results, unfetched, failure } = await crawlSite({
    cwd: flags.cwd,
    config: flags.config,
    url,
    siteUrl: siteUrlFrom(flags['site-url']),
    maxPages,
    fetch: fetchOptionsFrom(flags, [url]),
    onProgress: progress.update,
  }).finally(progress.clear)
  const notes = unfetchedNotes(unfetched, maxPages)
  const closingJson = notes.length > 0 ? [{ source: requireWebUrl(url).origin, rules: [], unchecked: notes }] : []
  const exitCode = await reportPages(results, flags, 'array', closingJson).finally(() => {
    for (const note of notes) process.stderr.write(`unhead: ${note}\n`)
  })
  if (failure) throw failure
  return exitCode
}

export default defineCommand({
  operands: '<url...>',
  summary: 'Check pages as a server sends them to a crawler.',
  notes: EXIT_NOTE,
  flags: FLAGS,
  async run(urls, flags) {
    checkOutputFlags(flags)
    const [url] = urls
    if (url === undefined) throw new Failure('bad-flag', 'validate-url needs a URL, such as https://example.com/.')
    if (flags.sitemap && urls.length > 1) throw new Failure('bad-flag', '--sitemap takes one URL.')
    if (flags.sitemap) return validateSite(url, flags)
    const stray = (['max-pages', 'site-url'] as const).find(name => flags[name] !== undefined)
    if (stray) throw new Failure('bad-flag', `--${stray} needs --sitemap.`)
    const progress = progressLine('Checked URL')
    const results = await checkUrls({
      cwd: flags.cwd,
      config: flags.config,
      urls,
      fetch: fetchOptionsFrom(flags, urls),
      onProgress: progress.update,
    }).finally(progress.clear)
    return reportPages(results, flags, urls.length > 1 ? 'array' : 'object')
  },
})
