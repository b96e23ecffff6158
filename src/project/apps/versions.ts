import type { Major } from '../../model/types/stack.ts'
import type { Manifest } from './manifests.ts'
import { foldersUp, isInside } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'
import { lockedVersion, lockedVersions, parseYaml } from './lockfiles.ts'
import { readManifest } from './manifests.ts'
import { settingAt } from './static-config.ts'

const ADAPTERS = ['@unhead/vue', '@unhead/react', '@unhead/svelte', '@unhead/solid-js', '@unhead/angular']
// `3.13.2`, `^4.1`, `>=2` or `npm:other@~3.5.0`.
const RANGE_START = /^(?:npm:.+@)?([\s^~>=v]*)(\d+)(?:\.(\d+))?/

export interface Dependencies {
  /** The manifest that declares the app's stack. */
  manifest: Manifest
  /** The highest folder that packages are installed in or locked by. */
  top: string
}

export interface Version {
  major: number
  minor: number
  /** It is only the lowest that a range allows: an install may give a later minor release. */
  orLater: boolean
}

export function parseVersion(range: string | undefined): Version | undefined {
  const [, operator = '', major, minor] = RANGE_START.exec(range ?? '') ?? []
  if (!major) return undefined
  return { major: Number(major), minor: Number(minor ?? 0), orLater: minor === undefined || /[\^>]/.test(operator) }
}

export function isAtLeast(version: Version, major: number, minor: number): boolean {
  return version.major > major || (version.major === major && version.minor >= minor)
}

export function installed(name: string, { manifest, top }: Dependencies): Manifest | undefined {
  for (const folder of foldersUp(manifest.folder)) {
    const found = isInside(top, folder) ? readManifest(`${folder}/node_modules/${name}`) : undefined
    if (found) return found
  }
  return undefined
}

/** pnpm keeps catalogs in its workspace file, Yarn in its settings, and Bun in the root manifest. */
function catalogRange(name: string, catalog: string, top: string): string | undefined {
  for (const file of ['pnpm-workspace.yaml', '.yarnrc.yml', 'package.json']) {
    const settings = parseYaml(readOptional(`${top}/${file}`) ?? '')
    for (const owner of [settings, settingAt(settings, 'workspaces')]) {
      const inDefault = catalog === 'default' ? settingAt(owner, 'catalog', name) : undefined
      const range = inDefault ?? settingAt(owner, 'catalogs', catalog, name)
      if (typeof range === 'string' || typeof range === 'number') return String(range)
    }
  }
  return undefined
}

/** What is installed, or else what the lockfile says will be, or else the lowest that the manifest allows. */
export function versionOf(name: string, dependencies: Dependencies): Version | undefined {
  const present = parseVersion(installed(name, dependencies)?.version)
  if (present) return present
  const { manifest, top } = dependencies
  const range = manifest.dependencies.get(name)
  if (range === undefined) return undefined
  const locked = parseVersion(lockedVersion({ name, range, folder: manifest.folder, top }))
  const catalog = /^catalog:(.*)/.exec(range)
  if (catalog) return locked ?? parseVersion(catalogRange(name, catalog[1] || 'default', top))
  const lowest = parseVersion(range)
  if (!locked || !lowest) return locked ?? lowest
  // A lockfile that the manifest has left behind is written anew by the next install.
  const allowsLaterMajor = /[>|]/.test(range)
  const isStale = !isAtLeast(locked, lowest.major, lowest.minor) || (locked.major > lowest.major && !allowsLaterMajor)
  return isStale ? lowest : locked
}

export function nuxtVersion(dependencies: Dependencies): Version | undefined {
  if (dependencies.manifest.dependencies.has('nuxt-edge')) return { major: 2, minor: 0, orLater: true }
  return versionOf('nuxt', dependencies)
}

// Nuxt moved to unhead 2 in 3.16, and to unhead 3 in 4.5.
function unheadOfNuxt(version: Version): number {
  if (isAtLeast(version, 4, 5)) return 3
  return isAtLeast(version, 3, 16) ? 2 : 1
}

/** Nuxt runs on its own copy, whatever else the app declares. */
function broughtByNuxt(dependencies: Dependencies): number | undefined {
  const brought = parseVersion(installed('nuxt', dependencies)?.dependencies.get('@unhead/vue'))
  if (brought) return brought.major
  const version = nuxtVersion(dependencies)
  if (version && !version.orLater) return unheadOfNuxt(version)
  const locked = new Set(lockedVersions('@unhead/vue', dependencies.top).map(each => parseVersion(each)?.major))
  if (locked.size === 1) return [...locked][0]
  const declared = versionOf('@unhead/vue', dependencies)?.major
  if (!version) return declared
  // Within its major version, Nuxt has moved on by one unhead at most.
  const latest = unheadOfNuxt({ ...version, minor: Infinity })
  return declared === latest ? latest : unheadOfNuxt(version)
}

function declaredMajor(dependencies: Dependencies): number | undefined {
  const declared = dependencies.manifest.dependencies
  const adapter = ADAPTERS.find(name => declared.has(name))
  if (adapter) return versionOf(adapter, dependencies)?.major
  if (declared.has('@vueuse/head')) return 1
  return declared.has('unhead') ? versionOf('unhead', dependencies)?.major : undefined
}

/** The version of the unhead that the app runs on. */
export function unheadMajor(dependencies: Dependencies, isNuxt: boolean): Major | undefined {
  const major = isNuxt ? broughtByNuxt(dependencies) : declaredMajor(dependencies)
  if (major === undefined) return undefined
  return major <= 1 ? 1 : major === 2 ? 2 : 3
}

/** Nuxt 4.0 to 4.4 left out unhead's legacy plugins. A range that allows a later release does not count. */
export function nuxtLacksPlugins(version: Version | undefined): boolean {
  return version !== undefined && !version.orLater && version.major === 4 && version.minor < 5
}

/**
 * Whether Nuxt leaves out the plugin that keeps `hid`, `children` and `body` working.
 * A range that nothing pins counts as its lowest version, which the app claims to run on.
 */
export function nuxtDropsOldProps(version: Version | undefined, setting: (...path: string[]) => unknown): boolean {
  if (!version) return false
  const compatibility = setting('future', 'compatibilityVersion')
  if (isAtLeast(version, 4, 5)) return compatibility === 5
  if (setting('unhead', 'legacy')) return false
  return version.major === 4 || (isAtLeast(version, 3, 16) && compatibility === 4)
}
