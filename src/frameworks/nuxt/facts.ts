import type { Feature, Stack } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { HEAD_CALLS } from '../../read/apis.ts'
import { nuxtAppOf } from './layers.ts'
import { FILLS_PARAMS, SEO_UTILS, SETS_LANG } from './modules.ts'
import { nuxtDropsOldProps, nuxtLacksPlugins, nuxtVersion } from './versions.ts'

export function factsOf(app: AppFolder): Partial<Stack> {
  const { setting, modules, remoteLayers } = nuxtAppOf(app)
  // In a browser Nuxt has one app, which it always finds. A server has one for each request.
  const losesApp = (setting('ssr') ?? true) === true && !setting('experimental', 'asyncContext')
  return {
    dialect: UNHEAD,
    packages: new Set([...app.packages, 'nuxt']),
    managesHead: true,
    bringsInstance: true,
    headContext: { foundThrough: 'app', serverError: losesApp ? 'nuxt instance unavailable' : undefined },
    // Nuxt has no HTML template.
    showsAllOfLang: ![...modules, ...remoteLayers].some(name => SETS_LANG.test(name)),
    skipsServerCalls: true,
    serverTest: () => 'import.meta.server',
    composablesFrom: '#imports',
    titleTemplateHint: ({ keys }) => `In nuxt.config, set app: { head: { ${keys} } }.`,
    autoImports: name => HEAD_CALLS.has(name) && setting('imports', 'autoImport') !== false,
  }
}

function fillsParams(app: AppFolder): boolean {
  const { setting, modules } = nuxtAppOf(app)
  if (!nuxtLacksPlugins(nuxtVersion(app.dependencies)) || setting('unhead', 'legacy')) return true
  return modules.some(name => FILLS_PARAMS.test(name))
}

function resolvesUrls(app: AppFolder): boolean {
  const { modules, remoteLayers } = nuxtAppOf(app)
  return SEO_UTILS.some(name => modules.includes(name) || remoteLayers.includes(name) || app.packages.has(name))
}

const keepsOldProps = (app: AppFolder): boolean =>
  !nuxtDropsOldProps(nuxtVersion(app.dependencies), nuxtAppOf(app).setting)

const PROVIDED: Partial<Record<Feature, (app: AppFolder) => boolean>> = {
  'template-params': fillsParams,
  'canonical-plugin': resolvesUrls,
  'old-props': keepsOldProps,
}

/** What Nuxt leaves out, the app may still install in a plugin of its own. */
export function provides(feature: Feature, app: AppFolder): true | undefined {
  return PROVIDED[feature]?.(app) || undefined
}
