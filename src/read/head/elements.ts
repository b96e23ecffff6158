import type { Element } from '../markup/markup.ts'
import type { Abstract, Context, ElementValue, Item } from '../value/abstract.ts'
import type { Reading } from './attributes.ts'
import { HEAD_KEYS } from '../../model/types/entry.ts'
import { implied } from '../../model/types/tag.ts'
import { outlinesOf } from '../../model/types/value.ts'
import { NUXT_COMPONENTS } from '../apis.ts'
import { pascalCase } from '../markup/markup.ts'
import { alternatives, isFalsy, isNullish, knownAt, mapAlternatives, unknownAt } from '../value/abstract.ts'
import { memberOf, unref } from '../value/collections.ts'
import { evaluateAttributes, evaluateMarkup } from '../value/elements.ts'
import { joinText } from '../value/text.ts'
import { addTag, tagFromObject, textValue } from './attributes.ts'
import { readField, readInput } from './input.ts'

const TAG_NAMES = new Map([
  ...['title', 'meta', 'link', 'script', 'style', 'noscript', 'base'].map(name => [name, name] as const),
  ['html', 'htmlAttrs'],
  ['body', 'bodyAttrs'],
])
const HELMET_PROPS = new Map([
  ['htmlAttributes', 'htmlAttrs'],
  ['bodyAttributes', 'bodyAttrs'],
])
// These belong to the framework and never reach the tag.
const RESERVED = ['key', 'ref']

const camelCase = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())

/** A template may write `tag-position` for `tagPosition` and `httpEquiv` for `http-equiv`. */
function attributeNameIn(element: Element, name: string): string {
  if (element.syntax !== 'vue') return name
  return name === 'httpEquiv' ? 'http-equiv' : /^(?:tag|text)-/.test(name) ? camelCase(name) : name
}

function contentOf(element: Element, context: Context): Abstract {
  const items = evaluateMarkup(element.children, context)
  const at = { span: element.span, via: context.via }
  // Vue condenses the white space of a template; a title drops it at both ends anyway.
  const pieces = items.map(({ value, certain }) =>
    certain
      ? mapAlternatives(unref(value), option => (isNullish(option) ? knownAt('', option) : option))
      : unknownAt(value),
  )
  const filled = pieces.filter(piece => piece.kind !== 'known' || String(piece.value).trim() !== '')
  return filled.length === 1 && filled[0] ? filled[0] : joinText(pieces, at)
}

function readElement(name: string, { element, context }: ElementValue, certain: boolean, reading: Reading): void {
  const object = evaluateAttributes(element, context, written => attributeNameIn(element, written))
  object.fields = object.fields
    .filter(field => !RESERVED.includes(field.name))
    .map(field =>
      field.name === 'dangerouslySetInnerHTML'
        ? { ...field, name: 'innerHTML', written: undefined, value: () => memberOf(field.value(), '__html', field) }
        : field,
    )
  const tag = tagFromObject(name, object, certain, element.syntax, reading)
  if (element.children.length > 0 && !name.endsWith('Attrs'))
    tag.attributes.push(
      implied(
        name === 'title' ? 'textContent' : 'innerHTML',
        textValue(() => contentOf(element, context), 'textContent', reading),
      ),
    )
  addTag(tag, object.gaps, reading)
}

/** `{@html}` is how Svelte apps write JSON-LD and styles. One such element hides no other tag. */
function isOneRawElement(value: Abstract, reading: Reading): boolean {
  const outlines = outlinesOf(textValue(() => value, 'innerHTML', reading))
  return (
    outlines.length > 0 &&
    outlines.every(({ text }) => /^\s*(?:<(?:script|style)\b|$)/.test(text) && !/<(?:meta|link|title)\b/.test(text))
  )
}

function readChild(child: ElementValue, certain: boolean, reading: Reading): void {
  const { element, context, span, via } = child
  const { entry } = reading
  const isNuxt = entry.dialect === 'nuxt-components'
  const written = isNuxt ? NUXT_COMPONENTS.get(pascalCase(element.name)) : element.name
  const name = isNuxt && /^[a-z]+$/.test(element.name) ? undefined : TAG_NAMES.get(written ?? '')
  // What @unhead/react passes over: `<html>` and `<body>` in its <Head>, and a fragment in its <Helmet>.
  const isDropped =
    reading.react &&
    entry.dialect === 'unhead' &&
    (entry.api === '<Head>' ? name?.endsWith('Attrs') : element.name === '')
  if (isDropped) entry.misfits.push({ problem: 'dropped', key: `<${element.name}>`, span, via })
  else if (name) readElement(name, child, certain, reading)
  else if (element.name === '' || (isNuxt && written === ''))
    readChildren(evaluateMarkup(element.children, context), certain, reading)
  else if (reading.react && /^[A-Z]|\./.test(element.name))
    entry.misfits.push({ problem: 'component-child', key: element.name, span, via })
  // Inside Nuxt's <Head>, other components render as anywhere else, and are followed as such.
  else if (!isNuxt && /^[A-Z]|[.:]|^(?:slot|component)$/.test(element.name)) entry.unread.push(unknownAt(child))
}

export function readChildren(items: Item[], certain: boolean, reading: Reading): void {
  for (const item of items) {
    const options = alternatives(unref(item.value))
    const isCertain = certain && item.certain && options.length === 1
    for (const option of options) {
      if (option.kind === 'element') readChild(option, isCertain, reading)
      else if (option.kind === 'list') readChildren(option.items, isCertain, reading)
      else if (
        !isFalsy(option) &&
        !(option.kind === 'known' && !String(option.value).includes('<')) &&
        !isOneRawElement(option, reading)
      )
        reading.entry.unread.push(option.kind === 'unknown' ? option : unknownAt(option))
    }
  }
}

/** Reads `<Helmet>`, `<Head>` or `<svelte:head>`: its props where it takes any, then its children. */
export function readContainer({ element, context }: ElementValue, certain: boolean, reading: Reading): void {
  if (element.syntax === 'jsx') {
    const takesAll = reading.entry.api === '<Helmet>'
    readInput(
      evaluateAttributes(element, context, name => HELMET_PROPS.get(name) ?? name),
      reading,
      (field, isCertain) => {
        if (field.name === 'children') readChildren([{ value: field.value(), certain: isCertain }], certain, reading)
        else if (takesAll || field.name === 'titleTemplate') readField(field, isCertain && certain, reading)
        else if (HEAD_KEYS.includes(field.name) || field.name === 'defaultTitle')
          reading.entry.misfits.push({
            problem: 'dropped',
            key: `the ${field.written?.name ?? field.name} prop`,
            span: field.span,
            via: field.via,
          })
      },
    )
  }
  readChildren(evaluateMarkup(element.children, context), certain, reading)
}
