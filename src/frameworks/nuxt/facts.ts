import type { Feature, Stack } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { isAtLeast, mayReach } from '../../project/apps/versions.ts'
import { HEAD_CALLS } from '../../read/apis.ts'
import { outlivesPage } from './lasting.ts'
import { nuxtAppOf } from './layers.ts'
import { hasModule } from './modules/table.ts'
import { nuxtPublicFiles } from './public-files.ts'
import { maySupplyScript } from './script-component.ts'
import {
  nuxtDropsOldProps,
  nuxtLacksPlugins,
  nuxtPredatesSeoMeta,
  nuxtVersion,
  releaseBroughtByNuxt,
} from './versions.ts'

/** `import.meta.server` came with Nuxt 3.7, and is undefined before. `process.server` is deprecated since then. */
function serverTestOf({ dependencies }: AppFolder): string {
  const version = nuxtVersion(dependencies)
  return version && !isAtLeast(version, 3, 7) ? 'process.server' : 'import.meta.server'
}

export function factsOf(app: AppFolder): Partial<Stack> {
  const { setting } = nuxtAppOf(app)
  // In a browser Nuxt has one app, which it always finds. A server has one for each request.
  const losesApp = (setting('ssr') ?? true) === true && !setting('experimental', 'asyncContext')
  const brought = once(() => releaseBroughtByNuxt(app.dependencies))
  const hasAutoImports = setting('imports', 'autoImport') !== false
  return {
    unheadReaches: release => mayReach(brought(), release),
    dialect: UNHEAD,
    packages: new Set([...app.packages, 'nuxt']),
    managesHead: true,
    bringsInstance: true,
    headContext: { foundThrough: 'app', serverError: losesApp ? 'nuxt instance unavailable' : undefined },
    // Nuxt has no HTML template.
    showsAllOfLang: true,
    skipsServerCalls: true,
    fetchers: ['useFetch', 'useLazyFetch', 'useAsyncData', 'useLazyAsyncData'],
    outlivesPage: remembered((file: string) => outlivesPage(app, file)),
    serverTest: () => serverTestOf(app),
    publicFiles: () => nuxtPublicFiles(app),
    composablesFrom: '#imports',
    titleTemplateHint: ({ keys }) => `In nuxt.config, set app: { head: { ${keys} } }.`,
    hasAutoImports,
    autoImportSource: name => (hasAutoImports && HEAD_CALLS.has(name) ? '#imports' : undefined),
    predatesSeoMeta: () => nuxtPredatesSeoMeta(nuxtVersion(app.dependencies)),
  }
}

function fillsParams(app: AppFolder): boolean {
  const { setting } = nuxtAppOf(app)
  if (!nuxtLacksPlugins(nuxtVersion(app.dependencies)) || setting('unhead', 'legacy')) return true
  return hasModule(app, row => row.fillsParams)
}

const keepsOldProps = (app: AppFolder): boolean =>
  !nuxtDropsOldProps(nuxtVersion(app.dependencies), nuxtAppOf(app).setting)

const PROVIDED: Partial<Record<Feature, (app: AppFolder) => boolean>> = {
  'template-params': fillsParams,
  'absolute-images': app => hasModule(app, (row, module) => row.resolvesImages?.(module)),
  'ssr-off': app => (nuxtAppOf(app).setting('$production', 'ssr') ?? nuxtAppOf(app).setting('ssr')) === false,
  'old-props': keepsOldProps,
  // Nuxt installs the two plugins together.
  promises: keepsOldProps,
  'script-component': maySupplyScript,
}

/** What Nuxt leaves out, the app may still install in a plugin of its own. */
export function provides(feature: Feature, app: AppFolder): true | undefined {
  return PROVIDED[feature]?.(app) || undefined
}
