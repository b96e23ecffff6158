import type { Node } from 'oxc-parser'
import type { SchemaNode } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import { RICH_RESULTS } from '../../model/facts/json-ld.ts'
import { GAP } from '../../model/types/value.ts'
import { ourName } from '../apis.ts'
import { keyOf, unwrap } from '../../syntax/script/tree.ts'

function outlineOfObject(object: Node): Record<string, unknown> {
  if (object.type !== 'ObjectExpression') return { [GAP]: GAP }
  const members = object.properties.map(property =>
    property.type === 'Property' ? [keyOf(property) ?? GAP, outlineOf(property.value)] : [GAP, GAP],
  )
  return Object.fromEntries(members)
}

function outlineOf(expression: Node | null): unknown {
  const node = expression && unwrap(expression)
  if (node?.type === 'ArrayExpression') return node.elements.map(outlineOf)
  if (node?.type === 'Literal') return node.value
  return node?.type === 'ObjectExpression' ? outlineOfObject(node) : GAP
}

/** The nodes that a file gives to `useSchemaOrg` itself. One inside another only describes that one. */
export function readSchemaNodes(module: Module): SchemaNode[] {
  if (!module.text.includes('useSchemaOrg')) return []
  const { scopes } = module
  const nodes = scopes.calls
    .filter(call => ourName(scopes, call.callee) === 'useSchemaOrg')
    .flatMap(call => call.arguments.map(unwrap))
    .flatMap((input): (Node | null)[] => (input.type === 'ArrayExpression' ? input.elements : [input]))
    .flatMap(call => {
      if (call?.type !== 'CallExpression') return []
      const result = RICH_RESULTS.find(({ definer }) => definer === ourName(scopes, call.callee))
      const [input] = call.arguments
      return result && input ? { span: module.spanOf(call.callee), result, node: outlineOfObject(unwrap(input)) } : []
    })
  // The library merges two nodes of one kind.
  return nodes.filter(node => !nodes.some(other => other !== node && other.result === node.result))
}
