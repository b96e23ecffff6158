import type { Alias, AppFolder } from '../../project/apps/app.ts'
import { readStaticValue, settingAt } from '../../project/apps/static-config.ts'
import { aliasesIn, fromRoot } from '../../project/graph/aliases.ts'
import { calleeName } from '../../syntax/script/tree.ts'

/** The aliases that `gatsby-node` gives to `setWebpackConfig`. */
export function webpackAliases({ root, configFile, modules }: AppFolder): Alias[] {
  const file = configFile('gatsby-node')
  if (!file) return []
  const calls = modules.at(file).scopes.calls.filter(call => calleeName(call) === 'setWebpackConfig')
  const configs = calls.flatMap(({ arguments: [config] }) => (config ? [readStaticValue(config, file, modules)] : []))
  return configs.flatMap(config => aliasesIn(settingAt(config, 'resolve', 'alias'), fromRoot(root)))
}
