import type { Check } from '../jobs/inspect/verdict.ts'
import type { Inspection } from '../jobs/inspect/inspect.ts'
import type { Colors } from './terminal.ts'
import { passes, statusCodeOf } from '../jobs/inspect/inspect.ts'
import { factRows } from './inspect-rows.ts'
import { ruleResult } from './pages.ts'
import { findingLine } from './stylish.ts'
import { plural, printable } from './terminal.ts'

const PAINT = { pass: 'green', warn: 'yellow', fail: 'red' } as const
/** A data URL can run to megabytes. */
const VALUE_LENGTH = 300

export function inspectionJson(inspection: Inspection): object {
  const { source, facts, score, grade, checks, advice, findings, failure } = inspection
  return {
    source,
    ...facts,
    statusCode: statusCodeOf(inspection),
    score,
    grade,
    checks,
    advice,
    rules: findings.map(ruleResult),
    error: failure && { code: failure.code, message: failure.message },
  }
}

export function shortened(text: string, length = VALUE_LENGTH): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text
}

function checkLine({ name, status, message }: Check, colors: Colors): string {
  return `  ${colors[PAINT[status]](status)}  ${name.padEnd('twitter_card'.length)}  ${printable(message)}`
}

function details({ source, facts, checks, score, grade, advice, findings }: Inspection, colors: Colors): string[] {
  const rows = facts ? factRows(facts).map(([label, value]) => ({ label: printable(shortened(label, 30)), value })) : []
  const width = Math.max(0, ...rows.map(({ label }) => label.length))
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [colors.bold(title), ...lines, ''] : []
  return [
    colors.underline(printable(source)),
    ...rows.map(
      ({ label, value }) =>
        `  ${colors.dim(label.padEnd(width))}  ${value ? printable(shortened(value)) : colors.yellow('none')}`,
    ),
    '',
    ...section(
      'Checks',
      checks.map(check => checkLine(check, colors)),
    ),
    ...section(
      'Findings',
      findings.map(finding =>
        findingLine(`${finding.line}:${finding.column}`.padEnd('100:10'.length), finding, colors),
      ),
    ),
    ...(facts
      ? [
          colors.bold(`Score ${score}/100, grade ${grade}`),
          ...advice.map(({ points, message }) => `  ${colors.dim(`+${points}`.padStart(3))}  ${message}`),
          '',
        ]
      : []),
  ]
}

function summary(inspections: Inspection[], minScore: number, colors: Colors): string[] {
  const rows = inspections.map(inspection => {
    const { source, facts, score, grade, checks, failure } = inspection
    const named = (status: Check['status']): string[] =>
      checks.filter(check => check.status === status).map(check => check.name)
    const faults = failure
      ? [failure.code]
      : [...named('fail'), ...(score < minScore ? [`score under ${minScore}`] : [])]
    const result =
      faults.length > 0
        ? colors.red(`fail: ${faults.join(', ')}`)
        : named('warn').length > 0
          ? colors.yellow(`warn: ${named('warn').join(', ')}`)
          : colors.green('pass')
    return [
      printable(source),
      String(statusCodeOf(inspection) ?? '-'),
      facts?.statusCode ? `${facts.responseTime} ms` : '-',
      facts ? String(score) : '-',
      facts ? grade : '-',
      result,
    ]
  })
  const table = [['Page', 'Status', 'Time', 'Score', 'Grade', 'Checks'], ...rows]
  const widths = table.reduce<number[]>(
    (widest, row) => row.map((cell, column) => Math.max(widest[column] ?? 0, cell.length)),
    [],
  )
  const [header = '', ...lines] = table.map(row =>
    row.map((cell, column) => (column < row.length - 1 ? cell.padEnd(widths[column] ?? 0) : cell)).join('  '),
  )
  const passed = inspections.filter(inspection => passes(inspection, minScore)).length
  return [colors.bold(header), ...lines, '', `${passed} of ${plural(inspections.length, 'page')} passed.`, '']
}

export function inspectionText(
  inspections: Inspection[],
  { summaryOnly, minScore }: { summaryOnly: boolean; minScore: number },
  colors: Colors,
): string {
  const showsSummary = summaryOnly || inspections.length > 1 || inspections.some(({ score }) => score < minScore)
  return [
    ...(summaryOnly ? [] : inspections.flatMap(inspection => details(inspection, colors))),
    ...(showsSummary ? summary(inspections, minScore, colors) : []),
  ].join('\n')
}
