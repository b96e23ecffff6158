import type { Node } from 'oxc-parser'
import type { Attribute, Tag } from '../model/types/tag.ts'
import type { Module } from '../syntax/module.ts'
import type { Spelt } from './attributes.ts'
import { initializerOf, isName } from '../syntax/script/scopes.ts'
import { dottedName } from '../syntax/script/tree.ts'
import { removeAttribute } from './attributes.ts'
import { requireImport } from './imports.ts'
import { commentsIn, insert, nodeAt, sourceOf } from './layout.ts'

const TEXT_FUNCTIONS = ['JSON.stringify', 'String', 'encodeURI', 'encodeURIComponent']
// Constants that name constants end here, and so do cycles.
const MAX_DEPTH = 8
// What a `!` takes whole, with no brackets: `shown`, `page.shown`, `isShown()`.
const BINDS_TIGHTLY = /^(?:Identifier|(?:Member|Call|Chain)Expression)$/

/** The helpers' types refuse refs, getters, handlers and `undefined`, all of which `useHead` takes. */
function isPlain(module: Module, node: Node, depth = 0): boolean {
  const plain = (inner: Node | undefined): boolean =>
    inner !== undefined && depth < MAX_DEPTH && isPlain(module, inner, depth + 1)
  switch (node.type) {
    case 'Literal':
      return node.value !== null
    case 'TemplateLiteral':
    case 'ObjectExpression':
    case 'ArrayExpression':
      return true
    case 'BinaryExpression':
      return node.operator === '+' && (plain(node.left) || plain(node.right))
    case 'ConditionalExpression':
      return plain(node.consequent) && plain(node.alternate)
    case 'CallExpression':
      return TEXT_FUNCTIONS.includes(dottedName(node.callee) ?? '')
    case 'TSAsExpression':
      return (
        node.typeAnnotation.type === 'TSStringKeyword' ||
        (sourceOf(module, node.typeAnnotation) === 'const' && plain(node.expression))
      )
  }
  const binding = isName(node) ? module.scopes.bindingOf(node) : undefined
  if (binding?.id.type !== 'Identifier' || binding.id.optional) return false
  const type = binding.id.typeAnnotation?.typeAnnotation.type
  return type ? type === 'TSStringKeyword' || type === 'TSBooleanKeyword' : plain(initializerOf(binding))
}

export function wrapTag(module: Module, { span }: Tag, name: string, from: string | undefined): Spelt {
  const node = nodeAt(module, span)
  if (node?.type !== 'ObjectExpression') return undefined
  const fitsTypes = (property: Node): boolean =>
    property.type === 'Property' && !property.computed && isPlain(module, property.value)
  if (module.typescript && !node.properties.every(fitsTypes)) return undefined
  const found = requireImport(module, name, from, span)
  if (!found) return undefined
  const isInBrackets = module.text[span.start - 1] === '(' && module.text[span.end] === ')'
  // The brackets of `() => ({})` become those of the call.
  const brackets = Number(isInBrackets && node.parent?.type === 'ArrowFunctionExpression')
  return [
    ...found.edits,
    { start: span.start - brackets, end: span.start, text: `${found.local}(` },
    { start: span.end, end: span.end + brackets, text: ')' },
  ]
}

function negated(module: Module, node: Node): string {
  const code = sourceOf(module, node)
  const isNegation = node.type === 'UnaryExpression' && node.operator === '!'
  return isNegation || BINDS_TIGHTLY.test(node.type) ? `!${code}` : `!(${code})`
}

export function guardTag(module: Module, tag: Tag, attribute: Attribute): Spelt {
  const property = nodeAt(module, attribute.span)
  const object = property?.parent
  const isListItem = object?.start === tag.span.start && object.parent?.type === 'ArrayExpression'
  if (property?.type !== 'Property' || !isListItem || commentsIn(module, property).length > 0) return undefined
  const removal = removeAttribute(module, attribute)
  return removal && [insert(object.start, `${negated(module, property.value)} && `), ...removal]
}
