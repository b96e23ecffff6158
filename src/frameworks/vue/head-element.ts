import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { DirectSite, MarkupKind } from '../../read/sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { isUnheadComponent } from '../../read/apis.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import { tagOrigin, templateSites } from '../../read/sites/markup.ts'
import { foreignBlockSites } from './foreign-blocks.ts'

/** The `<Head>` of @unhead/vue. */
export const UNHEAD_HEAD: MarkupKind = { api: '<Head>', dialect: UNHEAD }

/** Undefined for an HTML element, and for a component that the file makes itself. */
export function componentOrigin(module: Module, tag: string): Origin | undefined {
  return /^[A-Z]|-/.test(tag) ? tagOrigin(module, tag) : undefined
}

function isHead(module: Module, tag: string, linker: Linker): boolean {
  const origin = componentOrigin(module, tag)
  if (!origin) return false
  if (isUnheadComponent(origin)) return true
  // Without an import, it can be unhead's through a resolver or a global registration.
  const isGlobal = origin.name === 'Head' && origin.source === undefined
  return isGlobal && linker.stackOf(module.path).unhead !== undefined && !linker.componentFile(module.path, 'Head')
}

export function headElementSites(module: Module, linker: Linker): DirectSite[] {
  if (module.kind !== 'vue') return []
  const foreign = foreignBlockSites(module, linker, tag => isHead(module, tag, linker))
  const imports = [...module.scopes.topLevel.values()].filter(binding => binding.kind === 'import')
  const isImported = imports.some(binding => isUnheadComponent(importOrigin(binding)))
  if (!isImported && !(/<Head[\s/>]/.test(module.templateText) && isHead(module, 'Head', linker))) return foreign
  return [...foreign, ...templateSites(module, ({ name }) => (isHead(module, name, linker) ? UNHEAD_HEAD : undefined))]
}
