import type { AuditReport } from '../jobs/audit/audit.ts'
import type { Finding } from '../model/types/finding.ts'
import type { TextOptions } from './stylish.ts'
import type { Colors } from './terminal.ts'
import { groupBy } from '../model/utils/group.ts'
import { appLines, cleanLines, unreadSection } from './coverage.ts'
import { section, wrap } from './layout.ts'
import { checkoutLines, countsLine, findingsByRule } from './stylish.ts'
import { plural } from './terminal.ts'

/** `duplicate-title`, and each rule that starts with `title-` except `title-length`. */
const TITLE_CONSISTENCY_RULE = /^title-(?!length)|^duplicate-title$/
/** With more warnings and notices than this, the errors have left a screen of 24 lines. */
const SCREENFUL = 10

/** An error stays at the top, whatever it is about. */
const isTitleAdvice = ({ ruleId, severity }: Finding): boolean =>
  severity !== 'error' && TITLE_CONSISTENCY_RULE.test(ruleId)

function verdict({ findings, files, summary, unread }: AuditReport, colors: Colors): string {
  const scanned = `in ${plural(summary.files, 'file')} scanned.`
  const isEmpty = findings.length + files.length + unread.length === 0
  return `${isEmpty ? 'No head code found' : countsLine(summary, colors)} ${scanned}`
}

/** `--fix` leaves rewrites of taste alone, so these name the command that makes them. */
function rewriteRemarks(findings: Finding[]): string[] {
  const rewrites = findings.filter(({ fix, fixedBy }) => fix === 'safe' && fixedBy)
  return [...groupBy(rewrites, ({ ruleId }) => ruleId)].map(
    ([ruleId, { length }]) => `${plural(length, 'notice')} can be rewritten with \`unhead migrate --rule ${ruleId}\`.`,
  )
}

/** What the verdict does not cover, and what to do next. */
function remarks({ apps, findings, skippedCheckouts, summary }: AuditReport): string[] {
  const { errors, warnings, infos, fixable, unread } = summary
  const notRead = [...new Set(apps.flatMap(app => app.notRead.map(({ framework }) => framework)))]
  const them = unread === 1 ? 'it' : 'them'
  return [
    fixable > 0 && `${plural(fixable, 'finding')} can be fixed with \`unhead audit --fix\`.`,
    ...rewriteRemarks(findings),
    errors > 0 && warnings + infos > SCREENFUL && 'Errors are listed first; --quiet shows them alone.',
    unread > 0 && `${plural(unread, 'input')} could not be read, so no rule has checked ${them}.`,
    notRead.length > 0 && `No rule has checked the head tags of ${notRead.join(' or ')} itself.`,
    ...checkoutLines(skippedCheckouts),
  ].filter(line => line !== false)
}

/** What `--fix` and the suppressions file took out of the report. */
function removals({
  applied = [],
  suppressions: { hidden = 0, stale = 0 } = { hidden: 0, stale: 0 },
}: AuditReport): string[] {
  const fixedFiles = new Set(applied.map(finding => finding.file))
  const howToPrune = 'run `unhead audit --prune-suppressions`'
  return [
    applied.length > 0 && `Fixed ${plural(applied.length, 'finding')} in ${plural(fixedFiles.size, 'file')}.`,
    hidden > 0 && `${plural(hidden, 'finding is', 'findings are')} suppressed.`,
    stale > 0 && `${plural(stale, 'suppression is', 'suppressions are')} no longer needed: ${howToPrune}.`,
  ].filter(line => line !== false)
}

export function auditText(report: AuditReport, options: TextOptions, verbose = false): string {
  const { colors, quiet, width } = options
  const { findings } = report
  if (quiet && findings.length === 0) return ''
  const listed = [
    ...findingsByRule(
      findings.filter(finding => !isTitleAdvice(finding)),
      options,
    ),
    ...section('Title consistency', findingsByRule(findings.filter(isTitleAdvice), options), colors),
  ]
  const body = quiet
    ? listed
    : [
        ...appLines(report, options, verbose),
        ...listed,
        ...unreadSection(report, options),
        ...cleanLines(report, options, verbose),
      ]
  const notes = [...remarks(report), ...(quiet ? [] : removals(report))]
  return [...body, verdict(report, colors), ...notes.flatMap(note => wrap(note, width)), ''].join('\n')
}
