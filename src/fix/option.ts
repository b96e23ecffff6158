import type { Node, ObjectExpression } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../syntax/module.ts'
import type { Name } from '../syntax/script/scopes.ts'
import type { FunctionNode, NodeOf } from '../syntax/script/tree.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/types/span.ts'
import { ancestorsOf, findAll, isFunction, propertyOf } from '../syntax/script/tree.ts'
import { requireImport } from './imports.ts'
import {
  commentsIn,
  indentAt,
  insert,
  lineEndOf,
  nodeAt,
  quoteNear,
  reindented,
  replace,
  semicolonOf,
  sourceOf,
  startsLine,
  textAt,
} from './layout.ts'
import { removeItem } from './lists.ts'

type OptionProperty = NodeOf<'Property'> & { parent: ObjectExpression }

// What shows whether the file uses semicolons: `ImportDeclaration`, `ReturnStatement`.
const TAKES_SEMICOLON = /^(?:Import|Variable)Declaration$|^(?:Return|Expression)Statement$|^ExportDefault/
// The rest of a line that holds no more code: ` // why`.
const COMMENT_TO_LINE_END = /[ \t]*(?:\/\/.*)?(?=[\r\n])/y
// The end of `{ title, }`.
const TRAILING_COMMA = /,\s*\}$/

const hasSpread = ({ properties }: ObjectExpression): boolean => properties.some(({ type }) => type === 'SpreadElement')

function propertyAt(module: Module, key: Range): OptionProperty | undefined {
  const property = nodeAt(module, key)?.parent
  if (property?.type !== 'Property' || property.kind !== 'init') return undefined
  return property.parent?.type === 'ObjectExpression' ? (property as OptionProperty) : undefined
}

/** One level of indentation, as the object around the property has it. */
function indentStep({ text }: Module, property: OptionProperty): string {
  return indentAt(text, property.start).slice(indentAt(text, property.parent.start).length) || '  '
}

/**
 * vue-meta binds `this` in nested functions such as `titleTemplate`.
 * After the move only the option's own `this` would be the component.
 */
function keepsThis(value: Node): boolean {
  const ownerOf = (node: Node): Node | undefined =>
    [...ancestorsOf(node)].find(({ type }) => type === 'FunctionExpression')
  const uses = findAll(value, node => node.type === 'ThisExpression' || node.type === 'Super', true)
  return uses.every(node => node.type !== 'Super' && ownerOf(node) === value)
}

function hasCommentOutside(module: Module, range: Range, kept: Range): boolean {
  return commentsIn(module, range).some(comment => !contains(kept, comment))
}

/** What the function returns, if it does and says nothing else. */
function soleResult(module: Module, { body }: FunctionNode): Node | undefined {
  if (body?.type !== 'BlockStatement' || body.body.length > 1) return undefined
  const [statement] = body.body
  if (statement?.type !== 'ReturnStatement' || statement.argument?.type !== 'ObjectExpression') return undefined
  return hasCommentOutside(module, body, statement.argument) ? undefined : statement.argument
}

/** The option's value as the argument of a call that stands at `indent`. */
function argumentFor(
  module: Module,
  { start, value }: OptionProperty,
  indent: string,
): { code: string; kept: Range } | undefined {
  const moved = (kept: Range, before = '', after = '', anchor = start): { code: string; kept: Range } => ({
    kept,
    code: before + reindented(module, kept, indentAt(module.text, anchor), indent) + after,
  })
  if (!keepsThis(value)) return undefined
  if (value.type === 'ObjectExpression') return moved(value)
  // vue-meta passes the component as an argument, and unhead passes nothing.
  if (!isFunction(value) || !value.body || value.async || value.generator || value.params.length > 0) return undefined
  if (value.type === 'ArrowFunctionExpression') return moved(value)
  const result = soleResult(module, value)
  return result ? moved(result, '() => (', ')', result.start) : moved(value.body, '() => ')
}

/** Names that the hook declares would capture those that the moved code uses. */
function sharesNames(module: Module, hook: FunctionNode, value: Node): boolean {
  const used = new Set(
    findAll(value, node => node.type === 'Identifier', true).map(node => (node as NodeOf<'Identifier'>).name),
  )
  const isDeclaredInHook = (node: Name): boolean => {
    const binding = contains(hook, node) ? module.scopes.bindingOf(node) : undefined
    return binding !== undefined && contains(hook, binding.id)
  }
  return [...used].some(name => {
    const uses = module.scopes.named(name)
    return uses.some(isDeclaredInHook) && uses.some(node => contains(value, node))
  })
}

function usesSemicolons({ text, programs }: Module): boolean {
  const hasSemicolon = (node: Node): boolean => TAKES_SEMICOLON.test(node.type) && semicolonOf(text, node) !== ''
  return programs.some(program => findAll(program, hasSemicolon, true).length > 0)
}

/** A `created` hook that makes the call, in place of the option. */
function newHook({ text }: Module, property: OptionProperty, key: Range, call: string, indent: string): Edit {
  // `head ()` becomes `created ()`.
  const space = textAt(/\s*(?=\()/y, text, key.end) ?? ''
  const lineEnd = lineEndOf(text)
  const body = startsLine(text, property.start)
    ? lineEnd + indent + call + lineEnd + indentAt(text, property.start)
    : ` ${call} `
  return replace(property, `created${space}() {${body}}`)
}

/** vue-meta reads the option once the hook has run, so the call goes last. */
function appendCall({ text }: Module, hook: FunctionNode, call: string, indent: string): Edit | undefined {
  // The call must be reached, with the component still current.
  const exits = findAll(hook, node => node.type === 'ReturnStatement' || node.type === 'AwaitExpression')
  if (hook.body?.type !== 'BlockStatement' || exits.length > 0) return undefined
  const last = hook.body.body.at(-1)
  const end = last?.end ?? hook.body.start + 1
  const restOfLine = textAt(COMMENT_TO_LINE_END, text, end)
  if (restOfLine !== undefined) return insert(end + restOfLine.length, lineEndOf(text) + indent + call)
  const separator = last && !semicolonOf(text, last) ? '; ' : ' '
  return insert(end, separator + call)
}

/** `created` is where unhead's own mixin makes the call: it runs on the server too, and `this` is ready. */
export function optionToCall(module: Module, key: Range, from: string | undefined): Spelt {
  const { text } = module
  const property = propertyAt(module, key)
  const found = requireImport(module, 'useHead', from, key)
  // A spread could bring a `created` of its own, and one of the two would be lost.
  if (!property || !found || hasSpread(property.parent)) return undefined
  const indent = indentAt(text, property.start) + indentStep(module, property)
  const argument = argumentFor(module, property, indent)
  if (!argument || hasCommentOutside(module, property, argument.kept)) return undefined
  const call = `${found.local}(${argument.code})${usesSemicolons(module) ? ';' : ''}`

  const hook = propertyOf(property.parent, 'created')?.value
  if (!hook) return [...found.edits, newHook(module, property, key, call, indent)]
  if (hook.type !== 'FunctionExpression' || sharesNames(module, hook, property.value)) return undefined
  const insertion = appendCall(module, hook, call, indent)
  return insertion && [...found.edits, insertion, ...removeItem(module, property)]
}

export function nestOption(module: Module, key: Range, name: string): Spelt {
  const { text } = module
  const property = propertyAt(module, key)
  if (property?.value.type !== 'ObjectExpression') return undefined
  const mayHaveName = propertyOf(property.parent, name) || hasSpread(property.parent)
  if (mayHaveName) return undefined
  const outer = indentAt(text, property.start)
  const indent = outer + indentStep(module, property)
  const lineEnd = lineEndOf(text)
  const comma = TRAILING_COMMA.test(sourceOf(module, property)) ? ',' : ''
  const inner = startsLine(text, property.start)
    ? `${lineEnd}${indent}${reindented(module, property, outer, indent)}${comma}${lineEnd}${outer}`
    : ` ${sourceOf(module, property)} `
  return [replace(property, `${name}: {${inner}}`)]
}

export function defaultToEmpty(module: Module, span: Range): Spelt {
  const parameter = nodeAt(module, span)
  if (parameter?.type !== 'Identifier' || !isFunction(parameter.parent)) return undefined
  const type = parameter.typeAnnotation ? sourceOf(module, parameter.typeAnnotation) : ''
  // A parameter with a default may not be marked as optional too.
  const code = `${parameter.name}${type} = ${quoteNear(module, parameter.parent).repeat(2)}`
  const hasBrackets = module.text.slice(parameter.parent.start, parameter.start).includes('(')
  return [replace(parameter, hasBrackets ? code : `(${code})`)]
}
