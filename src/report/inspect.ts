import type { Check } from '../jobs/inspect/verdict.ts'
import type { Inspection } from '../jobs/inspect/inspect.ts'
import type { InspectRow } from './inspect-rows.ts'
import type { Colors } from './terminal.ts'
import { passes, redirectsOf, statusCodeOf } from '../jobs/inspect/inspect.ts'
import { factRows, redirectRows } from './inspect-rows.ts'
import { ruleResult } from './pages.ts'
import { pageFindingLine } from './stylish.ts'
import { plural, printable } from './terminal.ts'

const PAINT = { pass: 'green', warn: 'yellow', fail: 'red' } as const
/** A data URL can run to megabytes. */
const VALUE_LENGTH = 300

export function inspectionJson(inspection: Inspection): object {
  const { source, facts, score, grade, checks, advice, findings, failure } = inspection
  return {
    source,
    ...facts,
    redirects: redirectsOf(inspection),
    statusCode: statusCodeOf(inspection),
    score,
    grade,
    checks,
    advice,
    rules: findings.map(ruleResult),
    error: failure && { code: failure.code, message: failure.message },
  }
}

/** The first half of an emoji, which a cut has left at the end. */
const SPLIT_CHARACTER = /[\uD800-\uDBFF]$/

export function shortened(text: string, length = VALUE_LENGTH): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(SPLIT_CHARACTER, '')}…` : text
}

function checkLine({ name, status, message }: Check, colors: Colors): string {
  return `  ${colors[PAINT[status]](status)}  ${name.padEnd('twitter_card'.length)}  ${printable(message)}`
}

function factLines(facts: InspectRow[], colors: Colors): string[] {
  const rows = facts.map(([label, value]) => ({ label: printable(shortened(label, 30)), value }))
  const width = Math.max(0, ...rows.map(({ label }) => label.length))
  return rows.map(({ label, value }) => {
    const text = value ? printable(shortened(value)) : colors.yellow('none')
    return `  ${colors.dim(label.padEnd(width))}  ${text}`
  })
}

function scoreLines({ score, grade, advice, facts }: Inspection, colors: Colors): string[] {
  const lines = advice.map(({ points, message }) => `  ${colors.dim(`+${points}`.padStart(3))}  ${message}`)
  const caveat = facts?.noindex ? colors.yellow(' (noindex: not in search results)') : ''
  return [colors.bold(`Score ${score}/100, grade ${grade}`) + caveat, ...lines, '']
}

function details(inspection: Inspection, colors: Colors): string[] {
  const { source, facts } = inspection
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [colors.bold(title), ...lines, ''] : []
  const checks = inspection.checks.map(check => checkLine(check, colors))
  const findings = inspection.findings.map(finding => pageFindingLine(finding, colors))
  return [
    colors.underline(printable(source)),
    ...factLines(facts ? factRows(facts) : redirectRows(redirectsOf(inspection)), colors),
    '',
    ...section('Checks', checks),
    ...section('Findings', findings),
    ...(facts ? scoreLines(inspection, colors) : []),
  ]
}

function outcome({ score, checks, failure }: Inspection, minScore: number, colors: Colors): string {
  if (failure) return colors.red(`fail: ${failure.code}`)
  const named = (status: Check['status']): string[] =>
    checks.filter(check => check.status === status).map(check => check.name)
  const faults = named('fail')
  if (score < minScore) faults.push(`score under ${minScore}`)
  if (faults.length > 0) return colors.red(`fail: ${faults.join(', ')}`)
  const warnings = named('warn')
  return warnings.length > 0 ? colors.yellow(`warn: ${warnings.join(', ')}`) : colors.green('pass')
}

function summaryRow(inspection: Inspection, minScore: number, colors: Colors): string[] {
  const { source, facts, score, grade } = inspection
  const markedGrade = facts?.noindex ? `${grade} (noindex)` : grade
  return [
    printable(source),
    String(statusCodeOf(inspection) ?? '-'),
    facts?.statusCode ? `${facts.responseTime} ms` : '-',
    facts ? String(score) : '-',
    facts ? markedGrade : '-',
    outcome(inspection, minScore, colors),
  ]
}

function summary(inspections: Inspection[], minScore: number, colors: Colors): string[] {
  const rows = inspections.map(inspection => summaryRow(inspection, minScore, colors))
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
