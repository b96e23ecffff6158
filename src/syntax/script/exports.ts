import type { Node, Program } from 'oxc-parser'
import type { Scopes } from './scopes.ts'
import { contains } from '../../model/types/span.ts'
import { dottedName, keyOf, propertiesOf, unwrap } from './tree.ts'

/** A name or expression of this file, or an export of another. */
export type Export = { node: Node } | { source: string; name: string }

export interface Exports {
  named: Map<string, Export>
  /** The sources of `export * from`. */
  stars: string[]
}

// `module.exports`, or `exports.seo` with its name.
const COMMON_JS_TARGET = /^(?:module\.)?exports(?:\.([\w$]+))?$/

export function exportName(node: Node): string {
  if (node.type === 'Identifier') return node.name
  return node.type === 'Literal' ? String(node.value) : ''
}

function addCommonJs(expression: Node, named: Map<string, Export>): void {
  if (expression.type !== 'AssignmentExpression') return
  const target = COMMON_JS_TARGET.exec(dottedName(expression.left) ?? '')
  if (!target) return
  const [, name] = target
  named.set(name ?? 'default', { node: expression.right })
  const object = unwrap(expression.right)
  if (!name && object.type === 'ObjectExpression')
    for (const property of propertiesOf(object)) named.set(keyOf(property) ?? '', { node: property.value })
}

export function readExports(programs: Program[], scopes: Scopes): Exports {
  const named = new Map<string, Export>()
  const stars: string[] = []
  const declared = new Map<Node | null | undefined, Node[]>()
  for (const { id, declaration } of scopes.topLevel.values()) {
    const statement = declaration.type === 'VariableDeclarator' ? declaration.parent : declaration
    if (statement?.parent?.type === 'ExportNamedDeclaration' && contains(statement, id))
      declared.set(statement, [...(declared.get(statement) ?? []), id])
  }
  for (const statement of programs.flatMap(program => program.body)) {
    if (statement.type === 'ExportDefaultDeclaration') named.set('default', { node: statement.declaration })
    else if (statement.type === 'ExpressionStatement') addCommonJs(statement.expression, named)
    else if (statement.type === 'ExportAllDeclaration') {
      if (statement.exported) named.set(exportName(statement.exported), { source: statement.source.value, name: '*' })
      else stars.push(statement.source.value)
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const id of declared.get(statement.declaration) ?? []) named.set(exportName(id), { node: id })
      for (const { local, exported } of statement.specifiers)
        named.set(
          exportName(exported),
          statement.source ? { source: statement.source.value, name: exportName(local) } : { node: local },
        )
    }
  }
  return { named, stars }
}
