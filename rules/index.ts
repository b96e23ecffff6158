import type { Rule } from '../src/model/types/rule.ts'

/** A rule is registered by being a file in one of these folders; the bundler expands the pattern. */
export const rules: readonly Rule[] = Object.values(
  import.meta.glob<Rule>('./*/*.ts', { eager: true, import: 'default' }),
)

export const rulesById: ReadonlyMap<string, Rule> = new Map(rules.map(rule => [rule.id, rule]))
