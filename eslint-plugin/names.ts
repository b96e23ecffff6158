import type { Linter } from 'eslint'
import type { Rule } from '../src/model/types/rule.ts'
import { rules } from '../rules/index.ts'
import { ALIASES } from '../src/engine/rule-names.ts'

export const PREFIXES = ['unhead', '@unhead'] as const
export type Prefix = (typeof PREFIXES)[number]

/**
 * The option of each rule, which says what it reports:
 * - `all`: every finding, even of a rule that is off by default.
 * - `audit`: what the command reports. A case below the rule's level goes to the name with the other prefix.
 * - `spare`: only such cases. It is on because ESLint deletes a comment that names a rule that is off.
 */
export const ROLES = ['all', 'audit', 'spare'] as const
export type Role = (typeof ROLES)[number]

/** Each name that a rule has after the prefix, with the rules that it stands for. */
export const NAMES: ReadonlyMap<string, Rule[]> = new Map([
  ...rules.map((rule): [string, Rule[]] => [rule.id, [rule]]),
  ...[...ALIASES].map(([alias, ids]): [string, Rule[]] => [alias, rules.filter(rule => ids.includes(rule.id))]),
])

export const isOptional = (rule: Rule): boolean => rule.severity === 'off' || rule.migrateOnly === true
export const isError = (named: readonly Rule[]): boolean => named.some(rule => rule.severity === 'error')

const aliased = new Set([...ALIASES.values()].flat())

/** Under `@unhead/`, the names of unhead's own plugin set the level. */
function setsLevel(prefix: Prefix, name: string): boolean {
  return prefix === 'unhead' ? !ALIASES.has(name) : !aliased.has(name)
}

/**
 * Users turn this on with a level alone, which would keep an option of ours.
 * So only the name with the other prefix is on, and follows `unhead.config`.
 */
const OPT_IN = 'prefer-define-helpers'

const levelOf = (named: readonly Rule[]): Linter.StringSeverity => (isError(named) ? 'error' : 'warn')

const isOffIn = (named: readonly Rule[], migrating: boolean): boolean =>
  named.every(rule => rule.severity === 'off' || (rule.migrateOnly && !migrating))

/** For a config that registers the plugin by itself, and so knows one prefix. */
export function plainLevels(main: Prefix, migrating: boolean): Linter.RulesRecord {
  const on = [...NAMES].filter(([name, named]) => setsLevel(main, name) && !isOffIn(named, migrating))
  return Object.fromEntries(on.map(([name, named]) => [`${main}/${name}`, levelOf(named)]))
}

/** The rules of a config whose users write this prefix. ESLint has no level below a warning. */
export function levels(main: Prefix, migrating: boolean): Linter.RulesRecord {
  const record: Linter.RulesRecord = {}
  for (const [name, named] of NAMES) {
    const isOptIn = name === OPT_IN && isOffIn(named, migrating)
    for (const prefix of PREFIXES) {
      const id = `${prefix}/${name}`
      if (isOptIn && prefix === main) continue
      const isMain = isOptIn || (prefix === main && setsLevel(prefix, name))
      record[id] = isMain ? [levelOf(named), 'audit'] : ['warn', 'spare']
    }
  }
  return record
}
