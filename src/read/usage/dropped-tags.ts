import type { Node } from 'oxc-parser'
import type { Named } from '../../model/types/span.ts'
import type { Module } from '../../syntax/module.ts'
import type { Linker } from '../linker.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { parentOf } from '../../syntax/script/tree.ts'
import { isExported } from './holders.ts'

function isNeverRead(call: Node, module: Module): boolean {
  const parent = parentOf(call)
  if (parent?.type !== 'VariableDeclarator') return parent?.type === 'ExpressionStatement'
  const binding = isName(parent.id) ? module.scopes.bindingOf(parent.id) : undefined
  if (!binding || isExported(module, binding) || module.errors.length > 0) return false
  return module.scopes.referencesTo(binding).length + templateMentions(module, binding) === 0
}

/** Calls of a function that only returns tags, whose result nothing reads. */
export function readDroppedTags(module: Module, linker: Linker): Named[] {
  const { tagMakers, autoImportModules } = module.scopes.vocabulary
  if (!tagMakers.some(name => module.text.includes(name))) return []
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (!origin || !tagMakers.includes(origin.name) || !isNeverRead(call, module)) return []
    const isSupplied = origin.source === undefined || autoImportModules.includes(origin.source)
    const isOwn = isSupplied ? linker.isAutoImported(module.path, origin.name) : !origin.source?.startsWith('#')
    return isOwn ? [] : { name: origin.name, span: module.spanOf(call.callee) }
  })
}
