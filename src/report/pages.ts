import type { PagesReport } from '../jobs/site/check.ts'
import type { Finding } from '../model/types/finding.ts'
import type { TextOptions } from './stylish.ts'
import type { Colors } from './terminal.ts'
import { groupBy } from '../model/utils/group.ts'
import { pagesIn, repeatsIn, SHOWN } from './repeats.ts'
import { countsLine, findingLine, pageFindingLine } from './stylish.ts'
import { plural, printable } from './terminal.ts'

export interface RuleResult {
  id: string
  message: string
  severity: 'warn' | 'info'
  line: number
  column: number
}

/** The shape that `@unhead/cli` prints, which has two levels. */
export function ruleResult({ ruleId, message, severity, line, column }: Finding): RuleResult {
  return { id: ruleId, message, severity: severity === 'info' ? 'info' : 'warn', line, column }
}

export function pagesJson({ pages, findings }: PagesReport): object[] {
  const bySource = groupBy(findings, finding => finding.file)
  return pages.map(({ source, url, redirects, failure }) => ({
    source,
    url,
    redirects,
    rules: (bySource.get(source) ?? []).map(ruleResult),
    error: failure && { code: failure.code, message: failure.message },
  }))
}

function repeatLines(group: Finding[], colors: Colors, width?: number): string[] {
  const [first] = group
  if (!first) return []
  const places = group.slice(0, SHOWN).map(({ file, line, column }) => `${printable(file)}:${line}:${column}`)
  const rest = group.length > SHOWN ? [`and ${group.length - SHOWN} more`] : []
  const isSame = group.every(({ message }) => message === first.message)
  const pages = pagesIn(group)
  return [
    findingLine(
      pages > 1 ? plural(pages, 'page') : plural(group.length, 'place'),
      { ...first, message: isSame ? first.message : `For example: ${first.message}` },
      colors,
      width,
    ),
    ...[...places, ...rest].map(place => `      ${colors.dim(place)}`),
  ]
}

function redirectLines(pages: PagesReport['pages'], colors: Colors): string[] {
  const lines = pages.flatMap(({ source, redirects = [] }) => {
    const steps = redirects.map(({ status, to }) => `    ${colors.dim(`${status} to`)} ${printable(to)}`)
    return steps.length > 0 ? [`  ${printable(source)}`, ...steps] : []
  })
  return lines.length > 0 ? [colors.bold('Redirects'), ...lines, ''] : []
}

export function pagesText({ pages, findings, summary }: PagesReport, { colors, quiet, width }: TextOptions): string {
  const repeats = repeatsIn(findings)
  const grouped = new Set(repeats.flat())
  const ungrouped = findings.filter(finding => !grouped.has(finding))
  const heading = repeats.every(group => pagesIn(group) > 1) ? 'On several pages' : 'In several places'
  const counts = quiet && findings.length === 0 ? 'No errors' : countsLine(summary, colors)
  return [
    ...[...groupBy(ungrouped, finding => finding.file)].flatMap(([source, found]) => [
      colors.underline(printable(source)),
      ...found.map(finding => pageFindingLine(finding, colors, width)),
      '',
    ]),
    ...(repeats.length > 0
      ? [colors.bold(heading), ...repeats.flatMap(group => repeatLines(group, colors, width)), '']
      : []),
    ...(quiet ? [] : redirectLines(pages, colors)),
    ...pages.flatMap(({ failure, isNoPage }) =>
      failure && !isNoPage ? colors.red(`✗ ${printable(failure.message)}`) : [],
    ),
    `${counts} in ${plural(summary.files, 'page')} checked.`,
    '',
  ].join('\n')
}
