import type { Node } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Attribute, Tag } from '../model/types/tag.ts'
import type { Module } from '../syntax/module.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { attributeOf } from '../model/types/tag.ts'
import { keyOf, propertiesOf, stringOf } from '../syntax/script/tree.ts'
import { keysOf } from '../read/upgrade/imports.ts'
import {
  indentAt,
  keptComments,
  lineEndOf,
  nodeAt,
  reindented,
  replace,
  spaceAfter,
  spaceBefore,
  startsLine,
  textAt,
} from './layout.ts'
import { commaAfter } from './lists.ts'

// `// why`, `/* why */`
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g
const COMMENT_START = /\/[/*]/
// Space with at most one comma in it: `,\n  `.
const SEPARATOR = /^\s*,?\s*$/
// Our own bound on the space that is taken away before `meta`.
const SPACE_REACH = 80

const withoutComments = (code: string): string => code.replace(COMMENT, '')

/** `key: value` for one tag, after the comments that stood inside its braces. */
function flatProperty(module: Module, tag: Tag, key: string, indent: string): string | undefined {
  const { text } = module
  const content = attributeOf(tag, key === 'charset' ? 'charset' : 'content')
  const written = content?.written
  if (!written || text[tag.span.start] !== '{') return undefined
  if (content.span.start !== written.nameSpan.start) return undefined
  const kept: Range = { start: written.nameSpan.end, end: content.span.end }
  const isShorthand = kept.start === kept.end
  const value = isShorthand ? `: ${written.name}` : reindented(module, kept, indentAt(text, content.span.start), indent)
  if (!/^\s*:/.test(value)) return undefined
  return keptComments(module, tag.span, kept, indent) + (value === `: ${key}` ? key : key + value)
}

/**
 * The model shows what an object comes to.
 * Only one that is written as just that, with no hole, repeat or computation, can be taken apart.
 */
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

/** The inside of the brackets, if the list is written as `meta: [ … ]` and nothing more. */
function insideBrackets({ text }: Module, { span, written }: Attribute): Range | undefined {
  const brackets = written?.valueSpan
  if (!brackets || text[brackets.start] !== '[' || brackets.end !== span.end) return undefined
  const hasOnlyColon = text.slice(written.nameSpan.end, brackets.start).trim() === ':'
  return hasOnlyColon ? { start: brackets.start + 1, end: brackets.end - 1 } : undefined
}

/** What lies before each item, and after the last. */
function gapsAround(items: Range[], inside: Range): Range[] {
  const starts = [inside.start, ...items.map(item => item.end)]
  return starts.map((start, index) => ({ start, end: items[index]?.start ?? inside.end }))
}

/** Puts the keys in place of the list. `tail` is what stood between the last tag and the closing bracket. */
function replaceList({ text }: Module, list: Range, keys: string, tail: string, staysPut: boolean): Edit | undefined {
  const comma = commaAfter(text, list.end)
  const hasComma = comma !== undefined
  if (hasComma && comma !== list.end) return undefined
  const end = hasComma ? comma + 1 : list.end
  const missingComma = withoutComments(tail).includes(',') ? '' : ','
  if (staysPut) {
    const start = list.start - spaceBefore(text, list.start, SPACE_REACH).length
    return { start, end: end + spaceAfter(text, end).length, text: keys + (hasComma ? missingComma : '') + tail }
  }
  if (!COMMENT_START.test(tail)) return replace(list, keys.trimStart())
  // A comment after the last tag must come after the comma, and must not swallow what follows it.
  const endsLine = textAt(/[ \t]*[\r\n]/y, text, end) !== undefined
  const closing = endsLine ? '' : lineEndOf(text) + indentAt(text, list.start)
  return { start: list.start, end, text: keys.trimStart() + missingComma + tail.trimEnd() + closing }
}

/** Replaces `meta: [ … ]` by its tags as flat keys, one level further out, with every comment kept. */
export function flattenMeta(module: Module, list: Attribute, tags: { tag: Tag; key: string }[]): Spelt {
  const { text } = module
  const inside = insideBrackets(module, list)
  const [first] = tags
  if (!inside || !first || !isWrittenPlainly(module, list, tags.length)) return undefined
  const indent = indentAt(text, list.span.start)
  const itemIndent = startsLine(text, first.tag.span.start) ? indentAt(text, first.tag.span.start) : indent
  // With `useHead({ meta: [` on one line, the keys stay where the tags were.
  const staysPut = !startsLine(text, list.span.start) && startsLine(text, first.tag.span.start)
  const newIndent = staysPut ? itemIndent : indent

  const spans = tags.map(({ tag }) => tag.span)
  const gaps = gapsAround(spans, inside).map(gap => reindented(module, gap, itemIndent, newIndent))
  const properties = tags.map(({ tag, key }) => flatProperty(module, tag, key, newIndent))
  const hasCodeBetween = gaps.some(gap => !SEPARATOR.test(withoutComments(gap)))
  if (properties.includes(undefined) || hasCodeBetween) return undefined

  const tail = gaps.pop() ?? ''
  const keys = gaps.map((gap, index) => gap + properties[index]).join('')
  const edit = replaceList(module, list.span, keys, tail, staysPut)
  return edit && [edit]
}
