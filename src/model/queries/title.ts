import type { Single, Value } from '../types/value.ts'
import { escapeName } from '../utils/pattern.ts'
import { concatenate, GAP, isAbsent, oneOf, optionsOf, outlinesOf } from '../types/value.ts'

const SEPARATORS = ['|', '-', '–', '—', '·', '::', '/']
// "Black - Tea | Shop" gives "Black - Tea", "|" and "Shop".
const LAST_SEPARATOR = new RegExp(`^(.*) (${SEPARATORS.map(escapeName).join('|')}) (.*)$`, 's')

/** `%siteName` or `%site.name`. Not `%s`, and not a percent escape such as `%C3`. */
export const PARAM = /%(?!s\b|[\dA-Fa-f]{2}(?![a-z]{2}))([A-Za-z_]\w*(?:\.\w+)*)/g

export function splitTitle(title: string): { separator: string; suffix: string } | undefined {
  const [, , separator, suffix] = LAST_SEPARATOR.exec(title) ?? []
  return separator && suffix !== undefined ? { separator, suffix } : undefined
}

function fromOutline(text: string, like: Value): Single {
  if (text === GAP) return { kind: 'unknown', span: like.span }
  const parts = text.split(GAP).flatMap((part, index) => (index ? [null, part] : [part]))
  return concatenate(parts, like.span)
}

function outlineOf(value: Single): string {
  return value.kind === 'known' ? String(value.value ?? '') : (outlinesOf(value)[0]?.text ?? GAP)
}

/** Puts the title in the place of the first `%s`, unless that starts a param such as `%siteName`. */
function fillSlot(pattern: Single, title: Single): Single {
  if (pattern.kind === 'known' && pattern.value === null) return pattern
  const text = outlineOf(pattern)
  const filled = text.replace('%s', (slot, offset: number) => {
    const startsParam = /\w/.test(text[offset + slot.length] ?? '')
    return startsParam ? slot : outlineOf(title)
  })
  return fromOutline(filled, title)
}

function applyOne(template: Single, title: Single): Single[] {
  const isEmpty = isAbsent(template) || (template.kind === 'known' && template.value === '')
  if (isEmpty) return [title]
  const patterns = template.kind === 'function' && template.apply ? optionsOf(template.apply(title)) : [template]
  return patterns.map(pattern => fillSlot(pattern, title))
}

/** What a `titleTemplate` makes of a title. */
export function applyTemplate(template: Value, title: Value): Value {
  const results = optionsOf(title).flatMap(own => optionsOf(template).flatMap(option => applyOne(option, own)))
  return oneOf(results, title.span)
}

/** Fills in `%name`. A separator with nothing on one side of it is dropped, as in unhead. */
export function expandParams(
  value: Value,
  params: ReadonlyMap<string, Value>,
  isOn: () => boolean = () => true,
): Value {
  const paramText = (name: string): string | undefined => {
    const param = params.get(name.split('.')[0] ?? name)
    return param && (param.kind === 'choice' || name.includes('.') ? GAP : outlineOf(param))
  }
  const fillParam = (whole: string, name: string): string => (name === 'separator' ? whole : (paramText(name) ?? whole))
  const expand = (option: Single): Single => {
    const text = outlinesOf(option)[0]?.text
    if (!text?.match(PARAM) || !isOn()) return option
    const sections = text.replace(PARAM, fillParam).split('%separator')
    const filled = sections.map(section => section.trim()).filter(Boolean)
    return fromOutline(filled.join(` ${paramText('separator') ?? '|'} `), option)
  }
  return oneOf(optionsOf(value).map(expand), value.span)
}
