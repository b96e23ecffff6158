import type { Node } from 'oxc-parser'
import type { Attribute, Tag } from '../model/types/tag.ts'
import type { Module } from '../read/module.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { attributeOf } from '../model/types/tag.ts'
import { keyOf, propertiesOf, stringOf } from '../read/script/tree.ts'
import { keysOf } from '../read/upgrade/imports.ts'
import { commaAfter, indentAt, keptComments, lineEndOf, nodeAt, reindented, startsLine, textAt } from './layout.ts'

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g

/** `key: value` for one tag, after the comments that stood inside its braces. */
function flatProperty(module: Module, tag: Tag, key: string, indent: string): string | undefined {
  const { text } = module
  const content = attributeOf(tag, key === 'charset' ? 'charset' : 'content')
  const written = content?.written
  if (!written || content.span.start !== written.nameSpan.start || text[tag.span.start] !== '{') return undefined
  const kept: Range = { start: written.nameSpan.end, end: content.span.end }
  const value =
    kept.start === kept.end ? `: ${written.name}` : reindented(module, kept, indentAt(text, content.span.start), indent)
  if (!/^\s*:/.test(value)) return undefined
  return keptComments(module, tag.span, kept, indent) + (value === `: ${key}` ? key : key + value)
}

/** The model shows what an object comes to. Only one that is written as just that, with no hole, repeat or computation, can be taken apart. */
function isWrittenPlainly(module: Module, list: Attribute, count: number): boolean {
  const property = nodeAt(module, list.span)
  const hasPlainKeys = (object: Node | null | undefined): boolean =>
    object?.type === 'ObjectExpression' && new Set(keysOf(object)).size === object.properties.length
  const isPlainTag = (tag: Node | null): boolean =>
    tag?.type === 'ObjectExpression' &&
    hasPlainKeys(tag) &&
    propertiesOf(tag).every(member => keyOf(member) === 'content' || stringOf(member.value) !== undefined)
  return (
    property?.type === 'Property' &&
    hasPlainKeys(property.parent) &&
    property.value.type === 'ArrayExpression' &&
    property.value.elements.length === count &&
    property.value.elements.every(isPlainTag)
  )
}

/** Replaces `meta: [ … ]` by its tags as flat keys, one level further out, with every comment kept. */
export function flattenMeta(module: Module, list: Attribute, tags: { tag: Tag; key: string }[]): Spelt {
  const { text } = module
  const brackets = list.written?.valueSpan
  const [first] = tags
  if (
    !brackets ||
    !first ||
    text[brackets.start] !== '[' ||
    brackets.end !== list.span.end ||
    !isWrittenPlainly(module, list, tags.length)
  )
    return undefined
  const indent = indentAt(text, list.span.start)
  const itemIndent = startsLine(text, first.tag.span.start) ? indentAt(text, first.tag.span.start) : indent
  // With `useHead({ meta: [` on one line, the keys stay where the tags were.
  const staysPut = !startsLine(text, list.span.start) && startsLine(text, first.tag.span.start)
  const newIndent = staysPut ? itemIndent : indent

  const edges = [brackets.start + 1, ...tags.flatMap(({ tag }) => [tag.span.start, tag.span.end]), brackets.end - 1]
  const gaps = edges.flatMap((edge, index) =>
    index % 2 ? [] : reindented(module, { start: edge, end: edges[index + 1] ?? edge }, itemIndent, newIndent),
  )
  const properties = tags.map(({ tag, key }) => flatProperty(module, tag, key, newIndent))
  const head = text.slice(list.written?.nameSpan.end, brackets.start)
  if (
    properties.includes(undefined) ||
    head.trim() !== ':' ||
    gaps.some(gap => !/^\s*,?\s*$/.test(gap.replace(COMMENT, '')))
  )
    return undefined

  const tail = gaps.pop() ?? ''
  const body = gaps.map((gap, index) => gap + properties[index]).join('')
  const comma = commaAfter(text, list.span.end)
  if (comma !== undefined && comma !== list.span.end) return undefined
  const end = comma === undefined ? list.span.end : comma + 1
  const tailHasComma = tail.replace(COMMENT, '').includes(',')
  if (staysPut) {
    const before = /[ \t]*$/.exec(text.slice(Math.max(0, list.span.start - 80), list.span.start))?.[0] ?? ''
    return [
      {
        start: list.span.start - before.length,
        end: end + (textAt(/[ \t]*/y, text, end)?.length ?? 0),
        text: body + (comma !== undefined && !tailHasComma ? ',' : '') + tail,
      },
    ]
  }
  if (!/\/[/*]/.test(tail)) return [{ start: list.span.start, end: list.span.end, text: body.trimStart() }]
  // A comment after the last tag must come after the comma, and must not swallow what follows it.
  const closing = textAt(/[ \t]*[\r\n]/y, text, end) === undefined ? lineEndOf(text) + indent : ''
  return [
    { start: list.span.start, end, text: body.trimStart() + (tailHasComma ? '' : ',') + tail.trimEnd() + closing },
  ]
}
