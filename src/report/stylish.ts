import type { Finding, Report, Severity, Summary } from '../model/types/finding.ts'
import type { Variant } from './alike.ts'
import type { TerminalLayout } from './layout.ts'
import type { Colors } from './terminal.ts'
import { isFixable } from '../model/types/finding.ts'
import { groupBy } from '../model/utils/group.ts'
import { Lines } from '../model/utils/lines.ts'
import { groupAlike } from './alike.ts'
import { codeFrame } from './code-frame.ts'
import { paragraph, placeOf, rows, wrap } from './layout.ts'
import { plural, printable } from './terminal.ts'

export interface TextOptions extends TerminalLayout {
  /** The text of a file as the report names it, for code frames. */
  textOf: (file: string) => string
  /** The report holds errors only, so no file can be called clean. */
  quiet?: boolean
}

const PAINT: Record<Severity, 'red' | 'yellow' | 'cyan'> = { error: 'red', warning: 'yellow', info: 'cyan' }
const WORST_FIRST: Severity[] = ['error', 'warning', 'info']
const TEXT_INDENT = 2
const PLACE_INDENT = 4

/** A finding after its place. A long one goes on below the start of its message. */
export function findingLine(place: string, finding: Finding, colors: Colors, width = Infinity): string {
  const { severity, message, ruleId } = finding
  const level = severity.padEnd('warning'.length)
  const indent = `  ${place}  ${level}  `.length
  const lines = wrap(`${printable(message)}  ${ruleId}`, width - indent)
  const text = lines.join(`\n${' '.repeat(indent)}`).slice(0, -ruleId.length)
  return `  ${colors.dim(place)}  ${colors[PAINT[severity]](level)}  ${text}${colors.dim(ruleId)}`
}

/** A finding under the name of its HTML page. */
export function pageFindingLine(finding: Finding, colors: Colors, width?: number): string {
  return findingLine(`${finding.line}:${finding.column}`.padEnd('100:10'.length), finding, colors, width)
}

function frameOf(finding: Finding, { colors, textOf, width }: TextOptions): string[] {
  const frame = codeFrame(finding, new Lines(textOf(finding.file)), colors, width && width - PLACE_INDENT)
  return frame.map(row => ' '.repeat(PLACE_INDENT) + row)
}

/** The message of the first, with its code if it is an error, and the place of each. */
function alikeLines(variants: Variant[], options: TextOptions): string[] {
  const first = variants[0]?.finding
  if (!first) return []
  const places = variants.map(({ finding, difference }) => ({ label: placeOf(finding), note: difference }))
  const framed = first.severity === 'error' ? places.slice(0, 1) : []
  return [
    ...paragraph(first.message, TEXT_INDENT, options),
    ...(first.hint ? paragraph(`Hint: ${first.hint}`, TEXT_INDENT, options) : []),
    ...framed.flatMap(place => [...rows([place], PLACE_INDENT, options), ...frameOf(first, options)]),
    ...rows(places.slice(framed.length), PLACE_INDENT, options),
  ]
}

function ruleHeading(ruleId: string, severity: Severity, findings: Finding[], colors: Colors): string {
  const fixable = findings.filter(isFixable).length
  const counts = [
    findings.length > 1 && plural(findings.length, 'place'),
    fixable > 0 && (fixable === findings.length ? 'fixable' : `${fixable} fixable`),
  ].filter(Boolean)
  const note = counts.length > 0 ? `  ${colors.dim(counts.join(', '))}` : ''
  return `${colors.bold(colors[PAINT[severity]](severity))}  ${colors.bold(ruleId)}${note}`
}

/** The findings under their rules, errors first. What several have in common is said once. */
export function findingsByRule(findings: readonly Finding[], options: TextOptions): string[] {
  return WORST_FIRST.flatMap(severity => {
    const ofLevel = findings.filter(finding => finding.severity === severity)
    return [...groupBy(ofLevel, finding => finding.ruleId)].flatMap(([ruleId, own]) => [
      ruleHeading(ruleId, severity, own, options.colors),
      ...groupAlike(own).flatMap(variants => alikeLines(variants, options)),
      '',
    ])
  })
}

export function countsLine({ errors, warnings, infos }: Summary, colors: Colors): string {
  const counts = [
    errors && colors.red(plural(errors, 'error')),
    warnings && colors.yellow(plural(warnings, 'warning')),
    infos && colors.cyan(plural(infos, 'notice')),
  ]
  return counts.filter(Boolean).join(', ') || 'No findings'
}

/** For a command with no layout of its own. */
export function stylish({ findings, summary }: Report, options: TextOptions): string {
  const counts = `${countsLine(summary, options.colors)} in ${plural(summary.files, 'file')} scanned.`
  return [...findingsByRule(findings, options), counts, ''].join('\n')
}

/** Names the submodules and nested clones that a run stopped at. */
export function checkoutLines(tops: readonly string[] = []): string[] {
  if (tops.length === 0) return []
  const count = plural(tops.length, 'other git checkout')
  return [printable(`Left out ${count}: ${tops.join(', ')}. Name a folder to include it.`)]
}
