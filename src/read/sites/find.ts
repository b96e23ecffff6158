import type { Linker } from '../linker.ts'
import type { Module } from '../module.ts'
import type { Site } from './site.ts'
import { couldMatter } from '../apis.ts'
import { callSites } from './calls.ts'
import { configSites } from './config.ts'
import { markupSites } from './markup.ts'
import { optionSites } from './options.ts'
import { componentSites, importedWrapperSites, localWrapperSites } from './wrappers.ts'

/** Every site of the file, in the order that they run: the script, then the template. */
export function findSites(module: Module, linker: Linker): Site[] {
  const ownSites = couldMatter(module.path, module.text)
    ? [...optionSites(module, linker), ...configSites(module, linker), ...markupSites(module, linker)]
    : []
  const sites: Site[] = [...callSites(module, linker), ...ownSites, ...componentSites(module, linker)]
  const all = sites.concat(importedWrapperSites(module, linker, sites))
  const inTemplate = (site: Site): number => Number(site.kind === 'component' || (site.kind === 'markup' && !site.node))
  return all
    .concat(localWrapperSites(module, all))
    .sort((a, b) => inTemplate(a) - inTemplate(b) || a.span.start - b.span.start)
}
