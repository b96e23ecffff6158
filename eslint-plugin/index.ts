import type { ESLint, Linter, Rule } from 'eslint'
import type { Prefix } from './names.ts'
import manifest from '../package.json' with { type: 'json' }
import { levels, NAMES, plainLevels, PREFIXES } from './names.ts'
import { eslintRule } from './rule.ts'

type Configs = { recommended: Linter.Config; migration: Linter.Config }

interface Plugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>
  configs: Configs
}

const plugins: Record<string, ESLint.Plugin> = {}

/**
 * Some configs take only `rules` from ours, and register the plugin under one prefix.
 * ESLint would refuse the rules of the other, so those come only once `plugins` has been read.
 */
function configFor(prefix: Prefix, name: keyof Configs): Linter.Config {
  const migrating = name === 'migration'
  let hasBothPrefixes = false
  return {
    name: `${prefix}/${name}`,
    get plugins() {
      hasBothPrefixes = true
      return plugins
    },
    get rules() {
      return hasBothPrefixes ? levels(prefix, migrating) : plainLevels(prefix, migrating)
    },
    ...(migrating && { settings: { unhead: { migration: {} } } }),
  }
}

/** Each use gets a config of its own, so that one use does not decide for another. */
const configsFor = (prefix: Prefix): Configs => ({
  get recommended() {
    return configFor(prefix, 'recommended')
  },
  get migration() {
    return configFor(prefix, 'migration')
  },
})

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
