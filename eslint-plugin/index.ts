import type { ESLint, Linter, Rule } from 'eslint'
import type { Prefix } from './names.ts'
import manifest from '../package.json' with { type: 'json' }
import { levels, NAMES, PREFIXES } from './names.ts'
import { eslintRule } from './rule.ts'

type Configs = { recommended: Linter.Config; migration: Linter.Config }

interface Plugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>
  configs: Configs
}

const plugins: Record<string, ESLint.Plugin> = {}

function configsFor(prefix: Prefix): Configs {
  const migration = { settings: { unhead: { migration: {} } } }
  return {
    recommended: { name: `${prefix}/recommended`, plugins, rules: levels(prefix, false) },
    migration: { name: `${prefix}/migration`, plugins, rules: levels(prefix, true), ...migration },
  }
}

export const rules: Plugin['rules'] = Object.fromEntries(
  [...NAMES].map(([name, named]) => [name, eslintRule(name, named)]),
)

/** For a config that was written for unhead's own plugin: `@unhead/<name>` sets a rule's level. */
export const configs: Configs = configsFor('@unhead')

const plugin: Plugin = {
  // oxlint takes its prefix for the rules from `name`.
  meta: { name: 'unhead', namespace: 'unhead', version: manifest.version },
  rules,
  configs: configsFor('unhead'),
}

for (const prefix of PREFIXES) plugins[prefix] = plugin

export default plugin

// What `require` returns, in an eslint.config.cjs.
export { plugin as 'module.exports' }
