import type { ConfigChoice } from '../../../engine/config/config.ts'
import type { ComparedSide, SideKind, SideOptions } from '../types.ts'
import type { CrawlLimits } from './site.ts'
import { loadSettings } from '../../../engine/config/load.ts'
import { shownAddress } from '../../../files/address.ts'
import { absolute, isFolder, realPathOf } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { readManifest } from '../../../project/apps/manifests.ts'
import { isErrorPage } from '../address.ts'

const STARTS_AS_URL = /^https?:/i

/** A folder is source if its package.json names packages. The one that a build writes, as in `.next`, names none. */
export function kindOf(name: string, root: string): SideKind {
  if (STARTS_AS_URL.test(name)) return 'site'
  const folder = absolute(root, name)
  if (!isFolder(folder))
    throw new Failure(
      'no-match',
      `"${shownAddress(name)}" is not a folder, or a URL that starts with http:// or https://.`,
    )
  const manifest = readManifest(folder)
  return manifest && (manifest.dependencies.size > 0 || manifest.hasWorkspaces || manifest.fault) ? 'source' : 'build'
}

export interface OpenSideOptions extends SideOptions, CrawlLimits {
  config?: ConfigChoice
}

// The code for each kind is loaded on demand, so that two builds are compared without the parsers of source.
async function sideOf(options: OpenSideOptions): Promise<ComparedSide> {
  const { name, root, config } = options
  const kind = kindOf(name, root)
  if (kind === 'site') return (await import('./site.ts')).siteSide(options, options)
  const folder = realPathOf(absolute(root, name))
  if (kind === 'build') return (await import('./build.ts')).buildSide(folder, options)
  const settings = loadSettings(folder, config && absolute(root, config))
  return (await import('./source.ts')).sourceSide(folder, settings, options)
}

/** Lists the pages of one side. Throws if it has none. */
export async function openSide(options: OpenSideOptions): Promise<ComparedSide> {
  const side = await sideOf(options)
  if (side.patterns.length === 0 && side.addresses.every(isErrorPage))
    throw new Failure('no-pages', `"${side.name}" has no pages, apart from those for errors.`)
  return side
}
