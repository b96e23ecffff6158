import type { ExportNamedDeclaration, ImportDeclaration, Node } from 'oxc-parser'
import type { Change, Edit } from '../model/types/fix.ts'
import type { Module } from '../syntax/module.ts'
import type { Binding, Name } from '../syntax/script/scopes.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { exportName } from '../syntax/script/exports.ts'
import { importOrigin } from '../syntax/script/origin.ts'
import { isTypeOnly } from '../syntax/script/tree.ts'
import {
  addSpecifiers,
  importsFrom,
  isTaken,
  isTypeImport,
  isUndeclared,
  provides,
  removeStatement,
} from './imports.ts'
import { commentsIn, endWithComment, indentAt, insert, lineEndOf, replace, semicolonOf, sourceOf } from './layout.ts'
import { removeItem } from './lists.ts'

type ImportOrExport = ImportDeclaration | ExportNamedDeclaration

interface SpecifierMove {
  node: Node
  /** The new specifier. Absent when the file imports that name already. */
  text?: string
  renames: Edit[]
}

// The start of `{useHead}`, as against `{ useHead }`.
const TIGHT_BRACE = /\{\S/

/** In `{ name }` and `export { name }` the name is also a key, which others rely on. */
function isAlsoKey({ parent }: Name): boolean {
  return parent?.type === 'ExportSpecifier' || (parent?.type === 'Property' && parent.shorthand)
}

/**
 * The new name replaces the old one throughout the file where that is certain to work.
 * Elsewhere it gets the old one as an alias.
 */
function planImport(module: Module, binding: Binding, name: string, from: string, claimed: Set<string>): SpecifierMove {
  const node = binding.declaration
  const prefix = isTypeOnly(node) ? 'type ' : ''
  const old = importOrigin(binding).name
  const aliased = { node, text: prefix + (name === binding.name ? name : `${name} as ${binding.name}`), renames: [] }
  if (name === old) return { ...aliased, text: sourceOf(module, node) }
  const references = module.scopes.referencesTo(binding)
  const hasOwnAlias = old !== binding.name && old !== 'default'
  const isNameReliedOn = references.some(isAlsoKey) || module.templateText.includes(binding.name)
  if (name === binding.name || hasOwnAlias || isNameReliedOn) return aliased

  const canStandIn = (other: Binding): boolean => !isTypeImport(other) || isTypeImport(binding)
  const present = importsFrom(module, from).find(other => canStandIn(other) && provides(module, other, name))
  const local = present?.name ?? name
  const renames = references.map(reference =>
    replace({ start: reference.start, end: reference.start + binding.name.length }, local),
  )
  if (present || claimed.has(name)) return { node, renames }
  const isInUse = isTaken(module, name) || isUndeclared(module, name) || module.templateText.includes(name)
  if (isInUse) return aliased
  claimed.add(name)
  return { node, text: prefix + name, renames }
}

function plan(module: Module, node: Node, name: string, from: string, claimed: Set<string>): SpecifierMove | undefined {
  if (node.type === 'ExportSpecifier') {
    const exported = exportName(node.exported) === name ? '' : ` as ${sourceOf(module, node.exported)}`
    return { node, text: (isTypeOnly(node) ? 'type ' : '') + name + exported, renames: [] }
  }
  if (node.type !== 'ImportSpecifier' && node.type !== 'ImportDefaultSpecifier') return undefined
  const binding = module.scopes.topLevel.get(node.local.name)
  return binding?.declaration === node ? planImport(module, binding, name, from, claimed) : undefined
}

/** Neighbours go as one range, since each would claim the comma between them. */
function removeSpecifiers(module: Module, statement: ImportOrExport, gone: Node[]): Edit[] {
  if (gone.length === statement.specifiers.length) return removeStatement(module, statement)
  const runs: Range[] = []
  let run: Range | undefined
  for (const node of statement.specifiers) {
    if (!gone.includes(node)) run = undefined
    else if (run) run.end = node.end
    else runs.push((run = { start: node.start, end: node.end }))
  }
  return runs.flatMap(range => removeItem(module, range))
}

function statementAfter(module: Module, statement: ImportOrExport, specifiers: string[], source: string): Edit {
  const { text } = module
  const keyword = statement.type === 'ImportDeclaration' ? 'import' : 'export'
  const kind = isTypeOnly(statement) ? ' type' : ''
  const pad = TIGHT_BRACE.test(sourceOf(module, statement)) ? '' : ' '
  const code = `${keyword}${kind} {${pad}${specifiers.join(', ')}${pad}} from ${source}${semicolonOf(text, statement)}`
  return insert(endWithComment(text, statement), lineEndOf(text) + indentAt(text, statement.start) + code)
}

/** Another import of the same kind, with braces, that the names can join. */
function siblingFrom(statement: ImportOrExport, from: string): ImportDeclaration | undefined {
  if (statement.type !== 'ImportDeclaration' || statement.parent?.type !== 'Program') return undefined
  return statement.parent.body.find(
    (node): node is ImportDeclaration =>
      node !== statement &&
      node.type === 'ImportDeclaration' &&
      node.source.value === from &&
      isTypeOnly(node) === isTypeOnly(statement) &&
      node.specifiers.some(specifier => specifier.type === 'ImportSpecifier'),
  )
}

/** Rewrites the specifiers where they stand, and drops those that the file imports already. */
function rewriteSpecifiers(
  module: Module,
  statement: ImportOrExport,
  moves: SpecifierMove[],
  needsBraces: boolean,
): Edit[] {
  const rewritten = moves.flatMap(({ node, text }) =>
    text === undefined ? [] : replace(node, needsBraces ? `{ ${text} }` : text),
  )
  const dropped = moves.filter(move => move.text === undefined).map(move => move.node)
  return [...rewritten, ...removeSpecifiers(module, statement, dropped)]
}

function place(
  module: Module,
  statement: ImportOrExport,
  source: Range & { value: string },
  moves: SpecifierMove[],
  from: string,
): Edit[] {
  const quote = module.text[source.start] ?? `'`
  const newSource = quote + from + quote
  const added = moves.flatMap(move => move.text ?? [])
  const nodes = moves.map(move => move.node)
  const sibling = siblingFrom(statement, from)
  const isWhole = moves.length === statement.specifiers.length
  const hasDefault = nodes.some(node => node.type === 'ImportDefaultSpecifier')
  const keepsSource = source.value === from
  const staysPut = keepsSource || (isWhole && (!sibling || commentsIn(module, statement).length > 0))
  const mixesDefault = hasDefault && statement.specifiers.length > 1

  if (staysPut && added.length > 0 && !mixesDefault) {
    const edits = rewriteSpecifiers(module, statement, moves, hasDefault)
    return keepsSource ? edits : [...edits, replace(source, newSource)]
  }
  const merged = added.length === 0 ? [] : sibling && addSpecifiers(module, sibling, added)
  if (!merged && isWhole) {
    const start = nodes[0]?.start ?? source.start
    return [replace({ start, end: source.end }, `{ ${added.join(', ')} } from ${newSource}`)]
  }
  const arrival = merged ?? [statementAfter(module, statement, added, newSource)]
  return [...removeSpecifiers(module, statement, nodes), ...arrival]
}

function losesComment(module: Module, edit: Edit): boolean {
  return commentsIn(module, edit).some(comment => !edit.text.includes(sourceOf(module, comment)))
}

export function moveImports(module: Module, { span, names, from }: Extract<Change, { op: 'move-imports' }>): Spelt {
  const body = module.programs.flatMap(program => program.body)
  const statement = body.find(node => node.start === span.start)
  if (statement?.type !== 'ImportDeclaration' && statement?.type !== 'ExportNamedDeclaration') return undefined
  const { source } = statement
  if (!source) return undefined
  const claimed = new Set<string>()
  const moves = names.flatMap(({ span: { start }, name }) => {
    const node = statement.specifiers.find(specifier => specifier.start === start)
    return (node && plan(module, node, name, from, claimed)) ?? []
  })
  if (moves.length < names.length) return undefined
  const render = (some: SpecifierMove[]): Edit[] => [
    ...place(module, statement, source, some, from),
    ...some.flatMap(move => move.renames),
  ]
  // One name at a time spares a comment between two of them; a later pass takes the next.
  const candidates = [render(moves), render(moves.slice(0, 1))]
  const edits = candidates.find(candidate => !candidate.some(edit => losesComment(module, edit)))
  if (!edits) return undefined
  // The fix claims its whole statement, and every import before it if it brings in a name,
  // so that no other fix of this pass edits them.
  const start = claimed.size > 0 ? (body[0]?.start ?? statement.start) : statement.start
  const edges = [start, statement.end].filter(edge => !edits.some(edit => edit.start <= edge && edge <= edit.end))
  return [...edits, ...edges.map(edge => insert(edge, ''))]
}
