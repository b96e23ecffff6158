import type { HeadDocument } from './document.ts'
import type { Tag } from './tag.ts'
import { robotsDirectives } from './robots.ts'
import { attributeOf, contentOf, hasRel, keywordOf, payloadOf, valueOf } from './tag.ts'
import { optionsOf, textOf } from './value.ts'

const KEY_ATTRIBUTES = ['name', 'property']

export const HEAD_ELEMENTS: ReadonlySet<string> = new Set(['title', 'base', 'meta', 'link', 'script', 'style', 'noscript'])
const NONE: readonly string[] = []

/** Thirty rules ask the same few questions of each tag, and a tag does not change once it is read. */
function perTag<Answer>(element: string, none: Answer, answer: (tag: Tag) => Answer): (tag: Tag) => Answer {
  const answers = new WeakMap<Tag, Answer>()
  return (tag) => {
    if (tag.name !== element) return none
    let known = answers.get(tag)
    if (known === undefined) answers.set(tag, known = answer(tag))
    return known
  }
}

/** The keys that a meta tag certainly has. It may have one as `name` and another as `property`. */
export const metaKeysOf = perTag('meta', NONE, tag => KEY_ATTRIBUTES.map(name => keywordOf(tag, name)).filter(key => key !== undefined))

const relsOf = perTag('link', NONE, tag => keywordOf(tag, 'rel')?.split(/\s+/) ?? NONE)

/** Whether any run could give the attribute a value, in lower case, that passes the test. */
export function mayHold(tag: Tag, name: string, test: (text: string) => boolean): boolean {
  return tag.open || optionsOf(valueOf(tag, name))
    .some(option => option.kind !== 'known' || ((option.value ?? false) !== false && test(String(option.value).trim().toLowerCase())))
}

const isFullyKnown = (tag: Tag): boolean => !tag.open && tag.attributes.every(({ value, certain }) => certain && value.kind === 'known')

function mayBeMeta(tag: Tag, ...keys: string[]): boolean {
  return tag.name === 'meta' && (isFullyKnown(tag)
    ? metaKeysOf(tag).some(key => keys.includes(key))
    : KEY_ATTRIBUTES.some(name => mayHold(tag, name, key => keys.includes(key))))
}

/** True only when no run can have the meta tag. */
export function lacksMeta({ complete, tags }: HeadDocument, key: string): boolean {
  return complete && !tags.some(tag => mayBeMeta(tag, key))
}

/** The meta tags with one of these keys that every run has. */
export function metaTags({ tags }: HeadDocument, ...keys: string[]): Tag[] {
  return tags.filter(tag => tag.name === 'meta' && tag.certain && metaKeysOf(tag).some(key => keys.includes(key)))
}

/** The links of one kind that every run has. */
export function linkTags({ tags }: HeadDocument, rel: string): Tag[] {
  return tags.filter(tag => tag.certain && relsOf(tag).includes(rel))
}

/** The first title, which is the one that browsers show. */
export function titleTag({ tags }: HeadDocument): Tag | undefined {
  return tags.find(tag => tag.name === 'title' && tag.certain)
}

/** The text of a title, the URL of a link or script, or the content of a meta tag, when it is the same in every run. */
export function textIn(tag: Tag | undefined): string | undefined {
  if (!tag || tag.open) return undefined
  const value = tag.name === 'title' ? contentOf(tag) : tag.name === 'script' ? valueOf(tag, 'src') : payloadOf(tag)
  const text = value?.kind === 'known' && typeof value.value === 'number' ? String(value.value) : textOf(value)
  return text?.replace(/[\t\n\f\r ]+/g, ' ').trim()
}

/** The first Open Graph tag that every run has. */
export function openGraphTag({ tags }: HeadDocument): Tag | undefined {
  return tags.find(tag => tag.certain && metaKeysOf(tag).some(key => key.startsWith('og:')))
}

export function forbidsIndexing(content: string): boolean {
  // In a header, a crawler's name may stand before its directives.
  const directives = robotsDirectives(content.replace(/\bgooglebot\s*:/gi, ''))
  return directives.has('noindex') || directives.has('none')
}

/** Whether some run may keep the page out of search results. */
export function mayBeNoindex({ tags, delivery }: HeadDocument): boolean {
  return forbidsIndexing(delivery?.robots ?? '') || tags.some(tag => mayBeMeta(tag, 'robots', 'googlebot') && mayHold(tag, 'content', forbidsIndexing))
}

/** The encoding that a meta tag declares, in either spelling. Empty when it is not known. */
export function charsetOf(tag: Tag): string | undefined {
  if (tag.name !== 'meta') return undefined
  if (attributeOf(tag, 'charset')) return keywordOf(tag, 'charset') ?? ''
  return keywordOf(tag, 'http-equiv') === 'content-type' ? /charset\s*=\s*["']?([^\s"';]+)/.exec(keywordOf(tag, 'content') ?? '')?.[1] : undefined
}

/** Whether the tag is an element of `<head>`. */
export function isInHead(tag: Tag): boolean {
  return HEAD_ELEMENTS.has(tag.name) && !keywordOf(tag, 'tagPosition')?.startsWith('body')
}

const HEAD_ONLY_KEY = /^(?:(?:og|twitter|fb):|(?:description|robots|googlebot|viewport|theme-color|google-site-verification)$)/

/** What to call a tag that does its job in `<head>` only. Undefined for any other, such as microdata or a stylesheet. */
export function headOnlyName(tag: Tag): string | undefined {
  if (tag.name === 'title' || tag.name === 'base') return `<${tag.name}>`
  if (charsetOf(tag) !== undefined) return 'charset'
  if (hasRel(tag, 'alternate') && attributeOf(tag, 'hreflang')) return 'hreflang'
  return ['canonical', 'icon', 'manifest'].find(rel => hasRel(tag, rel)) ?? metaKeysOf(tag).find(key => HEAD_ONLY_KEY.test(key))
}

// Chinese, Japanese and Korean characters take about twice the room, and say at least twice as much.
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu

/** What is wrong with the length of a text in a search result, as the end of a sentence. */
export function lengthFault(text: string | undefined, { min = 0, max = Infinity }: Readonly<Record<string, number>>): string | undefined {
  if (!text) return undefined
  const length = [...text].length
  if (length > max) return `is over ${max} characters, so search results cut it off. Shorten it.`
  return length + (text.match(WIDE)?.length ?? 0) < min ? `is under ${min} characters, so search engines may replace it. Say more about the page.` : undefined
}
