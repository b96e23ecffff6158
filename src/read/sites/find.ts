import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { SiteReader } from './reader.ts'
import type { DirectSite, Site } from './site.ts'
import { callSites } from './calls.ts'
import { componentSites } from './components.ts'
import { strayMethodSites } from './methods.ts'
import { straySites } from './strays.ts'
import { importedWrapperSites, localWrapperSites } from './wrappers.ts'

function frameworkSites(module: Module, linker: Linker, readers: readonly SiteReader[]): Site[] {
  const sites: DirectSite[] = []
  for (const reader of readers) {
    const taken = new Set(sites.map(site => site.span.start))
    sites.push(...(reader.sites?.(module, linker, sites) ?? []).filter(site => !taken.has(site.span.start)))
  }
  return sites
}

const isInTemplate = (site: Site): boolean => site.kind === 'component' || (site.kind === 'markup' && !site.node)

/** Every site of the file, in the order that they run: the script, then the template. */
export function findSites(module: Module, linker: Linker, readers: readonly SiteReader[]): Site[] {
  const own = [
    ...callSites(module, linker),
    ...frameworkSites(module, linker, readers),
    ...componentSites(module, linker),
  ]
  const read = own.concat(importedWrapperSites(module, linker, own))
  const all = read.concat(straySites(module, linker, read), strayMethodSites(module, linker))
  return all
    .concat(localWrapperSites(module, all))
    .sort((a, b) => Number(isInTemplate(a)) - Number(isInTemplate(b)) || a.span.start - b.span.start)
}
