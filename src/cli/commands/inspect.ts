import { defineCommand, wholeNumber } from '../command.ts'
import { projectFlags } from '../output.ts'
import { progressLine } from '../progress.ts'
import { warnOfSkippedConfig } from '../unread-files.ts'
import { resolveRoot } from '../../files/paths.ts'
import { fetchFlags, fetchOptionsFrom } from '../fetch-flags.ts'
import { isFolder } from '../../jobs/inspect/inputs.ts'
import { passes } from '../../jobs/inspect/inspect.ts'
import { runInspect } from '../../jobs/inspect/run.ts'
import { checkPreviewPath, writePreview } from '../preview-file.ts'
import { Failure } from '../../model/types/failure.ts'
import { inspectionJson, inspectionText } from '../../report/inspect.ts'
import { colorsFor, printableJson } from '../../report/terminal.ts'

export default defineCommand({
  operands: '<url|file|folder...>',
  summary: 'Show how pages will look when they are shared, and score them.',
  notes: 'A failed check or a score below --min-score gives exit code 1.',
  flags: {
    html: { takes: '<file>', help: 'Also write a page of preview cards to this file.' },
    'min-score': { takes: '<0-100>', help: 'Exit with 1 if a page scores less.' },
    summary: { help: 'Print the summary table alone.' },
    json: { help: 'Print JSON: an object for one page, an array for several or a folder.' },
    compact: { help: 'Print JSON on one line.' },
    'no-probe': { help: 'Do not fetch the preview image.' },
    ...fetchFlags,
    ...projectFlags,
  },
  async run(inputs, flags) {
    const minScore = wholeNumber('min-score', flags['min-score']) ?? 0
    if (minScore > 100) throw new Failure('bad-flag', '--min-score takes a number from 0 to 100.')
    if (inputs.length === 0) throw new Failure('bad-flag', 'inspect needs a URL, an HTML file or a folder.')
    const root = resolveRoot(flags.cwd)
    const { html } = flags

    const progress = progressLine('Inspected page')
    const inspections = await runInspect({
      root,
      config: flags.config,
      onSkippedConfig: warnOfSkippedConfig,
      inputs,
      fetch: fetchOptionsFrom(flags, inputs),
      probeImages: !flags['no-probe'],
      keepImages: html !== undefined,
      checkInputs: pages => html !== undefined && checkPreviewPath(html, root, pages),
      onProgress: progress.update,
    }).finally(progress.clear)

    if (flags.json || flags.compact) {
      const json = inspections.map(inspectionJson)
      const isList = inputs.length > 1 || inputs.some(input => isFolder(input, root))
      process.stdout.write(printableJson(isList ? json : json[0], flags.compact ? 0 : 2))
    } else {
      const layout = { minScore, summaryOnly: flags.summary ?? false }
      process.stdout.write(inspectionText(inspections, layout, colorsFor(process.stdout)))
    }
    if (html !== undefined) writePreview(inspections, html, root)
    return inspections.every(each => passes(each, minScore)) ? 0 : 1
  },
})
