import { lazyPackage } from '../../files/load.ts'
import { relativeTo, statOf } from '../../files/paths.ts'
import { excerptsOf, readOptional } from '../../files/read.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { settingAt } from './static-config.ts'

const yaml = lazyPackage<typeof import('yaml')>('yaml')

/** A package as one folder of a workspace asks for it. */
export interface Request {
  name: string
  /** Absent for a package that another one brings. */
  range?: string
  folder: string
  /** The folder of the lockfile. */
  top: string
}

interface Lockfile {
  name: string
  /** Matches each version of a package. Most lockfiles have one, and then megabytes need not be parsed. */
  mention: (name: string) => string
  /** Tells which of several versions the folder gets. */
  choose?: (text: string, request: Request) => unknown
}

const VERSION = String.raw`(\d+\.\d+\.\d+)`

/** What a YAML text holds. One that is broken tells nothing. */
export function parseYaml(text: string): unknown {
  return yaml().parseAllDocuments(text, { logLevel: 'silent', merge: true }).findLast(isWhole)?.toJS()
}

const isWhole = (document: { errors: unknown[] }): boolean => document.errors.length === 0

function inPnpmLock(text: string, { name, folder, top }: Request): unknown {
  // What each folder gets stands before the long list of packages.
  const packagesAt = text.lastIndexOf('\npackages:')
  const lock = parseYaml(packagesAt < 0 ? text : text.slice(0, packagesAt))
  const importer = settingAt(lock, 'importers', relativeTo(top, folder) || '.') ?? lock
  const entry = settingAt(importer, 'dependencies', name) ?? settingAt(importer, 'devDependencies', name)
  return settingAt(entry, 'version') ?? entry
}

function inNpmLock(text: string, { name, folder, top }: Request): unknown {
  const packages = settingAt(JSON.parse(text), 'packages')
  const nested = settingAt(packages, `${relativeTo(top, folder)}/node_modules/${name}`)
  return settingAt(nested ?? settingAt(packages, `node_modules/${name}`), 'version')
}

/** Yarn 1 has a format of its own. Like later ones, it heads each entry with the ranges that lead to it. */
function inYarnLock(text: string, { name, range = '' }: Request): unknown {
  // `nuxt@^3.0.0, nuxt@^3.2.0:` or `"nuxt@npm:^3.0.0":`, with the version on the next line.
  const heading = String.raw`^(?:\S.*, )?"?${escapeName(name)}@(?:npm:)?${escapeName(range)}[",:].*`
  return new RegExp(String.raw`${heading}\r?\n +version:? "?${VERSION}`, 'm').exec(text)?.[1]
}

const LOCKFILES: Lockfile[] = [
  // `  nuxt@3.13.2:` or `  /nuxt/3.13.2:`.
  { name: 'pnpm-lock.yaml', mention: name => `^ +['"/]*${name}[@/]${VERSION}`, choose: inPnpmLock },
  {
    name: 'package-lock.json',
    // `"node_modules/nuxt": { "version": "3.13.2"`.
    mention: name => String.raw`node_modules/${name}": \{\s*"version": "${VERSION}`,
    choose: inNpmLock,
  },
  {
    name: 'yarn.lock',
    // `nuxt@^3.0.0:`, then `  version "3.13.2"`.
    mention: name => String.raw`^"?${name}@.*\r?\n +version:? "?${VERSION}`,
    choose: inYarnLock,
  },
  // `["nuxt@3.13.2"`.
  { name: 'bun.lock', mention: name => String.raw`\["${name}@${VERSION}` },
]

export function lockfileIn(top: string): Lockfile | undefined {
  return LOCKFILES.find(({ name }) => statOf(`${top}/${name}`)?.isFile())
}

/** Every version of the package that the lockfile has, whoever asks for it. */
export function lockedVersions(name: string, top: string): string[] {
  const lockfile = lockfileIn(top)
  if (!lockfile) return []
  const mention = new RegExp(lockfile.mention(escapeName(name)), 'gm')
  const excerpts = excerptsOf(`${top}/${lockfile.name}`, name)
  return [...new Set(Array.from(excerpts.matchAll(mention), ([, version = '']) => version))]
}

/** The version that an install will give the folder. */
export function lockedVersion(request: Request): string | undefined {
  const versions = lockedVersions(request.name, request.top)
  const lockfile = lockfileIn(request.top)
  if (versions.length < 2 || !lockfile) return versions[0]
  try {
    const chosen = lockfile.choose?.(readOptional(`${request.top}/${lockfile.name}`) ?? '', request)
    return typeof chosen === 'string' ? chosen : undefined
  } catch {
    // A lockfile in the middle of a merge tells nothing.
    return undefined
  }
}
