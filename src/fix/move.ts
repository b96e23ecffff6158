import type { ExportNamedDeclaration, ImportDeclaration, Node } from 'oxc-parser'
import type { Change, Edit } from '../model/types/fix.ts'
import type { Module } from '../read/module.ts'
import type { Binding, Name } from '../read/script/scopes.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { exportName } from '../read/script/exports.ts'
import { importOrigin } from '../read/script/origin.ts'
import { addSpecifiers, declarationOf, isTaken, isUndeclared, removeStatement } from './imports.ts'
import { commentsIn, indentAt, lineEndOf, removeItem, sourceOf, textAt } from './layout.ts'

type Statement = ImportDeclaration | ExportNamedDeclaration

interface Move {
  node: Node
  /** The new specifier. Absent when the file imports that name already. */
  text?: string
  renames: Edit[]
}

const replace = ({ start, end }: Range, text: string): Edit => ({ start, end, text })
const isTypeOnly = (node: Node): boolean =>
  ('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type')
const isTypeImport = (binding: Binding): boolean =>
  isTypeOnly(binding.declaration) || isTypeOnly(declarationOf(binding))

/** In `{ name }` and `export { name }` the name is also a key, which others rely on. */
function isAlsoKey({ parent }: Name): boolean {
  return parent?.type === 'ExportSpecifier' || (parent?.type === 'Property' && parent.shorthand)
}

/** The new name replaces the old one throughout the file where that is certain to work. Elsewhere it gets the old one as an alias. */
function planImport(module: Module, binding: Binding, name: string, from: string, claimed: Set<string>): Move {
  const node = binding.declaration
  const prefix = isTypeOnly(node) ? 'type ' : ''
  const old = importOrigin(binding).name
  const aliased = { node, text: prefix + (name === binding.name ? name : `${name} as ${binding.name}`), renames: [] }
  if (name === old) return { ...aliased, text: sourceOf(module, node) }
  const references = module.scopes.referencesTo(binding)
  if (
    name === binding.name ||
    (old !== binding.name && old !== 'default') ||
    references.some(isAlsoKey) ||
    module.templateText.includes(binding.name)
  )
    return aliased

  const present = [...module.scopes.topLevel.values()].find(
    other =>
      other.kind === 'import' &&
      importOrigin(other).source === from &&
      importOrigin(other).name === name &&
      (!isTypeImport(other) || isTypeImport(binding)) &&
      !isTaken(module, other.name, other),
  )
  const local = present?.name ?? name
  const renames = references.map(reference =>
    replace({ start: reference.start, end: reference.start + binding.name.length }, local),
  )
  if (present || claimed.has(name)) return { node, renames }
  if (isTaken(module, name) || isUndeclared(module, name) || module.templateText.includes(name)) return aliased
  claimed.add(name)
  return { node, text: prefix + name, renames }
}

function plan(module: Module, node: Node, name: string, from: string, claimed: Set<string>): Move | undefined {
  if (node.type === 'ExportSpecifier') {
    const exported = exportName(node.exported) === name ? '' : ` as ${sourceOf(module, node.exported)}`
    return { node, text: (isTypeOnly(node) ? 'type ' : '') + name + exported, renames: [] }
  }
  const binding =
    node.type === 'ImportSpecifier' || node.type === 'ImportDefaultSpecifier'
      ? module.scopes.topLevel.get(node.local.name)
      : undefined
  return binding?.declaration === node ? planImport(module, binding, name, from, claimed) : undefined
}

/** Neighbours go as one range, since each would claim the comma between them. */
function removeSpecifiers(module: Module, statement: Statement, gone: Node[]): Edit[] {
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

function statementAfter(module: Module, statement: Statement, specifiers: string[], source: string): Edit {
  const { text } = module
  const end = statement.end + (textAt(/[ \t]*\/\/.*/y, text, statement.end)?.length ?? 0)
  const keyword =
    (statement.type === 'ImportDeclaration' ? 'import' : 'export') + (isTypeOnly(statement) ? ' type' : '')
  const pad = /\{\S/.test(sourceOf(module, statement)) ? '' : ' '
  const code = `${keyword} {${pad}${specifiers.join(', ')}${pad}} from ${source}${text[statement.end - 1] === ';' ? ';' : ''}`
  return { start: end, end, text: lineEndOf(text) + indentAt(text, statement.start) + code }
}

function place(
  module: Module,
  statement: Statement,
  source: Range & { value: string },
  moves: Move[],
  from: string,
): Edit[] {
  const quote = module.text[source.start] ?? `'`
  const added = moves.flatMap(move => move.text ?? [])
  const siblings =
    statement.type === 'ImportDeclaration' && statement.parent?.type === 'Program' ? statement.parent.body : []
  const sibling = siblings.find(
    (node): node is ImportDeclaration =>
      node !== statement &&
      node.type === 'ImportDeclaration' &&
      node.source.value === from &&
      isTypeOnly(node) === isTypeOnly(statement) &&
      node.specifiers.some(specifier => specifier.type === 'ImportSpecifier'),
  )
  const isWhole = moves.length === statement.specifiers.length
  const hasDefault = moves.some(({ node }) => node.type === 'ImportDefaultSpecifier')
  const staysPut = source.value === from || (isWhole && (!sibling || commentsIn(module, statement).length > 0))

  if (staysPut && added.length > 0 && (!hasDefault || statement.specifiers.length === 1)) {
    return [
      ...moves.flatMap(({ node, text }) =>
        text === undefined ? [] : replace(node, hasDefault ? `{ ${text} }` : text),
      ),
      ...removeSpecifiers(
        module,
        statement,
        moves.flatMap(({ node, text }) => (text === undefined ? node : [])),
      ),
      ...(source.value === from ? [] : [replace(source, quote + from + quote)]),
    ]
  }
  const merged = added.length === 0 ? [] : sibling && addSpecifiers(module, sibling, added)
  if (!merged && isWhole)
    return [
      replace(
        { start: moves[0]?.node.start ?? source.start, end: source.end },
        `{ ${added.join(', ')} } from ${quote}${from}${quote}`,
      ),
    ]
  return [
    ...removeSpecifiers(
      module,
      statement,
      moves.map(move => move.node),
    ),
    ...(merged ?? [statementAfter(module, statement, added, quote + from + quote)]),
  ]
}

export function moveImports(module: Module, { span, names, from }: Extract<Change, { op: 'move-imports' }>): Spelt {
  const body = module.programs.flatMap(program => program.body)
  const statement = body.find(node => node.start === span.start)
  if ((statement?.type !== 'ImportDeclaration' && statement?.type !== 'ExportNamedDeclaration') || !statement.source)
    return undefined
  const claimed = new Set<string>()
  const moves = names.flatMap(({ span: { start }, name }) => {
    const node = statement.specifiers.find(specifier => specifier.start === start)
    return (node && plan(module, node, name, from, claimed)) ?? []
  })
  if (moves.length < names.length) return undefined
  const render = (some: Move[]): Edit[] =>
    statement.source
      ? [...place(module, statement, statement.source, some, from), ...some.flatMap(move => move.renames)]
      : []
  const losesComment = (edits: Edit[]): boolean =>
    edits.some(edit => commentsIn(module, edit).some(comment => !edit.text.includes(sourceOf(module, comment))))
  // One name at a time spares a comment between two of them; a later pass takes the next.
  const edits = [moves, moves.slice(0, 1)].map(render).find(candidate => !losesComment(candidate))
  // The fix claims its whole statement, and every import before it if it brings in a name, so that no other fix of this pass edits them.
  const start = claimed.size > 0 ? (body[0]?.start ?? statement.start) : statement.start
  const edges = [start, statement.end].filter(edge => !edits?.some(edit => edit.start <= edge && edge <= edit.end))
  return edits && [...edits, ...edges.map(edge => ({ start: edge, end: edge, text: '' }))]
}
