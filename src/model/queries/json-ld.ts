import type { RichResult } from '../facts/json-ld.ts'
import { RICH_RESULTS } from '../facts/json-ld.ts'
import { GAP } from '../types/value.ts'

// These work on JSON in which `GAP` stands for an unknown value, and as a key for any further properties.

type JsonNode = Record<string, unknown>

const isNode = (data: unknown): data is JsonNode => typeof data === 'object' && data !== null && !Array.isArray(data)
const nodesIn = (data: unknown): JsonNode[] => [data].flat().filter(isNode)
const isOpen = (node: JsonNode): boolean => Object.keys(node).some(key => key.includes(GAP))
const lacksAll = (node: JsonNode, ...names: string[]): boolean => !isOpen(node) && !names.some(name => name in node)
const isReference = (node: JsonNode): boolean => '@id' in node && Object.keys(node).every(key => key.startsWith('@'))
const spelt = (names: string[]): string => names.map(name => `"${name}"`).join(' or ')

function missingFromCrumb(crumb: JsonNode, isLast: boolean): string[] {
  if (isReference(crumb)) return []
  const { item } = crumb
  const itemMayHaveName = item === GAP || (isNode(item) && (isReference(item) || !lacksAll(item, 'name')))
  const required = ['position', ...(itemMayHaveName ? [] : ['name']), ...(isLast ? [] : ['item'])]
  return required.filter(name => lacksAll(crumb, name))
}

/** What a rich result needs and the node lacks, as a sentence. */
export function missingFromNode(node: JsonNode, result: RichResult, filledIn: string[] = []): string | undefined {
  const missing = result.required
    .filter(names => lacksAll(node, ...names) && !names.some(name => filledIn.includes(name)))
    .map(spelt)
  const crumbs: unknown[] = Array.isArray(node.itemListElement) ? node.itemListElement : []
  for (const [index, crumb] of crumbs.entries()) {
    const names = isNode(crumb) ? missingFromCrumb(crumb, !isNode(crumbs[index + 1])) : []
    missing.push(...names.filter(name => !filledIn.includes(name)).map(name => `"${name}" in item ${index + 1}`))
  }
  if (missing.length === 0) return undefined
  return (
    `This ${result.types[0]} has no ${missing.join(', and no ')}, so Google shows no rich result for it. ` +
    `See ${result.source}`
  )
}

function missingFromTyped(node: JsonNode): string | undefined {
  if (lacksAll(node, '@type', 'type', '@graph', '@id'))
    return 'This JSON-LD has a node with no "@type", so search engines cannot tell what it describes. Add one.'
  const types = [node['@type']].flat()
  const result = RICH_RESULTS.find(each => each.types.some(type => types.includes(type)))
  return result && !isReference(node) ? missingFromNode(node, result) : undefined
}

function missingFromRoot(root: JsonNode): (string | undefined)[] {
  const context = root['@context']
  const isOtherVocabulary = typeof context === 'string' && !context.includes('schema.org') && !context.includes(GAP)
  // An empty object is how code says that there is nothing to describe.
  if (isOtherVocabulary || Object.keys(root).length === 0) return []
  const graph = nodesIn(root['@graph'])
  const nodesHaveContext = '@graph' in root && !graph.some(node => lacksAll(node, '@context'))
  const noContext = `This JSON-LD has no "@context", so search engines skip it. Add "@context": "https://schema.org".`
  return [
    lacksAll(root, '@context') && !nodesHaveContext ? noContext : undefined,
    ...[root, ...graph].map(missingFromTyped),
  ]
}

/** What a block of JSON-LD lacks, as sentences. A node inside another only describes that one, and needs less. */
export function missingFromBlock(data: unknown): string[] {
  return [...new Set(nodesIn(data).flatMap(missingFromRoot))].filter(message => message !== undefined)
}
