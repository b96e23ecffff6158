import type { FileStatus, Finding, Report, Severity, Summary } from '../model/types/finding.ts'
import type { Colors } from './terminal.ts'
import { groupBy } from '../model/utils/group.ts'
import { Lines } from '../model/utils/lines.ts'
import { codeFrame } from './code-frame.ts'
import { plural, printable } from './terminal.ts'

export interface TextOptions {
  colors: Colors
  /** The text of a file as the report names it, for code frames. */
  textOf: (file: string) => string
  /** The report holds errors only, so no file can be called clean. */
  quiet?: boolean
}

const PAINT: Record<Severity, 'red' | 'yellow' | 'cyan'> = { error: 'red', warning: 'yellow', info: 'cyan' }

/** `duplicate-title`, and each rule that starts with `title-` except `title-length`. */
const TITLE_CONSISTENCY_RULE = /^title-(?!length)|^duplicate-title$/

const isAboutTitles = ({ ruleId }: Finding): boolean => TITLE_CONSISTENCY_RULE.test(ruleId)

export function findingLine(place: string, { severity, message, ruleId }: Finding, colors: Colors): string {
  const level = colors[PAINT[severity]](severity.padEnd('warning'.length))
  return `  ${colors.dim(place)}  ${level}  ${printable(message)}  ${colors.dim(ruleId)}`
}

/** A finding under the name of its HTML page. */
export function pageFindingLine(finding: Finding, colors: Colors): string {
  return findingLine(`${finding.line}:${finding.column}`.padEnd('100:10'.length), finding, colors)
}

/** The findings under the names of their files, with a code frame for each error. */
export function findingsByFile(findings: readonly Finding[], { colors, textOf }: TextOptions): string[] {
  return [...groupBy(findings, finding => finding.file)].flatMap(([file, own]) => {
    const lines = own.some(finding => finding.severity === 'error') ? new Lines(textOf(file)) : undefined
    const places = own.map(({ line, column }) => `${line}:${column}`)
    const width = places.reduce((widest, place) => Math.max(widest, place.length), 0)
    const body = own.flatMap((finding, index) => [
      findingLine((places[index] ?? '').padEnd(width), finding, colors),
      ...(lines && finding.severity === 'error' ? codeFrame(finding, lines, colors) : []).map(row => `      ${row}`),
    ])
    return [colors.underline(printable(file)), ...body, '']
  })
}

function statusLine({ file, calls, unread }: FileStatus, colors: Colors): string {
  const used = Object.entries(calls)
    .map(([name, count]) => (count > 1 ? `${name} ×${count}` : name))
    .join(', ')
  if (unread === 0) return `${colors.green(`✓ ${printable(file)}`)}  ${colors.dim(printable(used))}`
  const note = [used, `${plural(unread, 'input')} not read`].filter(Boolean).join(', ')
  return `${colors.yellow(`? ${printable(file)}`)}  ${colors.dim(printable(note))}`
}

function titleSection(findings: Finding[], colors: Colors): string[] {
  const body = [...groupBy(findings, finding => finding.hint ?? '')].flatMap(([hint, own]) => [
    ...own.map(finding => findingLine(`${printable(finding.file)}:${finding.line}:${finding.column}`, finding, colors)),
    ...(hint ? [`    ${colors.dim('Hint:')} ${printable(hint)}`] : []),
  ])
  return body.length > 0 ? [colors.bold('Title consistency'), ...body, ''] : []
}

export function countsLine({ errors, warnings, infos }: Summary, colors: Colors): string {
  const counts = [
    errors && colors.red(plural(errors, 'error')),
    warnings && colors.yellow(plural(warnings, 'warning')),
    infos && colors.cyan(plural(infos, 'notice')),
  ]
  return counts.filter(Boolean).join(', ') || 'No findings'
}

function summaryLines(summary: Summary, colors: Colors): string[] {
  const { files, fixable, unread } = summary
  const lines = [`${countsLine(summary, colors)} in ${plural(files, 'file')} scanned.`]
  if (fixable > 0) lines.push(`${plural(fixable, 'finding')} can be fixed with \`unhead audit --fix\`.`)
  if (unread > 0)
    lines.push(`${plural(unread, 'input')} could not be read, so no rule has checked ${unread === 1 ? 'it' : 'them'}.`)
  return lines
}

export function stylish({ findings, files, summary }: Report, options: TextOptions): string {
  const { colors, quiet } = options
  if (quiet && findings.length === 0) return ''
  const withFindings = new Set(findings.map(finding => finding.file))
  const statuses = files
    .filter(({ file, unread }) => !quiet && (unread > 0 || !withFindings.has(file)))
    .map(status => statusLine(status, colors))
  return [
    ...statuses,
    ...(statuses.length > 0 ? [''] : []),
    ...findingsByFile(
      findings.filter(finding => !isAboutTitles(finding)),
      options,
    ),
    ...titleSection(findings.filter(isAboutTitles), colors),
    ...summaryLines(summary, colors),
    '',
  ].join('\n')
}
