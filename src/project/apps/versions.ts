import type { Major, Release } from '../../model/types/stack.ts'
import type { Manifest } from './manifests.ts'
import { foldersUp, isInside } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'
import { ADAPTERS } from '../../model/types/fix.ts'
import { remembered, rememberedWeakly } from '../../model/utils/remembered.ts'
import { parseYaml } from './lockfile-formats.ts'
import { lockfileOf } from './lockfiles.ts'
import { readManifest } from './manifests.ts'
import { settingAt } from './static-config.ts'

// `3.13.2`, `^4.1`, `>=2` or `npm:other@~3.5.0`.
const RANGE_START = /^(?:npm:.+@)?([\s^~>=v]*)(\d+)(?:\.(\d+))?(?:\.(\d+))?/

export interface Dependencies {
  /** The manifest that declares the app's stack. */
  manifest: Manifest
  /** The highest folder that packages are installed in or locked by. */
  top: string
}

export type VersionSource = 'installed' | 'lockfile' | 'manifest' | 'catalog'

export interface Version {
  major: number
  minor: number
  /** It is only the lowest that a range allows: an install may give a later minor release. */
  orLater: boolean
  /** The highest release that an install may give, with `Infinity` for a part that is left open. */
  newest: Release
  source?: VersionSource
}

// `>=2` or `^2 || ^3`.
const ALLOWS_LATER_MAJOR = /[>|]/

export function parseVersion(range = ''): Version | undefined {
  const [, operator = '', major, minor, patch] = RANGE_START.exec(range) ?? []
  if (!major) return undefined
  const orLater = minor === undefined || /[\^>]/.test(operator)
  const isExact = !orLater && patch !== undefined && !operator.includes('~')
  const newest: Release = [
    ALLOWS_LATER_MAJOR.test(range) && !range.includes('<') ? Infinity : Number(major),
    orLater ? Infinity : Number(minor),
    isExact ? Number(patch) : Infinity,
  ]
  return { major: Number(major), minor: Number(minor ?? 0), orLater, newest }
}

/** Whether the version is that release or a later one, or an install may make it so. An unknown one may. */
export function mayReach(version: Version | undefined, release: Release): boolean {
  if (!version) return true
  const { newest } = version
  const differing = newest.findIndex((part, index) => part !== release[index])
  return (newest[differing] ?? 0) >= (release[differing] ?? 0)
}

function readFrom(source: VersionSource, range: string | undefined): Version | undefined {
  const version = parseVersion(range)
  return version && { ...version, source }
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

function readVersion(name: string, dependencies: Dependencies): Version | undefined {
  const present = readFrom('installed', installed(name, dependencies)?.version)
  if (present) return present
  const { manifest, top } = dependencies
  const range = manifest.dependencies.get(name)
  if (range === undefined) return undefined
  const locked = readFrom('lockfile', lockfileOf(dependencies)?.versionFor(name, manifest))
  const catalog = /^catalog:(.*)/.exec(range)
  if (catalog) return locked ?? readFrom('catalog', catalogRange(name, catalog[1] || 'default', top))
  const lowest = readFrom('manifest', range)
  if (!locked || !lowest) return locked ?? lowest
  // A lockfile that the manifest has left behind is written anew by the next install.
  const allowsLaterMajor = ALLOWS_LATER_MAJOR.test(range)
  const isStale = !isAtLeast(locked, lowest.major, lowest.minor) || (locked.major > lowest.major && !allowsLaterMajor)
  return isStale ? lowest : locked
}

const versionsIn = rememberedWeakly((dependencies: Dependencies) =>
  remembered((name: string) => readVersion(name, dependencies)),
)

/** What is installed, or else what the lockfile says will be, or else the lowest that the manifest allows. */
export function versionOf(name: string, dependencies: Dependencies): Version | undefined {
  return versionsIn(dependencies)(name)
}

export function asMajor(major: number | undefined): Major | undefined {
  if (major === undefined) return undefined
  if (major <= 1) return 1
  return major === 2 ? 2 : 3
}

/** The version of the unhead that the app's own dependencies give it. */
export function declaredUnheadVersion(dependencies: Dependencies): Version | undefined {
  const declared = dependencies.manifest.dependencies
  const adapter = ADAPTERS.find(name => declared.has(name))
  if (adapter) return versionOf(adapter, dependencies)
  if (declared.has('@vueuse/head')) return readFrom('manifest', '^1')
  return declared.has('unhead') ? versionOf('unhead', dependencies) : undefined
}

export function declaredUnhead(dependencies: Dependencies): Major | undefined {
  return asMajor(declaredUnheadVersion(dependencies)?.major)
}
