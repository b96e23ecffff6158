import type { Placed, Span } from './span.ts'
import type { Scalar, Value } from './value.ts'
import { isAbsent, known, oneOf, textOf } from './value.ts'

/** How a tag is spelt: an object literal, a `useSeoMeta` key, or markup. `rendered` is HTML or unhead's own tags. */
export type Syntax = 'object' | 'flat' | 'jsx' | 'vue' | 'svelte' | 'astro' | 'rendered'

export interface Attribute extends Placed {
  /** As HTML spells it, in lower case. unhead's own keys (`innerHTML`, `tagPriority`) keep their case. */
  name: string
  value: Value
  /** False when only some runs have it. */
  certain: boolean
  /** The earlier attributes of this name that it replaces, as `{ ...base, name }` does. */
  overrides?: Span[]
  /** Where the name and the value expression are written. Absent when the attribute is implied. */
  written?: WrittenAttribute
}

export interface WrittenAttribute {
  syntax: Syntax
  name: string
  nameSpan: Span
  /** The same as `nameSpan` for a shorthand; absent for a bare markup attribute. */
  valueSpan?: Span
}

/** One tag. The text of a title, script, style or noscript is its `textContent` or `innerHTML` attribute. */
export interface Tag extends Placed {
  /** An element name, or `titleTemplate`, `templateParams`, `htmlAttrs` or `bodyAttrs`. */
  name: string
  attributes: Attribute[]
  /** A spread or a computed key may add attributes. */
  open: boolean
  certain: boolean
  syntax: Syntax
  /** The `useSeoMeta` key that made it. */
  flatKey?: Attribute
  /** Its attributes are spelt as React's props, although it is no JSX. */
  hasReactNames?: boolean
  /** The children of a JSX title that has several. */
  children?: { span: Span; value: Value }[]
  /** The span is an object literal that a call such as `defineLink` could be put around, and none is. */
  wrappable?: boolean
}

export function attributeOf(tag: Tag, name: string): Attribute | undefined {
  return tag.attributes.findLast(attribute => attribute.name === name)
}

export function attributesNamed(tag: Tag, ...names: string[]): Attribute[] {
  return tag.attributes.filter(attribute => names.includes(attribute.name))
}

/** What the attribute can be, over every place that sets it. */
export function valueOf(tag: Tag, name: string): Value | undefined {
  let found: Value | undefined
  for (const attribute of tag.attributes)
    if (attribute.name === name) found = found ? oneOf([found, attribute.value], tag.span) : attribute.value
  return found
}

/** The value in lower case, when it is the same in every run. For `rel`, `as`, `type` and the like. */
export function keywordOf(tag: Tag, name: string): string | undefined {
  const certain = tag.attributes.some(attribute => attribute.name === name && attribute.certain)
  return certain ? textOf(valueOf(tag, name))?.trim().toLowerCase() : undefined
}

/** True only when no run can have the attribute. */
export function lacks(tag: Tag, name: string): boolean {
  return !tag.open && isAbsent(valueOf(tag, name))
}

export function hasRel(tag: Tag, rel: string): boolean {
  const rels = tag.name === 'link' ? keywordOf(tag, 'rel') : undefined
  return rels !== undefined && rels.includes(rel) && rels.split(/\s+/).includes(rel)
}

/** The `name` or `property` of a meta tag, in lower case. */
export function metaKeyOf(tag: Tag): string | undefined {
  return tag.name === 'meta' ? (keywordOf(tag, 'name') ?? keywordOf(tag, 'property')) : undefined
}

/** The URL of a link, or the content of a meta tag. */
export function payloadOf(tag: Tag): Value | undefined {
  return valueOf(tag, tag.name === 'link' ? 'href' : 'content')
}

/** The text inside the element. */
export function contentOf(tag: Tag): Value | undefined {
  return valueOf(tag, 'innerHTML') ?? valueOf(tag, 'textContent')
}

const UNHEAD_KEYS = new Set([
  'innerHTML',
  'textContent',
  'tagPosition',
  'tagPriority',
  'tagDuplicateStrategy',
  'processTemplateParams',
])

/** The model's name for an attribute as it was written. */
export function attributeName(written: string): string {
  return UNHEAD_KEYS.has(written) ? written : written.toLowerCase()
}

/** An attribute that no text of its own spells, such as the `name` behind a `useSeoMeta` key. */
export function implied(name: string, value: Value, span = value.span): Attribute {
  return { name, value, span, certain: true }
}

/** A tag with known attributes that no markup spells, such as a framework's default or what a header says. */
export function impliedTag(name: string, given: Iterable<[name: string, value: Scalar]>, span: Span): Tag {
  const attributes = Array.from(given, ([attribute, value]) => implied(attribute, known(value, span)))
  return { name, attributes, span, open: false, certain: true, syntax: 'rendered' }
}
