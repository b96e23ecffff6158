import type { Module } from '../syntax/module.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/types/span.ts'
import { isExported } from '../read/usage/holders.ts'
import { templateMentions } from '../syntax/markup/mentions.ts'
import { isName } from '../syntax/script/scopes.ts'
import { findAll } from '../syntax/script/tree.ts'
import { lineStartAt, nodeAt } from './layout.ts'

// What a fix can leave behind that stops a type check or a lint run, and with it many a build.

/** The variables, parameters and imports that the code in the range reads, and that are declared outside it. */
function bindingsReadIn(module: Module, range: Range): Binding[] {
  const node = nodeAt(module, range)
  return (node ? findAll(node, isName, true) : [])
    .filter(isName)
    .flatMap(name => module.scopes.bindingOf(name) ?? [])
    .filter(binding => !contains(range, binding.id))
    .filter(binding => module.scopes.referencesTo(binding).some(reference => contains(range, reference)))
}

/** Those of the ranges that take away the last uses of some name, if all of them are deleted. */
export function holdingLastUses<Deleted extends Range>(module: Module, deleted: readonly Deleted[]): Set<Deleted> {
  const isLeftUnused = (binding: Binding): boolean =>
    !isExported(module, binding) &&
    templateMentions(module, binding) === 0 &&
    module.scopes.referencesTo(binding).every(reference => deleted.some(range => contains(range, reference)))
  return new Set(deleted.filter(range => bindingsReadIn(module, range).some(isLeftUnused)))
}

/** Whether the range starts on a line under `@ts-expect-error`, which is an error itself once the line has none. */
export function isUnderExpectedError({ text, comments }: Module, { start }: Range): boolean {
  const lineStart = lineStartAt(text, start)
  const above = comments.findLast(comment => comment.end <= lineStart)
  return (
    above !== undefined && above.value.includes('@ts-expect-error') && text.slice(above.end, lineStart).trim() === ''
  )
}
