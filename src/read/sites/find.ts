import type { Linker } from '../linker.ts'
import type { Module } from '../module.ts'
import type { Origin } from '../script/origin.ts'
import type { Binding } from '../script/scopes.ts'
import type { Site } from './site.ts'
import { couldMatter, HEAD_STATEMENT } from '../apis.ts'
import { bindingOrigin, originOf } from '../script/origin.ts'
import { initializerOf } from '../script/scopes.ts'
import { unwrap } from '../script/tree.ts'
import { callSites } from './calls.ts'
import { configSites } from './config.ts'
import { markupSites } from './markup.ts'
import { optionSites } from './options.ts'
import { componentSites, importedWrapperSites, localWrapperSites } from './wrappers.ts'

/** In a file that is read in pieces: parses the statements that name an API or a wrapper, under any alias. */
function loadUses(module: Module, linker: Linker): void {
  const { scopes } = module
  module.loadMatching(linker.wrapperNames)
  for (const binding of scopes.topLevel.values()) {
    const origin = binding.kind === 'function' ? undefined : bindingOrigin(scopes, binding) ?? makerOf(module, binding)
    if (origin && (isHeadOrigin(origin) || linker.provides(module.path, origin))) scopes.referencesTo(binding)
  }
}

/** The function whose result a constant holds, as with `const head = injectHead()`. */
function makerOf({ scopes }: Module, binding: Binding): Origin | undefined {
  const start = initializerOf(binding)
  const call = start && unwrap(start)
  return call?.type === 'CallExpression' ? originOf(scopes, call.callee) : undefined
}

const isHeadOrigin = ({ name, source = '' }: Origin): boolean => HEAD_STATEMENT.test(`${name} ${source}`) || (name === '*' && source.startsWith('#'))

/** Every site of the file, in the order that they run: the script, then the template. */
export function findSites(module: Module, linker: Linker): Site[] {
  loadUses(module, linker)
  const ownSites = couldMatter(module.path, module.text) ? [...optionSites(module, linker), ...configSites(module, linker), ...markupSites(module, linker)] : []
  const sites: Site[] = [...callSites(module, linker), ...ownSites, ...componentSites(module, linker)]
  const all = sites.concat(importedWrapperSites(module, linker, sites))
  const inTemplate = (site: Site): number => Number(site.kind === 'component' || (site.kind === 'markup' && !site.node))
  return all.concat(localWrapperSites(module, all)).sort((a, b) => inTemplate(a) - inTemplate(b) || a.span.start - b.span.start)
}
