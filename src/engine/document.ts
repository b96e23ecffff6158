import type { HeadDocument } from '../model/types/document.ts'
import type { Severity } from '../model/types/finding.ts'
import type { Problems, Rule, TagContext } from '../model/types/rule.ts'
import type { Span } from '../model/types/span.ts'
import type { Stack } from '../model/types/stack.ts'
import type { Tag } from '../model/types/tag.ts'
import type { Found } from './check.ts'
import type { Level, Settings } from './settings.ts'
import { HTML, UNHEAD } from '../model/types/dialect.ts'
import { rules, rulesById } from '../../rules/index.ts'
import { setAmong } from '../model/queries/neighbours.ts'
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
  /** It is HTML that a build still has to process. */
  isTemplate?: boolean
  /** Kept from page to page, so that the tags which the pages of a site share are checked once. */
  cleanTags?: Set<string>
}

/** `own` is the level of one problem, where that does less harm than its rule's default says. */
function defaultLevel(rule: Rule, { origin }: HeadDocument, own?: Severity): Level {
  const level = rule.severity === 'off' ? 'off' : (own ?? rule.severity)
  if (origin === 'route') return level
  return rule.renderedSeverity ?? (level === 'error' ? 'warning' : level)
}

const TAG_RULES = rules.filter(rule => rule.tag)
const DOCUMENT_RULES = rules.filter(rule => rule.document)
// These bound the memory of `cleanTags`.
const MAX_REMEMBERED_TAGS = 2000
const MAX_REMEMBERED_LENGTH = 500

/** All that decides whether a tag rule reports a tag of a page. Its neighbours change only the wording. */
function fingerprintOf({ name, attributes }: Tag): string | undefined {
  const parts = [name]
  for (const attribute of attributes) {
    const text = attribute.value.kind === 'known' ? attribute.value.value : undefined
    if (typeof text !== 'string' || text.length > MAX_REMEMBERED_LENGTH) return undefined
    parts.push(attribute.name, text)
  }
  // The HTML parser lets no null character through.
  return parts.join('\0')
}

/** Checks one whole head. It uses no Node API, because the runtime plugin takes it into browsers. */
export function checkDocument(
  document: HeadDocument,
  { settings, stack, isTemplate, cleanTags }: DocumentOptions,
): DocumentProblem[] {
  const { origin, tags, limit } = document
  const found: Found[] = []
  const isSet = setAmong(() => tags)
  const contextOf = (rule: Rule): TagContext => ({
    stack,
    dialect: origin === 'html' ? HTML : UNHEAD,
    isSet,
    isTemplate,
    options: rule.options ? optionsOf(rule, document.span.file, settings) : {},
  })
  const levelOf = (rule: Rule, { file }: Span, own?: Severity): Level =>
    settings.ruleFor(rule.id, file)?.level ?? defaultLevel(rule, document, own)
  const collect = (rule: Rule, problems: Problems = []): void => {
    for (const problem of problems) found.push({ ...problem, rule })
  }

  const parseError = rulesById.get('parse-error')
  if (limit && parseError) collect(parseError, [limit])
  // The app adds to a template's head, and a placeholder may choose between its tags, so it is not judged as a whole.
  for (const rule of isTemplate ? [] : DOCUMENT_RULES) {
    if (origin === 'route' || levelOf(rule, document.span) !== 'off')
      collect(rule, rule.document?.(document, contextOf(rule)))
  }
  const tagRules = TAG_RULES.map(rule => ({ rule, context: contextOf(rule) }))
  // The tags of a route are checked where they are written.
  for (const tag of origin === 'route' ? [] : tags) {
    const fingerprint = cleanTags && fingerprintOf(tag)
    if (fingerprint && cleanTags.has(fingerprint)) continue
    const before = found.length
    for (const { rule, context } of tagRules) collect(rule, rule.tag?.(tag, context))
    if (fingerprint && found.length === before && cleanTags.size < MAX_REMEMBERED_TAGS) cleanTags.add(fingerprint)
  }
  for (const tag of document.delivery?.links ?? []) {
    for (const { rule, context } of tagRules)
      for (const problem of rule.tag?.(tag, context) ?? [])
        found.push({ ...problem, rule, message: `In the Link header: ${problem.message}` })
  }

  return found.flatMap(({ rule, span, message, severity: own }) => {
    const severity = levelOf(rule, span, own)
    return severity === 'off' ? [] : { rule, severity, span, message }
  })
}
