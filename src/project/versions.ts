import type { Major } from '../model/stack.ts'
import type { Manifest } from './manifests.ts'
import { foldersUp, isInside, statOf } from '../files/paths.ts'
import { excerptsOf, readOptional } from '../files/read.ts'
import { escapeName } from '../model/pattern.ts'
import { readManifest } from './manifests.ts'

const UNHEAD_PACKAGES = [
  '@unhead/vue',
  '@unhead/react',
  '@unhead/svelte',
  '@unhead/solid-js',
  '@unhead/angular',
  'unhead',
]
const LOCKFILES = ['pnpm-lock.yaml', 'package-lock.json', 'yarn.lock', 'bun.lock']

export interface Dependencies {
  /** The manifest that declares the app's stack. */
  manifest: Manifest
  /** The highest folder that packages are installed in or locked by. */
  top: string
}

type Version = [major: number, minor: number]

/** The lowest version that a range allows. */
function lowest(range: string | undefined): Version | undefined {
  const [, major, minor = '0'] = /^(?:npm:.+@)?[\s^~>=v]*(\d+)(?:\.(\d+))?/.exec(range ?? '') ?? []
  return major ? [Number(major), Number(minor)] : undefined
}

function installed(name: string, { manifest, top }: Dependencies): Manifest | undefined {
  for (const folder of foldersUp(manifest.folder)) {
    const found = isInside(top, folder) ? readManifest(`${folder}/node_modules/${name}`) : undefined
    if (found) return found
  }
  return undefined
}

function declaredRange(name: string, { manifest, top }: Dependencies): string | undefined {
  const range = manifest.dependencies.get(name)
  if (!range?.startsWith('catalog:')) return range
  const catalogs = readOptional(`${top}/pnpm-workspace.yaml`) ?? ''
  const start = Math.max(0, catalogs.indexOf(range === 'catalog:' ? 'catalog:' : ` ${range.slice('catalog:'.length)}:`))
  return new RegExp(`^\\s+['"]?${escapeName(name)}['"]?:\\s*['"]?([^\\s'"]+)`, 'm').exec(catalogs.slice(start))?.[1]
}

/** The major version in the lockfile, if it has only one. */
function lockedMajor(name: string, { top }: Dependencies): number | undefined {
  const pattern = new RegExp(
    `^ +['"/]?${name}[@/](\\d+)\\.|"node_modules/${name}": \\{\\s*"version": "(\\d+)|^"?${name}@.*\\n +version:? "?(\\d+)|\\["${name}@(\\d+)\\.`,
    'gm',
  )
  const lockfile = LOCKFILES.map(file => `${top}/${file}`).find(path => statOf(path)?.isFile())
  const text = lockfile ? excerptsOf(lockfile, name) : ''
  const majors = new Set(Array.from(text.matchAll(pattern), match => Number(match.slice(1).find(Boolean))))
  return majors.size === 1 ? [...majors][0] : undefined
}

export function nuxtVersion(dependencies: Dependencies): Version | undefined {
  if (dependencies.manifest.dependencies.has('nuxt-edge')) return [2, 0]
  return lowest(installed('nuxt', dependencies)?.version) ?? lowest(declaredRange('nuxt', dependencies))
}

/** Nuxt 4.0 to 4.4 left out the plugin for template params. A range that allows a later release does not count. */
export function nuxtLacksParams(dependencies: Dependencies): boolean {
  return /^[=~]?4\.[0-4]\./.test(installed('nuxt', dependencies)?.version ?? declaredRange('nuxt', dependencies) ?? '')
}

// Nuxt moved to unhead 2 in 3.16, and to unhead 3 in 4.5.
function unheadOfNuxt([major, minor]: Version): number {
  return major === 3 ? (minor < 16 ? 1 : 2) : major === 4 && minor < 5 ? 2 : 3
}

function findMajor(dependencies: Dependencies, isNuxt: boolean): number | undefined {
  const declared = dependencies.manifest.dependencies
  const name = UNHEAD_PACKAGES.find(candidate => declared.has(candidate))
  // An app that declares both still runs on the old one until its imports move.
  if (name)
    return (
      lowest(installed(name, dependencies)?.version)?.[0] ??
      lowest(declaredRange(name, dependencies))?.[0] ??
      lockedMajor(name, dependencies)
    )
  if (declared.has('@vueuse/head')) return 1
  if (!isNuxt) return undefined
  const version = nuxtVersion(dependencies)
  return (
    lowest(installed('nuxt', dependencies)?.dependencies.get('@unhead/vue'))?.[0] ??
    lockedMajor('@unhead/vue', dependencies) ??
    (version && unheadOfNuxt(version))
  )
}

/** What is installed, or else what the manifest and the lockfile say will be. */
export function unheadMajor(dependencies: Dependencies, isNuxt: boolean): Major | undefined {
  const major = findMajor(dependencies, isNuxt)
  return major === undefined ? undefined : major <= 1 ? 1 : major === 2 ? 2 : 3
}
