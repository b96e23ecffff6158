import type { RulesConfig } from '../engine/config/config.ts'
import type { ResolvedTag } from './document.ts'
import type { Settings } from '../engine/settings.ts'
import { rules as allRules } from '../../rules/index.ts'
import { checkDocument } from '../engine/document.ts'
import { documentFrom, streamedTags } from './document.ts'
import { settingsFor } from './settings.ts'

export type { ResolvedTag }

export interface RuleReport {
  id: string
  message: string
  severity: 'warn' | 'info'
  /** The tag at fault. Absent when a tag is missing. */
  tag?: ResolvedTag
}

export interface LintPluginOptions {
  /** As in the config file. */
  rules?: RulesConfig
  /** Gets the findings of each resolve that has any. Default: each is printed once with `console.warn`. */
  onReport?: (reports: RuleReport[]) => void
}

export type HeadPlugin = (head: { ssr?: boolean }) => {
  key: string
  hooks: Record<'tags:afterResolve' | 'ssr:streamChunk', (context: { tags: ResolvedTag[] }) => void>
}

function warn(message: string): void {
  // On a server the console is a terminal, which control characters in a tag would drive.
  console.warn(`[unhead-lint] ${message.replace(/\p{Cc}/gu, '\uFFFD')}`)
}

function consoleReporter(): (reports: RuleReport[]) => void {
  let printed = new Set<string>()
  // A browser resolves the head on every change, so only what is new since the last report is printed.
  return reports => {
    const lines = new Set(reports.map(({ id, message }) => `${message} (${id})`))
    for (const line of lines) if (!printed.has(line)) warn(line)
    printed = lines
  }
}

function checkChunk(pending: ResolvedTag[], settings: Settings): RuleReport[] {
  const tags = streamedTags(pending)
  return allRules.flatMap(({ id, streamed, severity: byDefault }) => {
    const level = settings.ruleFor(id, '')?.level ?? byDefault
    if (!streamed || level === 'off') return []
    const severity = level === 'info' ? 'info' : 'warn'
    return tags.flatMap(({ tag, source }) =>
      [...streamed(tag)].map(({ message }): RuleReport => ({ id, message, severity, tag: source })),
    )
  })
}

/** An unhead plugin for development. It checks the resolved tags, and never changes them. */
export function LintPlugin({ rules = {}, onReport = consoleReporter() }: LintPluginOptions = {}): HeadPlugin {
  const settings = settingsFor(rules, warn)
  return head => ({
    key: 'unhead-lint',
    hooks: {
      'ssr:streamChunk': ({ tags }) => {
        const reports = checkChunk(tags, settings)
        if (reports.length > 0) onReport(reports)
      },
      'tags:afterResolve': ({ tags }) => {
        const { document, sources } = documentFrom(tags, head.ssr === true)
        const reports = checkDocument(document, { settings }).map(({ rule, severity, message, span }): RuleReport => ({
          id: rule.id,
          message,
          severity: severity === 'info' ? 'info' : 'warn',
          tag: sources.get(span.file),
        }))
        if (reports.length > 0) onReport(reports)
      },
    },
  })
}
