import type { Node, ObjectExpression } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../read/module.ts'
import type { FunctionNode, NodeOf } from '../read/script/tree.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/types/span.ts'
import { ancestorsOf, findAll, isFunction, propertyOf } from '../read/script/tree.ts'
import { requireImport } from './imports.ts'
import { commentsIn, indentAt, lineEndOf, nodeAt, reindented, removeItem, startsLine, textAt } from './layout.ts'

type Property = NodeOf<'Property'> & { parent: ObjectExpression }

function propertyAt(module: Module, key: Range): Property | undefined {
  const property = nodeAt(module, key)?.parent
  return property?.type === 'Property' && property.kind === 'init' && property.parent?.type === 'ObjectExpression'
    ? (property as Property)
    : undefined
}

/** One level of indentation, as the object around the property has it. */
function indentStep({ text }: Module, property: Property): string {
  return indentAt(text, property.start).slice(indentAt(text, property.parent.start).length) || '  '
}

/** vue-meta binds `this` in nested functions such as `titleTemplate`. After the move only the option's own `this` would be the component. */
function keepsThis(value: Node): boolean {
  return findAll(value, node => node.type === 'ThisExpression' || node.type === 'Super', true).every(
    node =>
      node.type !== 'Super' &&
      [...ancestorsOf(node)].find(ancestor => ancestor.type === 'FunctionExpression') === value,
  )
}

/** What the function returns, if it does and says nothing else. */
function soleResult(module: Module, { body }: FunctionNode): Node | undefined {
  const [statement, second] = body?.type === 'BlockStatement' ? body.body : []
  const result = statement?.type === 'ReturnStatement' && !second ? (statement.argument ?? undefined) : undefined
  return body &&
    result?.type === 'ObjectExpression' &&
    commentsIn(module, body).every(comment => contains(result, comment))
    ? result
    : undefined
}

/** The option's value as the argument of a call that stands at `indent`. */
function argumentFor(
  module: Module,
  { start, value }: Property,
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
  return [...used].some(name =>
    module.scopes.named(name).some(node => {
      const binding = contains(hook, node) ? module.scopes.bindingOf(node) : undefined
      return (
        binding !== undefined &&
        contains(hook, binding.id) &&
        module.scopes.named(name).some(other => contains(value, other))
      )
    }),
  )
}

/** `created` is where unhead's own mixin makes the call: it runs on the server too, and `this` is ready. */
export function optionToCall(module: Module, key: Range, from: string | undefined): Spelt {
  const { text } = module
  const property = propertyAt(module, key)
  const found = requireImport(module, 'useHead', from, key)
  if (!property || !found) return undefined
  const lineEnd = lineEndOf(text)
  const outer = indentAt(text, property.start)
  const indent = outer + indentStep(module, property)
  const argument = argumentFor(module, property, indent)
  if (!argument || !commentsIn(module, property).every(comment => contains(argument.kept, comment))) return undefined
  const hasSemicolons = module.programs.some(
    program =>
      findAll(
        program,
        node =>
          /^(?:Import|Variable)Declaration$|^(?:Return|Expression)Statement$|^ExportDefault/.test(node.type) &&
          text[node.end - 1] === ';',
        true,
      ).length > 0,
  )
  const call = `${found.local}(${argument.code})${hasSemicolons ? ';' : ''}`

  const hook = propertyOf(property.parent, 'created')?.value
  // A spread could bring a `created` of its own, and one of the two would be lost.
  if (property.parent.properties.some(other => other.type === 'SpreadElement')) return undefined
  if (!hook) {
    const name = `created${textAt(/\s*\(/y, text, key.end)?.slice(0, -1) ?? ''}()`
    const code = startsLine(text, property.start)
      ? `${name} {${lineEnd}${indent}${call}${lineEnd}${outer}}`
      : `${name} { ${call} }`
    return [...found.edits, { start: property.start, end: property.end, text: code }]
  }
  if (hook.type !== 'FunctionExpression' || !hook.body || sharesNames(module, hook, property.value)) return undefined
  // vue-meta reads the option once the hook has run, so the call goes last. It must be reached, with the component still current.
  if (findAll(hook, node => node.type === 'ReturnStatement' || node.type === 'AwaitExpression').length > 0)
    return undefined
  const last = hook.body.body.at(-1)
  const end = last?.end ?? hook.body.start + 1
  const restOfLine = textAt(/[ \t]*(?:\/\/.*)?(?=[\r\n])/y, text, end)
  const at = end + (restOfLine?.length ?? 0)
  const separator = restOfLine === undefined ? (last && text[end - 1] !== ';' ? '; ' : ' ') : lineEnd + indent
  const insertion: Edit = { start: at, end: at, text: separator + call }
  return [...found.edits, insertion, ...removeItem(module, property)]
}

export function nestOption(module: Module, key: Range, name: string): Spelt {
  const { text } = module
  const property = propertyAt(module, key)
  if (
    property?.value.type !== 'ObjectExpression' ||
    propertyOf(property.parent, name) ||
    property.parent.properties.some(other => other.type === 'SpreadElement')
  )
    return undefined
  const outer = indentAt(text, property.start)
  const indent = outer + indentStep(module, property)
  const lineEnd = lineEndOf(text)
  const comma = /,\s*\}$/.test(text.slice(property.start, property.end)) ? ',' : ''
  const inner = startsLine(text, property.start)
    ? `${lineEnd}${indent}${reindented(module, property, outer, indent)}${comma}${lineEnd}${outer}`
    : ` ${text.slice(property.start, property.end)} `
  return [{ start: property.start, end: property.end, text: `${name}: {${inner}}` }]
}
