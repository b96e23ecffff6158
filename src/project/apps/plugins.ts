import type { Feature } from '../../model/types/stack.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { AppFolder } from './app.ts'
import { isTestFile } from '../../files/test-files.ts'
import { installsPlugin, usesInstaller } from '../../read/usage/plugins.ts'

interface PluginSigns {
  /** The plugin, and the lists and plugins that bring it. */
  names: string[]
  /** A function that installs it, and a word that each file with a call of it has. */
  installer?: { word: string; is: (origin: Origin) => boolean }
}

// `unhead/legacy` or `@unhead/vue/legacy`.
const LEGACY_MODULE = /^@?unhead(?:\/\w+)?\/legacy$/
// `createHead` or `createServerHead`.
const CREATOR = /^create\w*Head$/

const LEGACY_HEAD: PluginSigns['installer'] = {
  word: '/legacy',
  is: ({ name, source = '' }) => CREATOR.test(name) && LEGACY_MODULE.test(source),
}

const PLUGINS: Partial<Record<Feature, PluginSigns>> = {
  'canonical-plugin': { names: ['CanonicalPlugin'] },
  'template-params': {
    names: ['TemplateParamsPlugin', 'UnheadSchemaOrg', 'SchemaOrgUnheadPlugin', 'legacyPlugins'],
    installer: { word: 'useSchemaOrg', is: ({ name }) => name === 'useSchemaOrg' },
  },
  'alias-sorting': { names: ['AliasSortingPlugin', 'legacyPlugins'] },
  promises: { names: ['PromisesPlugin', 'legacyPlugins'], installer: LEGACY_HEAD },
  'old-props': { names: ['DeprecationsPlugin', 'legacyPlugins'], installer: LEGACY_HEAD },
}

/** Whether the app's own code installs the plugin. Undefined for a feature that is no plugin of unhead. */
export function installs(app: AppFolder, feature: Feature): boolean | undefined {
  const signs = PLUGINS[feature]
  if (!signs) return undefined
  const { names, installer } = signs
  const words = new RegExp([...names, ...(installer ? [installer.word] : [])].join('|'))
  return app.filesWorthParsing(words).some(file => {
    if (isTestFile(file, app.root)) return false
    const module = app.modules.at(file)
    // What did not parse may install anything.
    if (module.errors.length > 0) return true
    return installsPlugin(module, names) || (installer !== undefined && usesInstaller(module, installer.is))
  })
}
