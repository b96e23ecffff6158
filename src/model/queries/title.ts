import type { Single, Value } from '../types/value.ts'
import { escapeName } from '../utils/pattern.ts'
import { concatenate, GAP, isAbsent, known, optionsOf, outlinesOf } from '../types/value.ts'

const SEPARATORS = ['|', '-', '–', '—', '·', '::', '/']
// "Black - Tea | Shop" gives "Black - Tea", "|" and "Shop".
const LAST_SEPARATOR = new RegExp(`^(.*) (${SEPARATORS.map(escapeName).join('|')}) (.*)$`, 's')

/** `%siteName` or `%site.name`. Not `%s`, and not a percent escape such as `%C3`. */
export const PARAM = /%(?!s\b|[\dA-Fa-f]{2}(?![a-z]{2}))([A-Za-z_]\w*(?:\.\w+)*)/g

export function splitTitle(title: string): { separator: string; suffix: string } | undefined {
  const [, , separator, suffix] = LAST_SEPARATOR.exec(title) ?? []
  return separator && suffix !== undefined ? { separator, suffix } : undefined
}

/** The value that a text with `GAP` in it stands for. */
function fromOutline(text: string, like: Value, because = like.because): Single {
  if (text === GAP) return { kind: 'unknown', span: like.span, because }
  const parts = text.split(GAP).flatMap((part, index) => (index ? [null, part] : [part]))
  return text.includes(GAP) ? { ...concatenate(parts, like.span), because } : known(text, like.span)
}

/** The text of a value, with `GAP` for what is not known. */
export function outlineOf(value: Single): string {
  return value.kind === 'known' ? String(value.value ?? '') : (outlinesOf(value)[0]?.text ?? GAP)
}

/** Changes the text of a known or partly known string. Any other value, and one that stays as it is, is kept. */
export function rewritten(value: Single, rewrite: (text: string) => string): Single {
  const text = outlinesOf(value)[0]?.text
  const result = text === undefined ? text : rewrite(text)
  return result === undefined || result === text ? value : fromOutline(result, value)
}

export const isNoTemplate = (template: Single): boolean =>
  isAbsent(template) || (template.kind === 'known' && template.value === '')

/** What a template gives before any `%s` is filled in. */
export function patternsOf(template: Single, title: Single): Single[] {
  return template.kind === 'function' && template.apply ? optionsOf(template.apply(title)) : [template]
}

/** A pattern with the title in it. The result has the place of the title. */
export function filledWith(pattern: Single, title: Single, fill: (text: string) => string): Single {
  if (pattern.kind === 'known' && pattern.value === null) return pattern
  return fromOutline(fill(outlineOf(pattern)), title, [...(title.because ?? []), ...(pattern.because ?? [])])
}

/** The template of vue-meta, Helmet and Next.js: each `%s` of a text is the title, and a function's result stands. */
export function withPlainTemplate(template: Single, title: Single): Single[] {
  if (isNoTemplate(template)) return [title]
  const own = isAbsent(title) ? known('', title.span) : title
  const fill = (text: string): string =>
    template.kind === 'function' ? text : text.replaceAll('%s', () => outlineOf(own))
  return patternsOf(template, own).map(pattern => filledWith(pattern, own, fill))
}
