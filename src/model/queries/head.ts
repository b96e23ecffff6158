import type { HeadDocument } from '../types/document.ts'
import type { Tag } from '../types/tag.ts'
import { robotsDirectives } from '../facts/robots.ts'
import { attributeOf, contentOf, hasRel, keywordOf, payloadOf, valueOf } from '../types/tag.ts'
import { optionsOf, textOf } from '../types/value.ts'

const KEY_ATTRIBUTES = ['name', 'property']

export const HEAD_ELEMENTS: ReadonlySet<string> = new Set([
  'title',
  'base',
  'meta',
  'link',
  'script',
  'style',
  'noscript',
])

/** The keys that a meta tag certainly has. It may have one as `name` and another as `property`. */
export function metaKeysOf(tag: Tag): string[] {
  return tag.name === 'meta' ? KEY_ATTRIBUTES.map(name => keywordOf(tag, name)).filter(key => key !== undefined) : []
}

interface Index {
  document: HeadDocument
  /** The tags that every run has, by meta key and by `rel`. */
  metas: Map<string, Tag[]>
  links: Map<string, Tag[]>
  /** Meta tags that are conditional, or whose key is not certain. */
  unsure: Tag[]
}

// Thirty rules look tags up in one document after another, and a document does not change once it is read.
let latest: Index | undefined

function file(tag: Tag, key: string | undefined, under: Map<string, Tag[]>): void {
  if (key === undefined) return
  const tags = under.get(key)
  if (!tags) under.set(key, [tag])
  else if (tags.at(-1) !== tag) tags.push(tag)
}

function indexOf(document: HeadDocument): Index {
  if (latest?.document === document) return latest
  const index: Index = (latest = { document, metas: new Map(), links: new Map(), unsure: [] })
  for (const tag of document.tags) {
    if (tag.name === 'link' && tag.certain)
      for (const rel of keywordOf(tag, 'rel')?.split(/\s+/) ?? []) file(tag, rel, index.links)
    if (tag.name !== 'meta') continue
    if (tag.certain) for (const name of KEY_ATTRIBUTES) file(tag, keywordOf(tag, name), index.metas)
    if (!tag.certain || tag.open || tag.attributes.some(({ certain, value }) => !certain || value.kind !== 'known'))
      index.unsure.push(tag)
  }
  return index
}

/** Whether any run could give the attribute a value, in lower case, that passes the test. */
export function mayHold(tag: Tag, name: string, test: (text: string) => boolean): boolean {
  return (
    tag.open ||
    optionsOf(valueOf(tag, name)).some(
      option =>
        option.kind !== 'known' ||
        ((option.value ?? false) !== false && test(String(option.value).trim().toLowerCase())),
    )
  )
}

/** The tags that have this key in some run. */
function possibleMetas(document: HeadDocument, key: string): Tag[] {
  const { metas, unsure } = indexOf(document)
  return [
    ...(metas.get(key) ?? []),
    ...unsure.filter(tag => KEY_ATTRIBUTES.some(name => mayHold(tag, name, text => text === key))),
  ]
}

/** True only when no run can have the meta tag. */
export function lacksMeta(document: HeadDocument, key: string): boolean {
  return document.complete && possibleMetas(document, key).length === 0
}

/** The meta tags with one of these keys that every run has, in document order. */
export function metaTags(document: HeadDocument, ...keys: string[]): Tag[] {
  const { metas } = indexOf(document)
  const found = new Set<Tag>()
  for (const key of keys) for (const tag of metas.get(key) ?? []) found.add(tag)
  return found.size > 1 ? document.tags.filter(tag => found.has(tag)) : [...found]
}

/** The links of one kind that every run has. */
export function linkTags(document: HeadDocument, rel: string): readonly Tag[] {
  return indexOf(document).links.get(rel) ?? []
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
export function openGraphTag(document: HeadDocument): Tag | undefined {
  for (const [key, [tag]] of indexOf(document).metas) if (key.startsWith('og:')) return tag
  return undefined
}

function forbidsIndexing(content: string): boolean {
  // In a header, a crawler's name may stand before its directives.
  const directives = robotsDirectives(content.replace(/\bgooglebot\s*:/gi, ''))
  return directives.has('noindex') || directives.has('none')
}

/** Whether some run may keep the page out of search results. */
export function mayBeNoindex(document: HeadDocument): boolean {
  return (
    forbidsIndexing(document.delivery?.robots ?? '') ||
    ['robots', 'googlebot'].some(key =>
      possibleMetas(document, key).some(tag => mayHold(tag, 'content', forbidsIndexing)),
    )
  )
}

/** The encoding that a meta tag declares, in either spelling. Empty when it is not known. */
export function charsetOf(tag: Tag): string | undefined {
  if (tag.name !== 'meta') return undefined
  if (attributeOf(tag, 'charset')) return keywordOf(tag, 'charset') ?? ''
  return keywordOf(tag, 'http-equiv') === 'content-type'
    ? /charset\s*=\s*["']?([^\s"';]+)/.exec(keywordOf(tag, 'content') ?? '')?.[1]
    : undefined
}

/** Whether the tag is an element of `<head>`. */
export function isInHead(tag: Tag): boolean {
  return HEAD_ELEMENTS.has(tag.name) && !keywordOf(tag, 'tagPosition')?.startsWith('body')
}

const HEAD_ONLY_KEY =
  /^(?:(?:og|twitter|fb):|(?:description|robots|googlebot|viewport|theme-color|google-site-verification)$)/

/**
 * What to call a tag that does its job in `<head>` only. Undefined for any other, such as microdata or a
 * stylesheet.
 */
export function headOnlyName(tag: Tag): string | undefined {
  if (tag.name === 'title' || tag.name === 'base') return `<${tag.name}>`
  if (charsetOf(tag) !== undefined) return 'charset'
  if (hasRel(tag, 'alternate') && attributeOf(tag, 'hreflang')) return 'hreflang'
  return (
    ['canonical', 'icon', 'manifest'].find(rel => hasRel(tag, rel)) ??
    metaKeysOf(tag).find(key => HEAD_ONLY_KEY.test(key))
  )
}

// Chinese, Japanese and Korean characters take about twice the room, and say at least twice as much.
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu

/** What is wrong with the length of a text in a search result, as the end of a sentence. */
export function lengthFault(
  text: string | undefined,
  { min = 0, max = Infinity }: Readonly<Record<string, number>>,
): string | undefined {
  if (!text) return undefined
  const length = [...text].length
  if (length > max) return `is over ${max} characters, so search results cut it off. Shorten it.`
  return length < min && length + (text.match(WIDE)?.length ?? 0) < min
    ? `is under ${min} characters, so search engines may replace it. Say more about the page.`
    : undefined
}
