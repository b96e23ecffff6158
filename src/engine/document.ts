import type { HeadDocument } from '../model/document.ts'
import type { Severity } from '../model/finding.ts'
import type { Problem, Rule } from '../model/rule.ts'
import type { Span } from '../model/span.ts'
import type { Stack } from '../model/stack.ts'
import type { Level, Settings } from './settings.ts'
import { rules } from '../../rules/index.ts'
import { optionsOf } from './settings.ts'

export interface DocumentProblem {
  rule: Rule
  severity: Severity
  span: Span
  message: string
}

export interface DocumentOptions {
  settings: Settings
  /** Of the app, for a route. */
  stack?: Stack
}

function defaultLevel(rule: Rule, { origin }: HeadDocument): Level {
  if (origin === 'route') return rule.severity
  return rule.renderedSeverity ?? (rule.severity === 'error' ? 'warning' : rule.severity)
}

function problemsOf(rule: Rule, document: HeadDocument, { settings, stack }: DocumentOptions): Problem[] {
  const { origin, tags, limit, span } = document
  if (rule.id === 'parse-error') return limit ? [limit] : []
  if (!rule.document && !rule.tag) return []
  const context = { stack, dialect: origin === 'html' ? 'html' as const : 'unhead' as const, options: optionsOf(rule, span.file, settings), neighbours: tags }
  const problems = [...rule.document?.(document, context) ?? []]
  // The tags of a route are checked where they are written.
  if (rule.tag && origin !== 'route') for (const tag of tags) problems.push(...rule.tag(tag, context))
  return problems
}

/** Checks one whole head. It uses no Node API, because the runtime plugin takes it into browsers. */
export function checkDocument(document: HeadDocument, options: DocumentOptions): DocumentProblem[] {
  return rules.flatMap(rule => problemsOf(rule, document, options).flatMap(({ span, message }) => {
    const severity = options.settings.ruleFor(rule.id, span.file)?.level ?? defaultLevel(rule, document)
    return severity === 'off' ? [] : { rule, severity, span, message }
  }))
}
