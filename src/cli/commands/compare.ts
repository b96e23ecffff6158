import type { SectionMove } from '../../jobs/compare/moves.ts'
import { defineCommand } from '../command.ts'
import { DIFF_FORMATS, diffExitCode, writeDiff } from '../diff-output.ts'
import { fetchFlags, fetchOptionsFrom, MAX_PAGES, maxPagesFrom } from '../fetch-flags.ts'
import { formatFrom, outputFlags, projectFlags } from '../output.ts'
import { progressLine } from '../progress.ts'
import { siteUrlFrom } from '../site-url.ts'
import { warnOfSkippedConfig } from '../unread-files.ts'
import { pageAddress } from '../../jobs/compare/address.ts'
import { runCompare } from '../../jobs/compare/run.ts'
import { Failure } from '../../model/types/failure.ts'
import { betweenSides } from '../../report/routes-diff/between-sides.ts'

/** `/blog=/notes` */
const MOVE = /^(\/[^=*?#]*)=(\/[^=*?#]*)$/

function moveFrom(text: string): SectionMove {
  const [, from, to] = MOVE.exec(text) ?? []
  if (from && to) return { from: pageAddress(from), to: pageAddress(to) }
  throw new Failure('bad-flag', `--map takes the old and the new path of a section, as in /blog=/notes; not "${text}".`)
}

export default defineCommand({
  operands: '<before> <after>',
  summary: 'Show what differs in the heads of two builds, live sites or projects.',
  notes: "Each side is a built folder, a URL whose sitemap is crawled, or the folder of a project's source.",
  flags: {
    check: { help: 'Exit with 1 if a page goes without a redirect, loses a tag that crawlers need, or turns noindex.' },
    map: { takes: '</old=/new>', repeats: true, help: 'Pair the pages of a section that moved. Can be repeated.' },
    'site-url': { takes: '<url>', help: 'The public address of the site. A URL on another origin is a copy of it.' },
    'max-pages': { takes: '<count>', help: `With a URL, stop after this many pages. Default: ${MAX_PAGES}.` },
    ...fetchFlags,
    ...projectFlags,
    format: { takes: '<name>', help: `${DIFF_FORMATS.join(', ')}. Default: stylish.` },
    json: outputFlags.json,
    'output-file': outputFlags['output-file'],
  },
  async run([before, after, ...others], flags) {
    // An argument too many may be the rest of a --header without its quotes, so none is repeated.
    if (before === undefined || after === undefined || others.length > 0)
      throw new Failure('bad-flag', 'compare takes two sides, as in "compare https://tea.example dist".')
    // A wrong format is refused before the slow work.
    formatFrom(flags, DIFF_FORMATS)
    const progress = progressLine('Compared page')
    const { comparison, failure } = await runCompare({
      cwd: flags.cwd,
      config: flags.config,
      onSkippedConfig: warnOfSkippedConfig,
      before,
      after,
      siteUrl: siteUrlFrom(flags['site-url']),
      moves: (flags.map ?? []).map(moveFrom),
      maxPages: maxPagesFrom(flags['max-pages']),
      fetch: fetchOptionsFrom(flags, [before, after]),
      onProgress: progress.update,
    }).finally(progress.clear)
    const caption = betweenSides(comparison)
    writeDiff(comparison, caption, flags)
    if (failure) throw failure
    return diffExitCode(caption, flags)
  },
})
