import type { Dependencies, Version } from '../../project/apps/versions.ts'
import { lockfileOf } from '../../project/apps/lockfiles.ts'
import { installed, isAtLeast, parseVersion, versionOf } from '../../project/apps/versions.ts'

export function nuxtVersion(dependencies: Dependencies): Version | undefined {
  if (dependencies.manifest.dependencies.has('nuxt-edge')) return parseVersion('^2')
  return versionOf('nuxt', dependencies)
}

// Nuxt moved to unhead 2 in 3.16, and to unhead 3 in 4.5.
function unheadOfNuxt(version: Version): number {
  if (isAtLeast(version, 4, 5)) return 3
  return isAtLeast(version, 3, 16) ? 2 : 1
}

/** Nuxt runs on its own copy, whatever else the app declares. */
export function broughtByNuxt(dependencies: Dependencies): number | undefined {
  const brought = parseVersion(installed('nuxt', dependencies)?.dependencies.get('@unhead/vue'))
  if (brought) return brought.major
  const version = nuxtVersion(dependencies)
  if (version && !version.orLater) return unheadOfNuxt(version)
  const lockedVersions = lockfileOf(dependencies)?.versionsOf('@unhead/vue')
  const locked = new Set(lockedVersions?.map(each => parseVersion(each)?.major))
  if (locked.size === 1) return [...locked][0]
  const declared = versionOf('@unhead/vue', dependencies)?.major
  if (!version) return declared
  // Within its major version, Nuxt has moved on by one unhead at most.
  const latest = unheadOfNuxt({ ...version, minor: Infinity })
  return declared === latest ? latest : unheadOfNuxt(version)
}

/** The exact release of Nuxt's unhead where an install or a lockfile tells it, and else the range that Nuxt allows. */
export function releaseBroughtByNuxt(dependencies: Dependencies): Version | undefined {
  const major = broughtByNuxt(dependencies)
  const present = installed('@unhead/vue', dependencies)?.version
  const locked = lockfileOf(dependencies)?.versionsOf('@unhead/vue') ?? []
  const exact = [present, ...locked].map(each => parseVersion(each))
  const pinned = exact.find(version => version?.major === major)
  if (pinned) return pinned
  const nuxt = nuxtVersion(dependencies)
  return parseVersion(`^${nuxt?.orLater ? unheadOfNuxt({ ...nuxt, minor: Infinity }) : major}`)
}

/** Nuxt 3.0 supplies only `useHead`, and 3.3 is the first on unhead 1.1. A range counts as its lowest version. */
export function nuxtPredatesSeoMeta(version: Version | undefined): boolean {
  return version !== undefined && !isAtLeast(version, 3, 3)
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
