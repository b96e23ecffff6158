import type { Major } from '../types/stack.ts'
import type { Single, Value } from '../types/value.ts'
import { GAP, isAbsent, oneOf, optionsOf } from '../types/value.ts'
import { filledWith, isNoTemplate, outlineOf, patternsOf, rewritten } from './title.ts'

// This file follows `processTemplateParams`, `TemplateParamsPlugin` and `resolveTitleTemplate` of unhead.

// `%s`, `%siteName` or `%site.name`.
const TOKEN = /%\w+(?:\.\w+)?/g
const SEPARATOR = '%separator'
const REPEATED_SEPARATORS = /%separator(?:\s*%separator)*/g

/** The `templateParams` of one head. */
export interface Params {
  values: ReadonlyMap<string, Value>
  /** Code that was not read may define further ones. */
  open?: boolean
  /** The version that fills them in. Default: the latest. */
  unhead?: Major
}

/** Undefined for a param that is not defined, whose token stays as it is written. */
function textOfParam(value: Value | undefined): string | undefined {
  if (value?.kind === 'choice') return GAP
  if (!value || (value.kind === 'known' && value.value === undefined)) return undefined
  return isAbsent(value) ? '' : outlineOf(value)
}

function lookUp(path: string, { values, open }: Params): string | undefined {
  const [name = '', member] = path.split('.')
  const value = values.get(name)
  if (!value) return open ? GAP : undefined
  if (member === undefined) return textOfParam(value)
  if (value.kind === 'known' || value.kind === 'partial') return undefined
  if (value.kind !== 'object' || !value.members) return GAP
  const hasUnreadMembers = GAP in Object(value.json)
  return hasUnreadMembers ? GAP : textOfParam(value.members.get(member))
}

/** A token that is gone once the text is decoded is a percent escape, such as `%C3`. */
function tokensIn(text: string): string[] {
  try {
    return decodeURI(text).match(TOKEN) ?? []
  } catch {
    return text.match(TOKEN) ?? []
  }
}

/** A separator with nothing on one side is dropped. From unhead 2 on, the others get one space on each side. */
function withSeparators(text: string, params: Params): string {
  const separator = textOfParam(params.values.get('separator')) || '|'
  if (params.unhead === 1) {
    const inner = text.replace(/%separator$/, '').replace(/^%separator/, '')
    return inner.replace(REPEATED_SEPARATORS, () => separator).trim()
  }
  const sections = text.split(SEPARATOR).map(section => section.trim())
  return sections.filter(Boolean).join(` ${separator} `)
}

/** One pass over a text. What a param puts in is not looked at again. */
function fillOnce(text: string, params: Params, pageTitle: string | undefined): string {
  const tokens = text.includes('%') ? tokensIn(text) : []
  if (tokens.length === 0) return text
  const fill = (token: string): string | undefined => {
    if (token === SEPARATOR || !tokens.includes(token)) return undefined
    if (token === '%s' || token === '%pageTitle') return pageTitle
    // `%20` in a text that cannot be decoded is no param that unread code would define.
    return lookUp(token.slice(1), /^%[a-z_]{3}/i.test(token) ? params : { ...params, open: false })
  }
  const filled = text.replace(TOKEN, token => fill(token) ?? token).trim()
  return text.includes(SEPARATOR) ? withSeparators(filled, params) : filled
}

/** What `%s` and `%pageTitle` stand for, given the page's own title. */
function pageTitleOf(title: string, params: Params): string {
  const declared = textOfParam(params.values.get('pageTitle'))
  return fillOnce(declared || title, params, declared)
}

/** Fills in the params of a meta tag or a link. `title` is the page's own, with `GAP` for what is not known. */
export function expandParams(value: Value, params: Params, title = GAP): Value {
  const fill = (text: string): string =>
    text.includes('%') ? fillOnce(text, params, pageTitleOf(title, params)) : text
  return oneOf(
    optionsOf(value).map(option => rewritten(option, fill)),
    value.span,
  )
}

/** What unhead makes of a title without the plugin: the first `%s` is the title, even that of `%siteName`. */
export function titleWithoutParams(template: Single | undefined, title: Single): Single[] {
  if (!template || isNoTemplate(template)) return [title]
  const fill = (text: string): string => text.replace('%s', outlineOf(title))
  return patternsOf(template, title).map(pattern => filledWith(pattern, title, fill))
}

/** unhead 1 fills in the params before a template function runs, and keeps the title if that returns nothing. */
function titleOfVersion1(template: Single, title: Single, fill: (text: string) => string): Single[] {
  const own = rewritten(title, fill)
  return patternsOf(rewritten(template, fill), own).map(pattern => {
    const isEmpty = pattern.kind === 'known' && pattern.value !== null && !pattern.value
    return filledWith(isEmpty ? own : pattern, title, fill)
  })
}

/** What unhead makes of a title with the plugin, which goes over it twice. */
export function titleWithParams(template: Single | undefined, title: Single, params: Params): Single[] {
  const pageTitle = pageTitleOf(outlineOf(title), params)
  const fillTokens = (text: string): string => fillOnce(text, params, pageTitle)
  const fillTwice = (text: string): string => fillTokens(fillTokens(text))
  if (!template || isNoTemplate(template)) return [rewritten(title, fillTwice)]
  if (params.unhead === 1) return titleOfVersion1(template, title, fillTokens)
  // A template that stands in for a missing title misses the second pass.
  const hasTitle = title.kind !== 'known' || title.value !== undefined
  return patternsOf(template, title).map(pattern => filledWith(pattern, title, hasTitle ? fillTwice : fillTokens))
}
