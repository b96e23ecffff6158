import type { DocumentProblem } from '../../engine/document.ts'
import type { Settings } from '../../engine/settings.ts'
import type { Redirect } from '../../files/fetch.ts'
import type { Failure } from '../../model/types/failure.ts'
import type { Finding, Report } from '../../model/types/finding.ts'
import type { HtmlPage } from './page.ts'
import { Directives } from '../../engine/directives.ts'
import { checkDocument } from '../../engine/document.ts'
import { compareFindings, summarize } from '../../model/types/finding.ts'
import { Lines } from '../../model/utils/lines.ts'
import { unexcused } from './excused.ts'

export interface PageResult {
  source: string
  /** Of a served page, its address after redirects. */
  url?: string
  redirects?: Redirect[]
  findings: Finding[]
  /** Why it could not be checked. */
  failure?: Failure
  /** A sitemap, robots.txt, or a listed address with no page of its own, whose failure the site rules report. */
  isNoPage?: boolean
}

export interface PagesReport extends Report {
  pages: Omit<PageResult, 'findings'>[]
}

/** `<!-- note -->`, or a comment that the page never closes. */
const COMMENT = /<!--([^]*?)(?:-->|$)/g

function unsilenced(problems: DocumentProblem[], page: HtmlPage): DocumentProblem[] {
  if (problems.length === 0 || !page.hasDirectives) return problems
  const text = page.text()
  const comments = [...text.matchAll(COMMENT)].map(({ 0: whole, 1: value = '', index }) => ({
    type: 'Markup' as const,
    value,
    start: index,
    end: index + whole.length,
  }))
  const directives = new Directives(text, comments)
  return problems.filter(({ rule, span }) => {
    // A missing tag has no line to put a comment above.
    const isMissing = span === page.document.span || rule.id === 'missing-lang'
    return !directives.silences(rule.id, isMissing ? { start: 0, end: 0 } : span)
  })
}

export function checkPage(page: HtmlPage, settings: Settings, cleanTags?: Set<string>): Finding[] {
  const problems = unsilenced(unexcused(checkDocument(page.document, { settings, cleanTags }), page), page)
  // Most findings are in the head, so the lines of the body are seldom counted.
  const end = problems.reduce((last, { span }) => Math.max(last, span.end), 0)
  const lines = new Lines(page.text(end).slice(0, end))
  return problems
    .map(({ rule, severity, message, span }): Finding => ({
      ruleId: rule.id,
      severity,
      message,
      file: page.source,
      ...lines.rangeOf(span),
      fix: null,
    }))
    .sort(compareFindings)
}

export function reportOn(results: PageResult[]): PagesReport {
  const findings = results.flatMap(result => result.findings)
  return {
    findings,
    files: [],
    pages: results,
    summary: summarize(findings, [], results.filter(result => !result.failure && !result.isNoPage).length),
  }
}
