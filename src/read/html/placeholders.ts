import type { Attribute, Tag } from '../../model/types/tag.ts'
import { GAP, textOf } from '../../model/types/value.ts'

const PLACEHOLDERS = [
  // `<%= title %>` of EJS and webpack, and `<?php … ?>`. One that is never closed runs to the end.
  /<%[^]*?(?:%>|$)/,
  /<\?[^]*?(?:>(?<=\?>)|$)/,
  // `{{ HEAD }}` of Nuxt 2 and Handlebars, and `{% if … %}` of Jinja.
  /\{\{[^]{0,500}?\}\}\}?/,
  /\{%[^]{0,500}?%\}/,
  // `${title}`, `%PUBLIC_URL%`, `%sveltekit.head%` and `__TITLE__`.
  /\$\{[^{}]*\}/,
  /%[A-Za-z_][\w.]*%/,
  /\b__[A-Z][A-Z\d_]*__\b/,
]
const PLACEHOLDER = new RegExp(PLACEHOLDERS.map(pattern => pattern.source).join('|'), 'g')

const MARKUP_PARTS = [
  // A comment, an element that holds text, and any other tag.
  /<!--[^]*?(?:-->|$)/,
  /<(title|script|style|noscript)\b[^]*?(?:<\/\1|$)/,
  /<[a-z](?:"[^"]*"|'[^']*'|[^>])*/,
]
const MARKUP_OR_GAP = new RegExp([...MARKUP_PARTS.map(pattern => pattern.source), `${GAP}+`].join('|'), 'gi')

/** The text with gaps for its placeholders, at the same offsets. Between tags a gap would end the head. */
export function masked(text: string): string {
  return text
    .replace(PLACEHOLDER, placeholder => GAP.repeat(placeholder.length))
    .replace(MARKUP_OR_GAP, part => (part.startsWith(GAP) ? ' '.repeat(part.length) : part))
}

function withUnknownValue(attribute: Attribute): Attribute {
  const { value } = attribute
  return textOf(value)?.includes(GAP) ? { ...attribute, value: { kind: 'unknown', span: value.span } } : attribute
}

/** A placeholder among the attributes may add any. */
export function withoutGaps(tag: Tag): Tag {
  const named = tag.attributes.filter(({ name }) => !name.includes(GAP))
  return { ...tag, attributes: named.map(withUnknownValue), open: named.length < tag.attributes.length }
}
