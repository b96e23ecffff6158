import type { HeadDocument } from '../model/types/document.ts'
import type { Finding } from '../model/types/finding.ts'
import type { Span } from '../model/types/span.ts'
import type { Project } from '../project/project.ts'
import type { AnalysisOptions } from './analyse.ts'
import type { Analysis, Result } from './result.ts'
import { relativeTo } from '../files/paths.ts'
import { Lines } from '../model/utils/lines.ts'
import { readTemplate } from '../read/html/template.ts'
import { Directives } from './directives.ts'
import { checkDocument } from './document.ts'
import { markupComments } from './silence.ts'
import { UNUSED_DIRECTIVE, unusedDirectives } from './unused.ts'

type TemplateProblem = Pick<Finding, 'ruleId' | 'severity' | 'message'> & { span: Span }

const TOO_LARGE = 'The page was not checked: it is larger than the limit for a source file.'

function documentAt(path: string, { texts }: Project): HeadDocument {
  const document = readTemplate(path, texts.textOf(path, true))
  const isTooLarge = texts.contentsOf(path).kind === 'too-large'
  return isTooLarge ? { ...document, limit: { message: TOO_LARGE, span: document.span } } : document
}

function problemsIn(document: HeadDocument, project: Project, options: AnalysisOptions): TemplateProblem[] {
  const { file } = document.span
  const text = project.texts.textOf(file)
  const directives = new Directives(text, markupComments(text))
  const found = checkDocument(document, { settings: options.settings, isTemplate: true })
    .filter(({ rule, span }) => !directives.silences(rule.id, span))
    .map(({ rule, ...problem }) => ({ ...problem, ruleId: rule.id }))
  const unused = options.reportUnusedDirectives ? unusedDirectives(file, directives) : []
  return [
    ...found,
    ...unused.map((problem): TemplateProblem => ({ ...problem, ruleId: UNUSED_DIRECTIVE, severity: 'error' })),
  ]
}

/** Runs the tag rules on an HTML file, at the levels that they have in served pages. It offers no fixes. */
export function analyseTemplate(path: string, project: Project, options: AnalysisOptions): Analysis {
  const file = relativeTo(project.root, path)
  const lines = new Lines(project.texts.textOf(path, true))
  const document = documentAt(path, project)
  const { tags, limit } = document
  const results = problemsIn(document, project, options).map(({ ruleId, severity, message, span }): Result => {
    return { span, fixes: [], finding: { ruleId, severity, message, file, ...lines.rangeOf(span), fix: null } }
  })
  const unread = limit ? [{ file, ...lines.positionAt(limit.span.start), reason: limit.message }] : []
  const dynamic = tags.flatMap(tag => tag.attributes).filter(({ value }) => value.kind === 'unknown').length
  return { results, unread, files: [{ file, calls: { '<head>': 1 }, unread: unread.length, dynamic }] }
}
