import type { DefaultTreeAdapterTypes } from 'parse5'
import type { Span } from '../../model/types/span.ts'
import type { Attribute, Tag } from '../../model/types/tag.ts'
import { implied } from '../../model/types/tag.ts'
import { known } from '../../model/types/value.ts'

export type Element = DefaultTreeAdapterTypes.Element

/** Turns a location in the parsed text into a span of the page. */
export type Locate = (location: { startOffset: number; endOffset: number } | null | undefined) => Span

export function locator(file: string, shift: number): Locate {
  return location => ({ file, start: shift + (location?.startOffset ?? 0), end: shift + (location?.endOffset ?? 0) })
}

const HOLDS_TEXT = ['title', 'script', 'style', 'noscript']

function textAttribute({ tagName, childNodes: [child] }: Element, span: Span, locate: Locate): Attribute {
  const value = child && 'value' in child ? known(child.value, locate(child.sourceCodeLocation)) : known('', span)
  return implied(tagName === 'title' ? 'textContent' : 'innerHTML', value)
}

export function tagOf(element: Element, locate: Locate): Tag {
  const { tagName, attrs, sourceCodeLocation: location } = element
  const isRoot = tagName === 'html'
  const start = locate(location?.startTag)
  const attributes = attrs.map(({ name, value }) => {
    const place = locate(location?.attrs?.[name] ?? location?.startTag)
    return implied(name, known(value, place))
  })
  if (HOLDS_TEXT.includes(tagName)) attributes.push(textAttribute(element, start, locate))
  // An element that was never closed ends with its start tag.
  const span = isRoot || !location?.endTag ? start : locate(location)
  return { name: isRoot ? 'htmlAttrs' : tagName, attributes, span, open: false, certain: true, syntax: 'rendered' }
}

export function inBody(tag: Tag): Tag {
  return { ...tag, attributes: [...tag.attributes, implied('tagPosition', known('bodyClose', tag.span))] }
}
