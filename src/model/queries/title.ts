import type { Single, Value } from '../types/value.ts'
import { concatenate, GAP, isAbsent, oneOf, optionsOf, outlinesOf } from '../types/value.ts'

const SEPARATORS = ['|', '-', '–', '—', '·', '::', '/']
const LAST_SEPARATOR = new RegExp(
  `^(.*) (${SEPARATORS.map(separator => separator.replace('|', '\\|')).join('|')}) (.*)$`,
  's',
)

/** `%siteName` or `%site.name`. Not `%s`, and not a percent escape such as `%C3`. */
export const PARAM = /%(?!s\b|[\dA-Fa-f]{2}(?![a-z]{2}))([A-Za-z_]\w*(?:\.\w+)*)/g

export function splitTitle(title: string): { separator: string; suffix: string } | undefined {
  const [, , separator, suffix] = LAST_SEPARATOR.exec(title) ?? []
  return separator && suffix !== undefined ? { separator, suffix } : undefined
}

function fromOutline(text: string, like: Value): Single {
  if (text === GAP) return { kind: 'unknown', span: like.span }
  return concatenate(
    text.split(GAP).flatMap((part, index) => (index ? [null, part] : [part])),
    like.span,
  )
}

function outlineOf(value: Single): string {
  return value.kind === 'known' ? String(value.value ?? '') : (outlinesOf(value)[0]?.text ?? GAP)
}

/** What a `titleTemplate` makes of a title. */
export function applyTemplate(template: Value, title: Value): Value {
  return oneOf(
    optionsOf(title).flatMap(own =>
      optionsOf(template).flatMap(pattern => {
        if (isAbsent(pattern) || (pattern.kind === 'known' && pattern.value === '')) return own
        const results = pattern.kind === 'function' && pattern.apply ? optionsOf(pattern.apply(own)) : [pattern]
        return results.map(result =>
          result.kind === 'known' && result.value === null
            ? result
            : fromOutline(
                outlineOf(result).replace('%s', (_, offset: number, text: string) =>
                  /\w/.test(text[offset + 2] ?? '') ? '%s' : outlineOf(own),
                ),
                own,
              ),
        )
      }),
    ),
    title.span,
  )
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
  return oneOf(
    optionsOf(value).map(option => {
      const text = outlinesOf(option)[0]?.text
      if (!text?.match(PARAM) || !isOn()) return option
      const filled = text.replace(PARAM, (whole, name: string) =>
        name === 'separator' ? whole : (paramText(name) ?? whole),
      )
      return fromOutline(
        filled
          .split('%separator')
          .map(part => part.trim())
          .filter(Boolean)
          .join(` ${paramText('separator') ?? '|'} `),
        option,
      )
    }),
    value.span,
  )
}
