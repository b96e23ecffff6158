import type { Severity } from '../model/types/finding.ts'
import type { Rule } from '../model/types/rule.ts'

export type Level = Severity | 'off'

export interface RuleSetting {
  level?: Level
  options?: Record<string, number>
}

/** What the config says, as the engine needs it. Paths are absolute. */
export interface Settings {
  /** Undefined where the config says nothing of the rule. */
  ruleFor: (ruleId: string, file: string) => RuleSetting | undefined
  ignores: (file: string) => boolean
  wrappers: (file: string) => readonly string[]
  /** With its closing slash. */
  siteUrl?: string
  /** That of a built page. `siteUrl` is that of the root. */
  siteUrlFor: (file: string) => string | undefined
}

export const defaultSettings: Settings = {
  ruleFor: () => undefined,
  ignores: () => false,

  wrappers: () => [],
  siteUrlFor: () => undefined,
}

export function optionsOf(rule: Rule, file: string, settings: Settings): Record<string, number> {
  return { ...rule.options, ...settings.ruleFor(rule.id, file)?.options }
}

export function sourceLevel(
  { rule, severity }: { rule: Rule; severity?: Severity },
  file: string,
  settings: Settings,
  migrating: boolean,
): Level {
  const configured = settings.ruleFor(rule.id, file)?.level
  if (configured) return configured
  return rule.severity === 'off' || (rule.migrateOnly && !migrating) ? 'off' : (severity ?? rule.severity)
}
