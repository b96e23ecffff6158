import { lazyPackage } from '../../files/load.ts'
import { nameOf } from '../../files/paths.ts'
import { groupBy } from '../../model/utils/group.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { once } from '../../model/utils/remembered.ts'
import { isRecord } from './manifests.ts'
import { settingAt } from './static-config.ts'

const yaml = lazyPackage<typeof import('yaml')>('yaml')

/** A package as one folder of a workspace asks for it. */
export interface Asked {
  name: string
  range: string
  /** The folder from that of the lockfile, or `''` for the same. */
  path: string
  /** The name in the folder's manifest. */
  packageName: string | undefined
}

/** What a lockfile says, whichever package manager wrote it. */
export interface Locks {
  /** Whether any of it was understood. */
  isKnownFormat: boolean
  /** The versions of a package, whoever asks for it. */
  versionsOf: (name: string) => string[]
  /** Tells which of several versions a folder gets. */
  choose?: (asked: Asked) => string | undefined
}

const VERSION = String.raw`(\d+\.\d+\.\d+)`
/** The `3.1.0` of `3.1.0(vue@3.5.0)`, `npm:nuxt@3.1.0`, `/nuxt/3.1.0_vue@3.5.0` or `mirror.example/nuxt/3.1.0`. */
const VERSION_IN_REFERENCE = new RegExp(String.raw`(?:^|[@/])${VERSION}(?=$|[-+(_])`)

function versionIn(reference: unknown): string | undefined {
  return typeof reference === 'string' ? VERSION_IN_REFERENCE.exec(reference)?.[1] : undefined
}

function versionsMatching(pattern: string, text: string): string[] {
  return Array.from(text.matchAll(new RegExp(pattern, 'gm')), ([, version = '']) => version)
}

/** What a YAML text holds. One that is broken tells nothing. */
export function parseYaml(text: string): unknown {
  // The check for repeated keys takes time by the square of their number.
  const documents = yaml().parseAllDocuments(text, { logLevel: 'silent', merge: true, uniqueKeys: false })
  return documents.findLast(document => document.errors.length === 0)?.toJS()
}

/** Version 1 nests `dependencies`. Later ones list `packages` by their paths. */
export function npmLocks(text: string): Locks {
  const lock: unknown = JSON.parse(text)
  const byPath = new Map<string, unknown>()
  const addNested = (owner: unknown, prefix: string): void => {
    const dependencies = settingAt(owner, 'dependencies')
    for (const [name, entry] of isRecord(dependencies) ? Object.entries(dependencies) : []) {
      byPath.set(`${prefix}node_modules/${name}`, entry)
      addNested(entry, `${prefix}node_modules/${name}/`)
    }
  }
  const packages = settingAt(lock, 'packages')
  if (isRecord(packages)) for (const [path, entry] of Object.entries(packages)) byPath.set(path, entry)
  else addNested(lock, '')

  const versionAt = (path: string): string | undefined => versionIn(settingAt(byPath.get(path), 'version'))
  return {
    isKnownFormat: byPath.size > 0,
    versionsOf: name =>
      [...byPath.keys()].filter(path => path.endsWith(`node_modules/${name}`)).flatMap(path => versionAt(path) ?? []),
    choose({ name, path }) {
      const folders = path.split('/').filter(Boolean)
      const placeAt = (depth: number): string => [...folders.slice(0, depth), 'node_modules', name].join('/')
      const places = Array.from({ length: folders.length + 1 }, (_, depth) => placeAt(depth))
      return versionAt(places.findLast(place => byPath.has(place)) ?? placeAt(0))
    },
  }
}

const PNPM_GROUPS = ['dependencies', 'devDependencies', 'optionalDependencies']

/** Most lockfiles have one version of a package, and then megabytes of YAML need not be parsed. */
export function pnpmLocks(text: string): Locks {
  const importers = once(() => {
    // What each folder gets stands before the long list of packages.
    const packagesAt = text.lastIndexOf('\npackages:')
    return parseYaml(packagesAt < 0 ? text : text.slice(0, packagesAt + 1))
  })
  return {
    isKnownFormat: text.includes('lockfileVersion'),
    // `  nuxt@3.13.2:` in version 9, `  /nuxt@3.13.2:` in 6 and `  /nuxt/3.13.2:` in 5.
    versionsOf: name => versionsMatching(String.raw`^ +['"/]*${escapeName(name)}[@/]${VERSION}`, text),
    choose({ name, path }) {
      // Before version 9, a lockfile of one package has no `importers`.
      const importer = settingAt(importers(), 'importers', path || '.') ?? importers()
      const entry = PNPM_GROUPS.map(group => settingAt(importer, group, name)).find(Boolean)
      return versionIn(settingAt(entry, 'version') ?? entry)
    },
  }
}

/**
 * `nuxt@^3.0.0, nuxt@^3.2.0:` or `"nuxt@npm:^3.0.0":`, with the version on the next line.
 * YAML writes a very long key as `? key`, with the colon on the next line.
 */
const YARN_ENTRY = new RegExp(String.raw`^(?:\? )?([^\s#].*?):?\n(?: +name .*\n)?[: ] +version:? "?${VERSION}`, 'gm')
/** The name and the range of `@unhead/vue@^2.0.0` or `@unhead/vue@npm:^2.0.0`. */
const YARN_DESCRIPTOR = /^(@?[^@]+)@(?:npm:)?(.*)/

/** Yarn 1 has a format of its own. Like later ones, it heads each entry with the ranges that lead to it. */
export function yarnLocks(text: string): Locks {
  const entries = [...text.matchAll(YARN_ENTRY)].flatMap(([, heading = '', version = '']) =>
    heading.split(', ').map(descriptor => {
      const [, name = '', range] = YARN_DESCRIPTOR.exec(descriptor.replaceAll('"', '')) ?? []
      return { name, range, version }
    }),
  )
  const byName = groupBy(entries, entry => entry.name)
  return {
    isKnownFormat: entries.length > 0,
    versionsOf: name => byName.get(name)?.map(entry => entry.version) ?? [],
    choose: ({ name, range }) => byName.get(name)?.find(entry => entry.range === range.replace(/^npm:/, ''))?.version,
  }
}

/** `"nuxt": ["nuxt@3.13.2"`, or `"shop/nuxt": [` for the copy that only the package `shop` gets. */
const BUN_ENTRY = new RegExp(String.raw`"([^"\s]+)"\s*:\s*\[\s*"(@?[^"@]+)@${VERSION}`, 'g')

export function bunLocks(text: string): Locks {
  const entries = [...text.matchAll(BUN_ENTRY)].map(([, key, name, version = '']) => ({ key, name, version }))
  const byKey = new Map(entries.map(({ key, version }) => [key, version]))
  return {
    isKnownFormat: entries.length > 0,
    versionsOf: name => entries.filter(entry => entry.name === name).map(entry => entry.version),
    choose: ({ name, path, packageName }) =>
      (path === '' ? undefined : byKey.get(`${packageName}/${name}`)) ?? byKey.get(name),
  }
}

/** `bun.lockb` is binary, but it spells the address of each package: `…/@unhead/vue/-/vue-2.0.8.tgz`. */
export function binaryBunLocks(text: string): Locks {
  return {
    isKnownFormat: text.includes('.tgz'),
    versionsOf(name) {
      const file = escapeName(`/${name}/-/${nameOf(name)}-`)
      // The lookbehind keeps `@unhead/vue` from counting as `vue`.
      return versionsMatching(String.raw`${file}(?<!/@[\w.-]+${file})${VERSION}`, text)
    },
  }
}
