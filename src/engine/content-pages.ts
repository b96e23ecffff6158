import type { PageHead } from '../frameworks/framework.ts'
import type { Entry } from '../model/types/entry.ts'
import type { Project } from '../project/project.ts'
import type { AnalysisOptions } from './analyse.ts'
import type { Analysis, Result } from './result.ts'
import { rules as allRules } from '../../rules/index.ts'
import { relativeTo } from '../files/paths.ts'
import { neighbourhoodOf } from '../model/queries/neighbours.ts'
import { Lines } from '../model/utils/lines.ts'
import { emptyEntry } from '../read/head/entry.ts'
import { readInput } from '../read/head/input.ts'
import { newContext } from '../read/seen/context.ts'
import { readUsage } from '../read/usage/usage.ts'
import { Module } from '../syntax/module.ts'
import { checkFile } from './check.ts'
import { Directives } from './directives.ts'
import { sourceLevel } from './settings.ts'
import { UNUSED_DIRECTIVE, unusedDirectives } from './unused.ts'

const NOT_A_TAG = 'it is not written out as a tag'

function resultsOf(entry: Entry, head: PageHead, module: Module, project: Project, options: AnalysisOptions): Result[] {
  const { path } = module
  const { settings, reportUnusedDirectives } = options
  const text = project.texts.textOf(path, true)
  const lines = new Lines(text)
  const directives = new Directives(
    text,
    head.comments.map(comment => ({ ...comment, type: 'Block' })),
  )
  const nothingElse = { calls: new Map(), usesProps: false, detachedCalls: [], droppedTags: [], parseErrors: [] }
  const source = { path, entries: [entry], usage: readUsage(module), ...nothingElse }
  const around = () => neighbourhoodOf([source], false)
  const found = checkFile(source, project.stackOf(path), around, { rules: allRules, settings }).flatMap(problem => {
    const { rule, span, message } = problem
    const severity = sourceLevel(problem, path, settings, false)
    return severity === 'off' || directives.silences(rule.id, span) ? [] : { ruleId: rule.id, severity, message, span }
  })
  const unused = (reportUnusedDirectives ? unusedDirectives(path, directives) : []).map(
    ({ span, message }) => ({ ruleId: UNUSED_DIRECTIVE, severity: 'error', message, span }) as const,
  )
  const file = relativeTo(project.root, path)
  return [...found, ...unused].map(({ span, ...finding }) => ({
    span,
    fixes: [],
    finding: { ...finding, file, ...lines.rangeOf(span), fix: null },
  }))
}

/** Runs the rules on the head that a page holds as data, such as front matter. It offers no fixes. */
export function analyseContentPage(head: PageHead, project: Project, options: AnalysisOptions): Analysis {
  const { api, dialect, span, input } = head
  // The page has no script.
  const module = new Module(span.file, '')
  const entry = emptyEntry({ kind: 'component', api, span }, 'option', dialect)
  readInput(input, { entry, run: newContext(module, project.linker).run })
  const file = relativeTo(project.root, span.file)
  const lines = new Lines(project.texts.textOf(span.file, true))
  const unread = entry.unread.map(gap => ({
    file,
    ...lines.positionAt(gap.span.start),
    reason: gap.reason ?? NOT_A_TAG,
  }))
  return {
    results: resultsOf(entry, head, module, project, options),
    unread,
    files: [{ file, calls: { [api]: 1 }, unread: unread.length, dynamic: 0 }],
  }
}
