import type { Dialect } from '../../model/types/dialect.ts'
import type { Module } from '../../syntax/module.ts'
import type { MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import { templateSites } from '../../read/sites/markup.ts'

export const SVELTE: Dialect = {
  name: 'svelte',
  keepsDuplicates: true,
  jsonAdvice: 'Svelte does not fill in {…} inside a script: build the tag as a string and use {@html}.',
}

const HEAD: MarkupKind = { api: '<svelte:head>', dialect: SVELTE }

export function headSites(module: Module): MarkupSite[] {
  if (module.kind !== 'svelte' || !module.templateText.includes('<svelte:head')) return []
  return templateSites(module, element => (element.name === 'svelte:head' ? HEAD : undefined))
}
