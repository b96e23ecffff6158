import type { Asked, Locks } from './lockfile-formats.ts'
import type { Manifest } from './manifests.ts'
import { readFileSync } from 'node:fs'
import { decode } from '../../files/decode.ts'
import { noteLook } from '../../files/looks.ts'
import { folderOf, foldersUp, isFile, isInside, relativeTo } from '../../files/paths.ts'
import { causeOf } from '../../files/read.ts'
import { rememberedUntilChanged } from '../../files/stamps.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { binaryBunLocks, bunLocks, npmLocks, pnpmLocks, yarnLocks } from './lockfile-formats.ts'

const BINARY_NAME = 'bun.lockb'

/** Of several in one folder, the first counts. */
const FORMATS: [name: string, read: (text: string) => Locks][] = [
  ['pnpm-lock.yaml', pnpmLocks],
  ['npm-shrinkwrap.json', npmLocks],
  ['package-lock.json', npmLocks],
  ['yarn.lock', yarnLocks],
  ['bun.lock', bunLocks],
  [BINARY_NAME, binaryBunLocks],
]

/** Who asks a lockfile: a manifest, and the highest folder whose lockfile may cover it. */
interface Asker {
  manifest: Manifest
  top: string
}

export class Lockfile {
  readonly path: string
  private readonly folder: string
  private readonly format: (text: string) => Locks

  /** With `\n` for every line break. Throws the cause if the file holds no text. */
  readonly text = once((): string => {
    let bytes
    noteLook(this.path)
    try {
      bytes = readFileSync(this.path)
    } catch (error) {
      throw new Error(`${causeOf(error)}.`, { cause: error })
    }
    if (this.path.endsWith(BINARY_NAME)) return bytes.toString('latin1')
    const decoded = decode(bytes)
    if (!decoded) throw new Error('it is not text.')
    return decoded.text.replace(/\r\n?/g, '\n')
  })

  /** Undefined for a file that is broken, as in the middle of a merge. */
  private readonly locks = once((): Locks | undefined => {
    try {
      return this.format(this.text())
    } catch {
      return undefined
    }
  })

  /** Every version of the package, whoever asks for it. */
  readonly versionsOf = remembered((name: string): string[] => [...new Set(this.locks()?.versionsOf(name))])

  constructor(path: string, format: (text: string) => Locks) {
    this.path = path
    this.folder = folderOf(path)
    this.format = format
  }

  /** The version that an install will give the manifest's folder. */
  versionFor(name: string, manifest: Manifest): string | undefined {
    const asked: Asked = {
      name,
      range: manifest.dependencies.get(name) ?? '',
      path: relativeTo(this.folder, manifest.folder),
      packageName: manifest.name,
    }
    const versions = this.versionsOf(name)
    const only = versions.length === 1 ? versions[0] : undefined
    // An alias is locked under the name of the package that it stands for.
    const isAlias = asked.range.startsWith('npm:')
    return only !== undefined && !isAlias ? only : (this.locks()?.choose?.(asked) ?? only)
  }

  /** Why the file gives no version for the package, unless that is because it lacks the package. */
  whyNoVersion(name: string, manifest: Manifest): string | undefined {
    if (this.versionFor(name, manifest) !== undefined) return undefined
    if (this.versionsOf(name).length > 1)
      return `it has several versions of ${name}, and which is the app's is not known.`
    return !this.locks()?.isKnownFormat && this.text().includes(name) ? 'its format is not known.' : undefined
  }
}

/** All apps of a monorepo ask the same file, so the latest of each format is kept until it changes. */
const OPENERS = FORMATS.map(([name, format]) => ({
  name,
  open: rememberedUntilChanged((path: string) => {
    noteLook(path)
    return new Lockfile(path, format)
  }, 1),
}))

/** The lockfile of the workspace, or else of a package in it that keeps its own. */
export function lockfileOf({ manifest, top }: Asker): Lockfile | undefined {
  const folders = [...foldersUp(manifest.folder)].filter(folder => isInside(top, folder))
  for (const folder of folders.reverse()) {
    const found = OPENERS.find(({ name }) => isFile(`${folder}/${name}`))
    if (found) return found.open(`${folder}/${found.name}`)
  }
  return undefined
}
