import type { ImportDeclaration, Node } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../read/module.ts'
import type { Binding } from '../read/script/scopes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/types/span.ts'
import { importOrigin } from '../read/script/origin.ts'
import { templateMentions } from '../read/value/holders.ts'
import {
  appendItem,
  indentAt,
  keptComments,
  lineEndOf,
  lineStartAt,
  quoteNear,
  removeItem,
  startsLine,
  textAt,
} from './layout.ts'

export const declarationOf = (binding: Binding): ImportDeclaration => binding.declaration.parent as ImportDeclaration

function isValueImport(binding: Binding): boolean {
  return (
    binding.kind === 'import' &&
    declarationOf(binding).importKind !== 'type' &&
    !(binding.declaration.type === 'ImportSpecifier' && binding.declaration.importKind === 'type')
  )
}

/** Whether some scope of the file, or its template, gives the name another meaning. */
export function isTaken(module: Module, name: string, except?: Binding): boolean {
  return [...module.scopes.meaningsOf(name).keys()].some(binding => (binding ?? except) !== except)
}

/** Whether the file uses the name without declaring it, as it does an auto-import. An import would take its place. */
export function isUndeclared(module: Module, name: string): boolean {
  if (module.scopes.globalsNamed(name).length > 0) return true
  return !module.scopes.topLevel.has(name) && new RegExp(`\\b${name}\\b`).test(module.templateText)
}

/** The import that the name at this place refers to. */
export function importAt(module: Module, { start, end }: Range): Binding | undefined {
  const binding = module.scopes.bindingAt(module.text.slice(start, end), start)
  return binding?.kind === 'import' ? binding : undefined
}

export function useCount(module: Module, binding: Binding): number {
  return module.scopes.referencesTo(binding).length + templateMentions(module, binding)
}

/** Comments inside it stay. */
export function removeStatement(module: Module, statement: Range): Edit[] {
  const { text } = module
  const comments = keptComments(module, statement)
  const lineEnd =
    startsLine(text, statement.start) && !comments ? textAt(/[ \t]*(?:\r\n|\n|\r)/y, text, statement.end) : undefined
  return [
    {
      start: lineEnd ? lineStartAt(text, statement.start) : statement.start,
      end: statement.end + (lineEnd ?? textAt(/[ \t]*/y, text, statement.end) ?? '').length,
      text: comments,
    },
  ]
}

function removeImport(module: Module, binding: Binding): Edit[] {
  const declaration = declarationOf(binding)
  return declaration.specifiers.length > 1
    ? removeItem(module, binding.declaration)
    : removeStatement(module, declaration)
}

/** Adds specifiers to an import that has braces, in alphabetical place. */
export function addSpecifiers({ text }: Module, declaration: ImportDeclaration, added: string[]): Edit[] | undefined {
  const specifiers = declaration.specifiers.filter(node => node.type === 'ImportSpecifier')
  const next = specifiers.find(node => node.local.name.toLowerCase() > (added[0] ?? '').toLowerCase())
  const beside = next ?? specifiers.at(-1)
  if (!beside) return undefined
  const separator = startsLine(text, beside.start) ? `,${lineEndOf(text)}${indentAt(text, beside.start)}` : ', '
  return next
    ? [{ start: next.start, end: next.start, text: added.join(separator) + separator }]
    : appendItem(text, beside, added.join(separator))
}

function newImport(module: Module, specifier: string, from: string, at: Range): Edit[] | undefined {
  const { text } = module
  const body = (module.programs.find(program => contains(program, at)) ?? module.programs.at(-1))?.body ?? []
  const isPrologue = (node: Node): boolean =>
    node.type === 'ImportDeclaration' || (node.type === 'ExpressionStatement' && Boolean(node.directive))
  const before = body.findLast(node => isPrologue(node) && node.end <= at.start)
  const model = before ?? body.find(node => /^(?:Expression|Variable)/.test(node.type)) ?? body[0]
  if (!model || !body[0] || /\.c[jt]s$/.test(module.path)) return undefined
  const quote = quoteNear(module, before ?? at)
  const statement = `import { ${specifier} } from ${quote}${from}${quote}${text[model.end - 1] === ';' ? ';' : ''}`
  const newLine = lineEndOf(text) + indentAt(text, (before ?? body[0]).start)
  if (before) {
    const end = before.end + (textAt(/[ \t]*\/\/.*/y, text, before.end)?.length ?? 0)
    return [{ start: end, end, text: newLine + statement }]
  }
  // A comment right above the first statement belongs to it, unless it speaks to a compiler.
  let { start } = body[0]
  for (const comment of module.comments.toReversed())
    if (
      comment.end <= start &&
      /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(comment.end, start)) &&
      !/^#!|^\/\/\/|@(?:ts-(?:no)?check|jsx|flow|license)|-disable(?!-)/.test(text.slice(comment.start, comment.end))
    )
      start = comment.start
  return [{ start, end: start, text: statement + (startsLine(text, start) ? lineEndOf(text) : '') + newLine }]
}

/**
 * The local name for an export, and the edits that import it. Without `from`, the build supplies the name.
 * `retired` is an import that this same fix leaves unused.
 */
export function requireImport(
  module: Module,
  name: string,
  from: string | undefined,
  at: Range,
  retired?: Binding,
): { local: string; edits: Edit[] } | undefined {
  const removal = retired ? removeImport(module, retired) : []
  if (from === undefined) return isTaken(module, name) ? undefined : { local: name, edits: removal }
  const fromSource = [...module.scopes.topLevel.values()].filter(
    binding => isValueImport(binding) && importOrigin(binding).source === from,
  )
  const present = fromSource.find(
    binding => importOrigin(binding).name === name && !isTaken(module, binding.name, binding),
  )
  if (present) return { local: present.name, edits: removal }
  // `#imports` gives the very function that the undeclared name means.
  const captures = (local: string): boolean => isUndeclared(module, local) && !(from === '#imports' && local === name)
  let local = name
  for (let count = 2; isTaken(module, local, retired) || captures(local); count++) local = name + count
  const specifier = local === name ? name : `${name} as ${local}`
  if (retired?.declaration.type === 'ImportSpecifier' && fromSource.includes(retired))
    return { local, edits: [{ start: retired.declaration.start, end: retired.declaration.end, text: specifier }] }

  const sibling = fromSource.findLast(binding => binding.declaration.type === 'ImportSpecifier')
  const edits = sibling
    ? addSpecifiers(module, declarationOf(sibling), [specifier])
    : newImport(module, specifier, from, at)
  return edits && { local, edits: [...edits, ...removal] }
}
