import type { ESLint, Linter, Rule } from 'eslint'
import manifest from '../package.json' with { type: 'json' }
import { rules as allRules } from '../rules/index.ts'
import { ALIASES, isSingleFile } from '../src/engine/rule-names.ts'
import { eslintRule } from './rule.ts'

interface Plugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>
  configs: { recommended: Linter.Config; migration: Linter.Config }
}

const singleFileRules = allRules.filter(isSingleFile)

/** ESLint has no level below a warning. */
function levels(migrating: boolean): Linter.RulesRecord {
  const wanted = singleFileRules.filter(rule => rule.severity !== 'off' && (migrating || !rule.migrateOnly))
  return Object.fromEntries(wanted.map(({ id, severity }) => [`unhead/${id}`, severity === 'error' ? 'error' : 'warn']))
}

function aliasRule(ids: readonly string[]): Rule.RuleModule {
  const rules = singleFileRules.filter(rule => ids.includes(rule.id))
  return eslintRule(rules, `Another name for ${ids.join(', ')}`)
}

const plugin: Plugin = {
  // oxlint takes its prefix for the rules from `name`.
  meta: { name: 'unhead', namespace: 'unhead', version: manifest.version },
  rules: Object.fromEntries([
    ...singleFileRules.map(rule => [rule.id, eslintRule([rule], rule.summary)]),
    ...[...ALIASES].map(([alias, ids]) => [alias, aliasRule(ids)]),
  ]),
  configs: {
    recommended: { name: 'unhead/recommended', rules: levels(false) },
    migration: { name: 'unhead/migration', rules: levels(true), settings: { unhead: { migration: {} } } },
  },
}

for (const config of Object.values(plugin.configs)) config.plugins = { unhead: plugin }

export default plugin
// What `require` returns, in an eslint.config.cjs.
export { plugin as 'module.exports' }
