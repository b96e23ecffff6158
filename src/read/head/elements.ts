import type { Tag } from '../../model/types/tag.ts'
import type { Element } from '../../syntax/markup/markup.ts'
import type { Abstract, Definite, ElementValue, Item } from '../seen/abstract.ts'
import type { Context } from '../seen/context.ts'
import type { MarkupKind } from '../sites/site.ts'
import type { Reading } from './attributes.ts'
import { HEAD_KEYS } from '../../model/types/entry.ts'
import { implied } from '../../model/types/tag.ts'
import { outlinesOf } from '../../model/types/value.ts'
import { alternatives, isFalsy, isNullish, knownAt, mapAlternatives, unknownAt } from '../seen/abstract.ts'
import { memberOf, unref } from '../seen/collections.ts'
import { evaluateAttributes, evaluateMarkup, joinText } from '../seen/elements.ts'
import { addTag, tagFromObject, textValue } from './attributes.ts'
import { readField, readInput } from './input.ts'

const TAG_NAMES = new Map([
  ...['title', 'meta', 'link', 'script', 'style', 'noscript', 'base'].map(name => [name, name] as const),
  ['html', 'htmlAttrs'],
  ['body', 'bodyAttrs'],
])
// `Seo` or `seo.Tags`.
const JSX_COMPONENT = /^[A-Z]|\./
// Those, `svelte:component`, and what a template fills in later.
const MAY_RENDER_ANYTHING = /^[A-Z]|[.:]|^(?:slot|component)$/
// `tag-position`, `text-content`.
const HYPHENATED_OPTION = /^(?:tag|text)-/
// Text that is blank, or starts with `<script` or `<style`.
const RAW_ELEMENT_OR_BLANK = /^\s*(?:<(?:script|style)\b|$)/
const OTHER_HEAD_TAG = /<(?:meta|link|title)\b/
// These belong to the framework and never reach the tag.
const RESERVED = ['key', 'ref']

const camelCase = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())

/** A template may write `tag-position` for `tagPosition` and `httpEquiv` for `http-equiv`. */
function attributeNameIn(element: Element, name: string): string {
  if (element.syntax !== 'vue') return name
  if (name === 'httpEquiv') return 'http-equiv'
  return HYPHENATED_OPTION.test(name) ? camelCase(name) : name
}

/** JSX prints no booleans either. */
function printsNothing(value: Definite, { syntax }: Element): boolean {
  const isBoolean = value.kind === 'known' && typeof value.value === 'boolean'
  return isNullish(value) || (isBoolean && (syntax === 'jsx' || (syntax === 'astro' && !value.value)))
}

function contentOf(element: Element, context: Context): Abstract {
  const items = evaluateMarkup(element.children, context)
  const at = { span: element.span, via: context.via }
  // Vue condenses the white space of a template; a title drops it at both ends anyway.
  const pieces = items.map(({ value, certain }) =>
    certain
      ? mapAlternatives(unref(value), option => (printsNothing(option, element) ? knownAt('', option) : option))
      : unknownAt(value),
  )
  const filled = pieces.filter(piece => piece.kind !== 'known' || String(piece.value).trim() !== '')
  return filled.length === 1 && filled[0] ? filled[0] : joinText(pieces, at, context)
}

function childrenOf({ children }: Element, context: Context, reading: Reading): Tag['children'] {
  return children.flatMap(child => {
    const [item] = evaluateMarkup([child], context)
    return item && 'span' in child
      ? { span: child.span, value: textValue(() => item.value, 'textContent', reading) }
      : []
  })
}

function readElement(name: string, { element, context }: ElementValue, certain: boolean, reading: MarkupReading): void {
  const object = evaluateAttributes(element, context, written => attributeNameIn(element, written))
  object.fields = object.fields
    .filter(field => !RESERVED.includes(field.name) || (field.name === 'key' && reading.kind.keepsKey))
    .map(field =>
      field.name === 'dangerouslySetInnerHTML'
        ? { ...field, name: 'innerHTML', written: undefined, value: () => memberOf(field.value(), '__html', field) }
        : field,
    )
  const tag = tagFromObject(name, object, certain, element.syntax, reading)
  if (element.children.length > 0 && !name.endsWith('Attrs')) {
    const content = textValue(() => contentOf(element, context), 'textContent', reading)
    tag.attributes.push(implied(name === 'title' ? 'textContent' : 'innerHTML', content))
  }
  if (name === 'title' && element.syntax === 'jsx' && element.children.length > 1)
    tag.children = childrenOf(element, context, reading)
  addTag(tag, object.gaps, reading)
}

/** `{@html}` is how Svelte apps write JSON-LD and styles. One such element hides no other tag. */
function isOneRawElement(value: Abstract, reading: Reading): boolean {
  const outlines = outlinesOf(textValue(() => value, 'innerHTML', reading))
  return (
    outlines.length > 0 && outlines.every(({ text }) => RAW_ELEMENT_OR_BLANK.test(text) && !OTHER_HEAD_TAG.test(text))
  )
}

/** An entry while its markup is being read. */
export interface MarkupReading extends Reading {
  kind: MarkupKind
}

function readComponent(child: ElementValue, { entry, kind }: MarkupReading): void {
  const { element, span, via } = child
  // One that renders as it would anywhere else is followed as such.
  if (kind.components === 'rendered' || kind.harmlessChildren?.test(element.name)) return
  if (kind.components === 'dropped' && JSX_COMPONENT.test(element.name)) {
    entry.misfits.push({ problem: 'component-child', key: element.name, span, via })
  } else if (MAY_RENDER_ANYTHING.test(element.name)) {
    entry.unread.push(unknownAt(child))
  }
}

function readChild(child: ElementValue, certain: boolean, reading: MarkupReading): void {
  const { element, context, span, via } = child
  const { entry, kind } = reading
  const htmlName = kind.htmlNameOf && element.name !== '' ? kind.htmlNameOf(element.name) : element.name
  const tagName = TAG_NAMES.get(htmlName ?? '')
  const isDropped = kind.droppedChildren?.includes(element.name)
  if (isDropped) entry.misfits.push({ problem: 'dropped', key: `<${element.name}>`, span, via })
  else if (tagName) readElement(tagName, child, certain, reading)
  else if (htmlName === '') readChildren(evaluateMarkup(element.children, context), certain, reading)
  else readComponent(child, reading)
}

function mayHoldTags(value: Definite, reading: Reading): boolean {
  const isPlainText = value.kind === 'known' && !String(value.value).includes('<')
  return !isFalsy(value) && !isPlainText && !isOneRawElement(value, reading)
}

export function readChildren(items: Item[], certain: boolean, reading: MarkupReading): void {
  for (const item of items) {
    const options = alternatives(unref(item.value))
    const isCertain = certain && item.certain && options.length === 1
    for (const option of options) {
      if (option.kind === 'element') readChild(option, isCertain, reading)
      else if (option.kind === 'list') readChildren(option.items, isCertain, reading)
      else if (mayHoldTags(option, reading))
        reading.entry.unread.push(option.kind === 'unknown' ? option : unknownAt(option))
    }
  }
}

function readProps({ element, context }: ElementValue, certain: boolean, reading: MarkupReading): void {
  const { props = [], propNames } = reading.kind
  const input = evaluateAttributes(element, context, name => propNames?.get(name) ?? name)
  readInput(input, reading, (field, isCertain) => {
    const { name, written, span, via } = field
    if (name === 'children') readChildren([{ value: field.value(), certain: isCertain }], certain, reading)
    else if (props === 'all' || props.includes(name)) readField(field, isCertain && certain, reading)
    else if (HEAD_KEYS.includes(name) || name === 'defaultTitle')
      reading.entry.misfits.push({ problem: 'dropped', key: `the ${written?.name ?? name} prop`, span, via })
  })
}

/** Reads an element that holds tags: its props where it takes any, then its children. */
export function readContainer(container: ElementValue, certain: boolean, reading: MarkupReading): void {
  if (reading.kind.props) readProps(container, certain, reading)
  readChildren(evaluateMarkup(container.element.children, container.context), certain, reading)
}
