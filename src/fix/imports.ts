import type { ImportDeclaration, Node } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../syntax/module.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/types/span.ts'
import { templateMentions } from '../syntax/markup/mentions.ts'
import { importOrigin } from '../syntax/script/origin.ts'
import { isTypeOnly } from '../syntax/script/tree.ts'
import {
  blankRestOfLine,
  endWithComment,
  indentAt,
  insert,
  keptComments,
  lineEndOf,
  lineStartAt,
  quoteNear,
  replace,
  semicolonOf,
  sourceOf,
  spaceAfter,
  startsLine,
} from './layout.ts'
import { appendItem, removeItem } from './lists.ts'

// `#!/usr/bin/env node`, `/// <reference />`, `// @ts-nocheck`, `/* eslint-disable */`
const SPEAKS_OF_FILE = /^#!|^\/\/\/|@(?:ts-(?:no)?check|jsx|flow|license)|-disable(?!-)/
// Space with at most one line end in it.
const NO_BLANK_LINE = /^[ \t]*\r?\n?[ \t]*$/
// What shows whether the file uses semicolons: `ExpressionStatement`, `VariableDeclaration`.
const TAKES_SEMICOLON = /^(?:Expression|Variable)/

/** A `.cjs` or `.cts` file, which has no `import` and no `import.meta`. */
export const isCommonJs = ({ path }: Module): boolean => /\.c[jt]s$/.test(path)

const declarationOf = (binding: Binding): ImportDeclaration => binding.declaration.parent as ImportDeclaration

export const isTypeImport = (binding: Binding): boolean =>
  isTypeOnly(binding.declaration) || isTypeOnly(declarationOf(binding))

/** What the file imports from one module. */
export function importsFrom(module: Module, source: string): Binding[] {
  return [...module.scopes.topLevel.values()].filter(
    binding => binding.kind === 'import' && importOrigin(binding).source === source,
  )
}

/** Whether the binding imports this export, under a name that means it all through the file. */
export function provides(module: Module, binding: Binding, name: string): boolean {
  return importOrigin(binding).name === name && !isTaken(module, binding.name, binding)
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
  const { start, end } = statement
  const lineEnd = startsLine(text, start) && !comments ? blankRestOfLine(text, end) : undefined
  if (lineEnd) return [{ start: lineStartAt(text, start), end: end + lineEnd.length, text: '' }]
  return [{ start, end: end + spaceAfter(text, end).length, text: comments }]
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
    ? [insert(next.start, added.join(separator) + separator)]
    : appendItem(text, beside, added.join(separator))
}

/** An import, or a directive such as `'use client'`. */
function isPrologue(node: Node): boolean {
  return node.type === 'ImportDeclaration' || (node.type === 'ExpressionStatement' && Boolean(node.directive))
}

/** A comment right above the first statement belongs to it, unless it speaks to a compiler. */
function startWithComments(module: Module, statement: Range): number {
  let { start } = statement
  for (const comment of module.comments.toReversed()) {
    const isRightAbove = comment.end <= start && NO_BLANK_LINE.test(module.text.slice(comment.end, start))
    if (isRightAbove && !SPEAKS_OF_FILE.test(sourceOf(module, comment))) start = comment.start
  }
  return start
}

function newImport(module: Module, specifier: string, from: string, at: Range): Edit[] | undefined {
  const { text, programs } = module
  const script = programs.find(program => contains(program, at)) ?? programs.at(-1)
  const body = script?.body ?? []
  const [first] = body
  if (!first || isCommonJs(module)) return undefined
  const before = body.findLast(node => isPrologue(node) && node.end <= at.start)
  const model = before ?? body.find(node => TAKES_SEMICOLON.test(node.type)) ?? first
  const quote = quoteNear(module, before ?? at)
  const statement = `import { ${specifier} } from ${quote}${from}${quote}${semicolonOf(text, model)}`
  const newLine = lineEndOf(text) + indentAt(text, (before ?? first).start)
  if (before) return [insert(endWithComment(text, before), newLine + statement)]
  const start = startWithComments(module, first)
  const blankLine = startsLine(text, start) ? lineEndOf(text) : ''
  return [insert(start, statement + blankLine + newLine)]
}

/** The name to import an export under: its own, or `useHead2` where that would change what other code means. */
function freeName(module: Module, name: string, from: string, retired?: Binding): string {
  // The module of auto-imports gives the very function that the undeclared name means.
  const isAutoImport = module.scopes.vocabulary.autoImportModules.includes(from)
  const captures = (local: string): boolean => isUndeclared(module, local) && !(isAutoImport && local === name)
  let local = name
  for (let count = 2; isTaken(module, local, retired) || captures(local); count++) local = name + count
  return local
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
  const fromSource = importsFrom(module, from).filter(binding => !isTypeImport(binding))
  const present = fromSource.find(binding => provides(module, binding, name))
  if (present) return { local: present.name, edits: removal }
  const local = freeName(module, name, from, retired)
  const specifier = local === name ? name : `${name} as ${local}`
  if (retired?.declaration.type === 'ImportSpecifier' && fromSource.includes(retired))
    return { local, edits: [replace(retired.declaration, specifier)] }

  const sibling = fromSource.findLast(binding => binding.declaration.type === 'ImportSpecifier')
  const edits = sibling
    ? addSpecifiers(module, declarationOf(sibling), [specifier])
    : newImport(module, specifier, from, at)
  return edits && { local, edits: [...edits, ...removal] }
}
