import type { AppFolder } from '../../project/apps/app.ts'
import type { Framework } from '../framework.ts'
import { conventionalPaths, declaredAliases } from './aliases.ts'
import { autoImportsOf } from './auto-imports.ts'
import { componentsOf } from './components.ts'
import { CONFIG_NAME, nuxtAppOf } from './layers.ts'

const PACKAGES = ['nuxt', 'nuxt-edge']

export function isNuxt(app: AppFolder): boolean {
  return app.configFile(CONFIG_NAME) !== undefined || PACKAGES.some(name => app.ownPackages.has(name))
}

/** How every version of Nuxt puts an app together. */
export const appSupport = {
  packages: PACKAGES,
  managesHead: true,
  upgrade: { name: 'nuxt', range: '^4.5.0' },
  parts: app => nuxtAppOf(app).layers.map(layer => layer.root),
  partsFolder: 'layers',
  isSelfContained: true,
  pathsFor: conventionalPaths,
  aliases: declaredAliases,
  outranksTsconfig: true,
  autoImports: autoImportsOf,
  components: componentsOf,
  registersAnyFolder: app => nuxtAppOf(app).layers.some(layer => layer.config.components),
} satisfies Partial<Framework>
