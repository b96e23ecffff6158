import type { Report, Summary } from '../model/types/finding.ts'
import type { TextOptions } from '../report/stylish.ts'
import type { Flag, FlagValues } from './command.ts'
import { Failure } from '../model/types/failure.ts'
import { summarize } from '../model/types/finding.ts'
import { stylish } from '../report/stylish.ts'
import { colorsFor, plural, printableJson, widthFor } from '../report/terminal.ts'
import { oneOfFlag, wholeNumber } from './command.ts'
import { writeOutputFile } from './output-file.ts'
import { warnOfUnreadFiles } from './unread-files.ts'

const FORMATS = ['stylish', 'json', 'sarif', 'github', 'gitlab'] as const

export const projectFlags = {
  cwd: { takes: '<folder>', help: 'The root of the project. Other paths start there.' },
  config: {
    takes: '<file>',
    help: 'Use this config instead of the nearest unhead.config file.',
    negation: 'Load no config, so that none of its code runs.',
  },
} as const satisfies Record<string, Flag>

export const outputFlags = {
  format: { takes: '<name>', help: `${FORMATS.join(', ')}. Default: stylish.` },
  json: { help: 'Short for --format json.' },
  'output-file': { takes: '<file>', help: 'Write the report to this file.' },
  'max-warnings': { takes: '<count>', help: 'Exit with 1 if there are more warnings than this.' },
  quiet: { help: 'Report errors only.' },
} as const satisfies Record<string, Flag>

export type OutputFlags = FlagValues<typeof outputFlags> & { cwd?: string }

export interface ReportRendering<Full extends Report> {
  /** The text of a file as the report names it, for code frames. */
  textOf: TextOptions['textOf']
  /** A command's own layouts. They get the report after `--quiet`. */
  renderers?: { stylish?: (report: Full, options: TextOptions) => string; json?: (report: Full) => unknown }
}

/** The one of a command's formats that `--format` and `--json` ask for. */
export function formatFrom<const Format extends string>(
  flags: OutputFlags,
  formats: readonly Format[],
): Format | 'json' | 'stylish' {
  const format = oneOfFlag('format', flags.format, formats) ?? (flags.json ? 'json' : 'stylish')
  if (flags.json && format !== 'json')
    throw new Failure('bad-flag', `--json and --format ${format} contradict each other.`)
  return format
}

/** Throws on a wrong value, so call it before any work that is slow or changes files. */
export function checkOutputFlags(flags: OutputFlags): { format: (typeof FORMATS)[number]; maxWarnings: number } {
  const format = formatFrom(flags, FORMATS)
  const limit = flags['max-warnings']
  // As in ESLint, -1 lifts the limit.
  const maxWarnings = limit === '-1' ? undefined : wholeNumber('max-warnings', limit)
  return { format, maxWarnings: maxWarnings ?? Infinity }
}

function errorsOnly<Full extends Report>(report: Full): Full {
  const findings = report.findings.filter(finding => finding.severity === 'error')
  return {
    ...report,
    findings,
    summary: { ...report.summary, ...summarize(findings, report.files, report.summary.files) },
  }
}

async function render<Full extends Report>(
  full: Full,
  flags: OutputFlags,
  { textOf, renderers }: ReportRendering<Full>,
): Promise<string> {
  const { format } = checkOutputFlags(flags)
  const report = flags.quiet ? errorsOnly(full) : full
  if (format === 'json') return printableJson(renderers?.json ? renderers.json(report) : report)
  if (format !== 'stylish') return (await import('../report/ci.ts')).ciReport(format, report.findings, flags.cwd ?? '.')
  const stream = flags['output-file'] === undefined ? process.stdout : undefined
  return (renderers?.stylish ?? stylish)(report, {
    textOf,
    quiet: flags.quiet,
    colors: colorsFor(stream),
    width: widthFor(stream),
  })
}

/** Prints the report in the format that the flags ask for, or writes it to `--output-file`. */
export async function writeReport<Full extends Report>(
  report: Full,
  flags: OutputFlags,
  rendering: ReportRendering<Full>,
): Promise<void> {
  const text = await render(report, flags, rendering)
  const name = flags['output-file']
  if (name === undefined) process.stdout.write(text)
  else writeOutputFile(flags.cwd ?? '.', name, text)
  warnOfUnreadFiles(report, flags)
}

/** 1 for an error or too many warnings, which it says on standard error. Warnings that `--quiet` hides still count. */
export function exitCodeFor({ errors, warnings }: Pick<Summary, 'errors' | 'warnings'>, flags: OutputFlags): number {
  const { maxWarnings, format } = checkOutputFlags(flags)
  if (warnings > maxWarnings && format !== 'json')
    process.stderr.write(`unhead: ${plural(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}.\n`)
  return errors > 0 || warnings > maxWarnings ? 1 : 0
}
