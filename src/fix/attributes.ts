import type { Edit } from '../model/types/fix.ts'
import type { Placed, Span } from '../model/types/span.ts'
import type { Attribute, Syntax, Tag, WrittenAttribute } from '../model/types/tag.ts'
import type { Known } from '../model/types/value.ts'
import type { Module } from '../syntax/module.ts'
import { contains } from '../model/types/span.ts'
import { isFunction } from '../syntax/script/tree.ts'
import { commentsIn, indentAt, insert, lineEndOf, nodeAt, quoteNear, replace, sourceOf, startsLine } from './layout.ts'
import { appendItem, removeItem } from './lists.ts'

/** Each function returns undefined when the text is not of a form that it can edit with certainty. */
export type Spelt = Edit[] | undefined

const JSX_NAMES = new Map([['crossorigin', 'crossOrigin']])
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/
// What a JSX string reads otherwise than a JavaScript string does: `&amp;`, `\n`, a line end.
const DIFFERS_IN_JSX = /[&\\\r\n]/
// `count++`, `count--`, `await title`, `yield`
const SIDE_EFFECT = /\+\+|--\s*[,}\w]*$|\bawait\b|\byield\b/
// `'text'`, `"text"`
const QUOTED = /(['"]).*?\1/g
// What some kind of string or attribute would have to escape: `'`, `{`, `<`.
const NEEDS_ESCAPE = /['"`\\\r\n{}<>]/

const isMarkup = (syntax: Syntax): boolean => ['jsx', 'vue', 'svelte', 'astro'].includes(syntax)
const isShorthand = ({ nameSpan, valueSpan }: WrittenAttribute): boolean => valueSpan?.start === nameSpan.start

/** The comments in the span, unless one runs to the end of its line and would swallow what follows. */
function blockCommentsIn(module: Module, span: Span): string[] | undefined {
  const comments = commentsIn(module, span).map(comment => sourceOf(module, comment))
  return comments.some(comment => comment.startsWith('//')) ? undefined : comments
}

/** Quoted if the key that it stands beside or replaces is quoted without need. */
function keyLike(module: Module, model: WrittenAttribute, name: string): string {
  const quote = /^['"]/.exec(sourceOf(module, model.nameSpan))?.[0]
  if (quote && IDENTIFIER.test(model.name)) return quote + name + quote
  const needed = quote ?? quoteNear(module, model.nameSpan)
  return IDENTIFIER.test(name) ? name : needed + name + needed
}

function spellAttribute(
  module: Module,
  beside: Attribute,
  model: WrittenAttribute,
  name: string,
  value: string,
  { via }: Placed,
): string {
  if (isMarkup(model.syntax)) {
    const quote = sourceOf(module, beside.span).endsWith(`'`) ? `'` : '"'
    const spelling = model.syntax === 'jsx' ? (JSX_NAMES.get(name) ?? name) : name
    return `${spelling}=${quote}${value}${quote}`
  }
  const quote = quoteNear(module, beside.span)
  // Away from the call, TypeScript would widen the word to `string`, which unhead's types refuse.
  const wouldWiden = module.typescript && Boolean(via?.length) && name.startsWith('tagP')
  const narrowing = wouldWiden ? ' as const' : ''
  return `${keyLike(module, model, name)}: ${quote}${value}${quote}${narrowing}`
}

export function addAttribute(module: Module, tag: Tag, name: string, value: string): Spelt {
  const isWrittenInTag = ({ span, written }: Attribute): boolean =>
    written?.syntax === tag.syntax && span.file === tag.span.file && contains(tag.span, span)
  const last = tag.attributes.findLast(attribute => attribute.certain && isWrittenInTag(attribute))
  if (!last?.written) return undefined
  const spelling = tag.hasReactNames ? (JSX_NAMES.get(name) ?? name) : name
  const attribute = spellAttribute(module, last, last.written, spelling, value, tag)
  if (!isMarkup(tag.syntax)) return appendItem(module.text, last.span, attribute)
  const gap = startsLine(module.text, last.span.start)
    ? lineEndOf(module.text) + indentAt(module.text, last.span.start)
    : ' '
  return [insert(last.span.end, gap + attribute)]
}

/** JSX types have no `class`, and do not check what is spread. */
function spreadClass(module: Module, span: Span): Spelt {
  const node = nodeAt(module, span)
  if (node?.type !== 'JSXAttribute') return undefined
  const { value } = node
  if (!value || (value.type === 'Literal' && DIFFERS_IN_JSX.test(sourceOf(module, value)))) return undefined
  const braces = Number(value.type === 'JSXExpressionContainer')
  return [
    { start: node.start, end: value.start + braces, text: '{...{ class: ' },
    { start: value.end - braces, end: value.end, text: ' }}' },
  ]
}

export function removeAttribute(module: Module, { span, written }: Attribute): Spelt {
  // An increment or an assignment in the value would go with it.
  const code = sourceOf(module, span).replace(QUOTED, '')
  if (!written || SIDE_EFFECT.test(code)) return undefined
  if (isMarkup(written.syntax)) {
    const previousEnd = module.text.slice(0, span.start).trimEnd().length
    return [{ start: previousEnd, end: span.end, text: '' }]
  }
  const comments = blockCommentsIn(module, span)
  if (!comments) return undefined
  const edits = removeItem(module, span)
  if (comments.length === 0) return edits
  return edits.map((edit, index) => (index === 0 ? replace(edit, `${comments.join(' ')} `) : edit))
}

export function removeOption(module: Module, attribute: Attribute): Spelt {
  const object = nodeAt(module, attribute.span)?.parent
  const call = object?.type === 'ObjectExpression' && object.properties.length === 1 ? object.parent : undefined
  const isWholeArgument =
    object &&
    call?.type === 'CallExpression' &&
    call.arguments.at(-1) === object &&
    commentsIn(module, object).length === 0
  const edits = removeAttribute(module, attribute)
  return edits && isWholeArgument ? removeItem(module, object) : edits
}

export function renameHandler(module: Module, attribute: Attribute, to: string): Spelt {
  const property = nodeAt(module, attribute.span)
  const takesNothing = property?.type === 'Property' && isFunction(property.value) && property.value.params.length === 0
  return takesNothing ? renameAttribute(module, attribute, to) : undefined
}

export function renameAttribute(module: Module, { span, written }: Attribute, to: string): Spelt {
  if (!written) return undefined
  const { nameSpan, syntax } = written
  const old = sourceOf(module, nameSpan)
  if (syntax === 'jsx' && to === 'class' && module.typescript) return spreadClass(module, span)
  if (!isShorthand(written)) return [{ ...nameSpan, text: isMarkup(syntax) ? to : keyLike(module, written, to) }]
  if (syntax === 'svelte' || syntax === 'astro') return [insert(span.start, `${to}=`)]
  return [{ ...nameSpan, text: syntax === 'vue' ? `${to}="${old}"` : `${keyLike(module, written, to)}: ${old}` }]
}

export function replaceAttribute(module: Module, attribute: Attribute, name: string, value: string): Spelt {
  const { span, written } = attribute
  if (!written) return undefined
  const comments = blockCommentsIn(module, span)
  if (!comments) return undefined
  const code = spellAttribute(module, attribute, written, name, value, attribute)
  return [replace(span, [...comments, code].join(' '))]
}

/** Only a literal that is written without escapes is edited, and only into text that needs none. */
export function setValue(module: Module, { span, value, written }: Known, to: string): Spelt {
  const quotes = Number(/^['"`]/.test(sourceOf(module, span)))
  const inner = { start: span.start + quotes, end: span.end - quotes }
  const isVerbatim = written && sourceOf(module, inner) === value
  return isVerbatim && !NEEDS_ESCAPE.test(to) ? [replace(inner, to)] : undefined
}
