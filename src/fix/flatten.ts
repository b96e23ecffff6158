import type { Attribute, Tag } from '../model/tag.ts'
import type { Module } from '../read/module.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { contains } from '../model/span.ts'
import { attributeOf } from '../model/tag.ts'
import { commaAfter, commentsIn, indentAt, lineEndOf, startsLine, textAt } from './layout.ts'

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g

function outdent(code: string, from: string, to: string): string {
  return from === to ? code : code.replace(/(\r\n|\n|\r)([ \t]*)/g, (whole, lineEnd: string, indent: string) => indent.startsWith(from) ? lineEnd + to + indent.slice(from.length) : whole)
}

/** `key: value` for one tag, after the comments that stood inside its braces. */
function flatProperty(module: Module, tag: Tag, key: string, indent: string): string | undefined {
  const { text } = module
  const content = attributeOf(tag, key === 'charset' ? 'charset' : 'content')
  const written = content?.written
  if (!written || content.span.start !== written.nameSpan.start || text[tag.span.start] !== '{') return undefined
  const kept: Range = { start: written.nameSpan.end, end: content.span.end }
  const rest = kept.start === kept.end ? `: ${written.name}` : text.slice(kept.start, kept.end)
  // The lines of a template literal are its content.
  const value = /`|\\[\r\n]/.test(rest) ? rest : outdent(rest, indentAt(text, content.span.start), indent)
  const comments = commentsIn(module, tag.span).filter(comment => !contains(kept, comment)).map(({ start, end }) => text.slice(start, end))
  const lead = comments.map(comment => comment + (comment.startsWith('//') ? lineEndOf(text) + indent : ' ')).join('')
  return lead + (value === `: ${key}` ? key : key + value)
}

/** Replaces `meta: [ … ]` by its tags as flat keys, one level further out, with every comment kept. */
export function flattenMeta(module: Module, list: Attribute, tags: { tag: Tag, key: string }[]): Spelt {
  const { text } = module
  const brackets = list.written?.valueSpan
  const [first] = tags
  if (!brackets || !first || text[brackets.start] !== '[' || brackets.end !== list.span.end) return undefined
  const indent = indentAt(text, list.span.start)
  const itemIndent = startsLine(text, first.tag.span.start) ? indentAt(text, first.tag.span.start) : indent
  // With `useHead({ meta: [` on one line, the keys stay where the tags were.
  const staysPut = !startsLine(text, list.span.start) && startsLine(text, first.tag.span.start)
  const newIndent = staysPut ? itemIndent : indent

  const edges = [brackets.start + 1, ...tags.flatMap(({ tag }) => [tag.span.start, tag.span.end]), brackets.end - 1]
  const gaps = edges.flatMap((edge, index) => index % 2 ? [] : outdent(text.slice(edge, edges[index + 1]), itemIndent, newIndent))
  const properties = tags.map(({ tag, key }) => flatProperty(module, tag, key, newIndent))
  const head = text.slice(list.written?.nameSpan.end, brackets.start)
  if (properties.includes(undefined) || head.trim() !== ':' || gaps.some(gap => !/^\s*,?\s*$/.test(gap.replace(COMMENT, '')))) return undefined

  const tail = gaps.pop() ?? ''
  const body = gaps.map((gap, index) => gap + properties[index]).join('')
  const comma = commaAfter(text, list.span.end)
  if (comma !== undefined && comma !== list.span.end) return undefined
  const end = comma === undefined ? list.span.end : comma + 1
  const tailHasComma = tail.replace(COMMENT, '').includes(',')
  if (staysPut) {
    const before = /[ \t]*$/.exec(text.slice(Math.max(0, list.span.start - 80), list.span.start))?.[0] ?? ''
    return [{ start: list.span.start - before.length, end: end + (textAt(/[ \t]*/y, text, end)?.length ?? 0), text: body + (comma !== undefined && !tailHasComma ? ',' : '') + tail }]
  }
  if (!/\/[/*]/.test(tail)) return [{ start: list.span.start, end: list.span.end, text: body.trimStart() }]
  // A comment after the last tag must come after the comma, and must not swallow what follows it.
  const closing = textAt(/[ \t]*[\r\n]/y, text, end) === undefined ? lineEndOf(text) + indent : ''
  return [{ start: list.span.start, end, text: body.trimStart() + (tailHasComma ? '' : ',') + tail.trimEnd() + closing }]
}
