import type { ImportDeclaration, Node } from 'oxc-parser'
import type { Edit } from '../model/fix.ts'
import type { Module } from '../read/module.ts'
import type { Binding } from '../read/script/scopes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/span.ts'
import { importOrigin } from '../read/script/origin.ts'
import { templateMentions } from '../read/value/holders.ts'
import { appendItem, indentAt, lineEndOf, lineStartAt, quoteNear, removeItem, startsLine, textAt } from './layout.ts'

const declarationOf = (binding: Binding): ImportDeclaration => binding.declaration.parent as ImportDeclaration

function isValueImport(binding: Binding): boolean {
  return binding.kind === 'import' && declarationOf(binding).importKind !== 'type' && !(binding.declaration.type === 'ImportSpecifier' && binding.declaration.importKind === 'type')
}

/** Whether some scope of the file, or its template, gives the name another meaning. */
function isTaken(module: Module, name: string, except?: Binding): boolean {
  return module.scopes.named(name).some(node => (module.scopes.bindingOf(node) ?? except) !== except)
}

/** The import that the name at this place refers to. */
export function importAt(module: Module, { start, end }: Range): Binding | undefined {
  const name = module.scopes.named(module.text.slice(start, end)).find(node => node.start === start)
  const binding = name && module.scopes.bindingOf(name)
  return binding?.kind === 'import' ? binding : undefined
}

export function useCount(module: Module, binding: Binding): number {
  return module.scopes.referencesTo(binding).length + templateMentions(module, binding)
}

export function removeImport(module: Module, binding: Binding): Edit[] {
  const { text } = module
  const declaration = declarationOf(binding)
  if (declaration.specifiers.length > 1) return removeItem(text, binding.declaration)
  const lineEnd = startsLine(text, declaration.start) ? textAt(/[ \t]*(?:\r\n|\n|\r)/y, text, declaration.end) : undefined
  return [{ start: lineEnd ? lineStartAt(text, declaration.start) : declaration.start, end: declaration.end + (lineEnd?.length ?? 0), text: '' }]
}

function newImport(module: Module, specifier: string, from: string, at: Range): Edit[] | undefined {
  const { text } = module
  const body = (module.programs.find(program => contains(program, at)) ?? module.programs.at(-1))?.body ?? []
  const isPrologue = (node: Node): boolean => node.type === 'ImportDeclaration' || (node.type === 'ExpressionStatement' && Boolean(node.directive))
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
    if (comment.end <= start && /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(comment.end, start)) && !/^#!|^\/\/\/|@(?:ts-(?:no)?check|jsx|flow|license)|-disable(?!-)/.test(text.slice(comment.start, comment.end))) start = comment.start
  return [{ start, end: start, text: statement + newLine }]
}

/**
 * The local name for an export, and the edits that import it.
 * `retired` is an import that this same fix leaves unused.
 */
export function requireImport(module: Module, name: string, from: string, at: Range, retired?: Binding): { local: string, edits: Edit[] } | undefined {
  const removal = retired ? removeImport(module, retired) : []
  const fromSource = [...module.scopes.topLevel.values()].filter(binding => isValueImport(binding) && importOrigin(binding).source === from)
  const present = fromSource.find(binding => importOrigin(binding).name === name && !isTaken(module, binding.name, binding))
  if (present) return { local: present.name, edits: removal }
  let local = name
  for (let count = 2; isTaken(module, local, retired); count++) local = name + count
  const specifier = local === name ? name : `${name} as ${local}`
  if (retired?.declaration.type === 'ImportSpecifier' && fromSource.includes(retired)) return { local, edits: [{ start: retired.declaration.start, end: retired.declaration.end, text: specifier }] }

  const sibling = fromSource.findLast(binding => binding.declaration.type === 'ImportSpecifier')
  const specifiers = sibling && declarationOf(sibling).specifiers.filter(node => node.type === 'ImportSpecifier')
  const next = specifiers?.find(node => node.local.name > local)
  const last = specifiers?.at(-1)
  const separator = next && startsLine(module.text, next.start) ? `,${lineEndOf(module.text)}${indentAt(module.text, next.start)}` : ', '
  const edits = next ? [{ start: next.start, end: next.start, text: specifier + separator }] : last ? appendItem(module.text, last, specifier) : newImport(module, specifier, from, at)
  return edits && { local, edits: [...edits, ...removal] }
}

/** Whether a name that the build supplies can be used as it is. */
export function isFreeName(module: Module, name: string): boolean {
  return !isTaken(module, name)
}
