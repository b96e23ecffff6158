import type { HeadDocument } from '../types/document.ts'
import type { Tag } from '../types/tag.ts'
import type { Value } from '../types/value.ts'
import { ANY_CRAWLER, forbidsIndexing, ROBOTS_KEYS, splitRobotsHeader } from '../facts/robots.ts'
import { attributeOf, contentOf, hasRel, keywordOf, payloadOf, valueOf } from '../types/tag.ts'
import { optionsOf, textOf } from '../types/value.ts'
import { remembered } from '../utils/remembered.ts'
import { isSettled, mayAdd } from './doubts.ts'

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
  /** The tags that every run has, by meta key and by `rel`. */
  metas: Map<string, Tag[]>
  links: Map<string, Tag[]>
  /** Meta tags that are conditional, or whose key is not certain. */
  unsure: Tag[]
}

function file(tag: Tag, key: string | undefined, under: Map<string, Tag[]>): void {
  if (key === undefined) return
  const tags = under.get(key)
  if (!tags) under.set(key, [tag])
  else if (tags.at(-1) !== tag) tags.push(tag)
}

function isFullyKnown({ certain, open, attributes }: Tag): boolean {
  return certain && !open && attributes.every(attribute => attribute.certain && attribute.value.kind === 'known')
}

// Thirty rules look tags up in one document after another, so only the latest index is kept.
const indexOf = remembered((document: HeadDocument): Index => {
  const index: Index = { metas: new Map(), links: new Map(), unsure: [] }
  for (const tag of document.tags) {
    if (tag.name === 'link' && tag.certain)
      for (const rel of keywordOf(tag, 'rel')?.split(/\s+/) ?? []) file(tag, rel, index.links)
    if (tag.name !== 'meta') continue
    if (tag.certain) for (const name of KEY_ATTRIBUTES) file(tag, keywordOf(tag, name), index.metas)
    if (!isFullyKnown(tag)) index.unsure.push(tag)
  }
  return index
}, 1)

/** Whether any run could give the attribute a value, in lower case, that passes the test. */
export function mayHold(tag: Tag, name: string, test: (text: string) => boolean): boolean {
  if (tag.open) return true
  return optionsOf(valueOf(tag, name)).some(option => {
    if (option.kind !== 'known') return true
    const isSet = (option.value ?? false) !== false
    return isSet && test(String(option.value).trim().toLowerCase())
  })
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
  return isSettled(document, key) && possibleMetas(document, key).length === 0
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

function mainValueOf(tag: Tag): Value | undefined {
  if (tag.name === 'title') return contentOf(tag)
  return tag.name === 'script' ? valueOf(tag, 'src') : payloadOf(tag)
}

// What HTML counts as white space, which a no-break space is not.
const WHITE_SPACE = /[\t\n\f\r ]+/g

/** The text of a title, the URL of a link or script, or the content of a meta tag, when it is the same in every run. */
export function textIn(tag: Tag | undefined): string | undefined {
  if (!tag || tag.open) return undefined
  const value = mainValueOf(tag)
  const text = value?.kind === 'known' && typeof value.value === 'number' ? String(value.value) : textOf(value)
  return text?.replace(WHITE_SPACE, ' ').trim()
}

/** The first Open Graph tag that every run has. */
export function openGraphTag(document: HeadDocument): Tag | undefined {
  for (const [key, [tag]] of indexOf(document).metas) if (key.startsWith('og:')) return tag
  return undefined
}

/** What one robots tag or `X-Robots-Tag` header says. */
export interface RobotsStatement {
  /** `robots` for all crawlers, or the name of one. */
  crawler: string
  content: string
  /** Absent for a header. */
  tag?: Tag
}

/** All that a page certainly tells this crawler. Statements add up, and a tag in the body counts too. */
export function robotsStatements(document: HeadDocument, crawler = 'googlebot'): RobotsStatement[] {
  const sent = (document.delivery?.robots ?? []).flatMap(header =>
    Array.from(splitRobotsHeader(header), ([name, content]) => ({ crawler: name, content })),
  )
  const written = metaTags(document, ANY_CRAWLER, crawler).map(tag => ({
    crawler: keywordOf(tag, 'name') ?? '',
    content: textIn(tag) ?? '',
    tag,
  }))
  return [...sent, ...written].filter(each => each.crawler === ANY_CRAWLER || each.crawler === crawler)
}

/** The first tag or header that certainly keeps the page out of this crawler's search results. */
export function noindexOf(document: HeadDocument, crawler?: string): RobotsStatement | undefined {
  return robotsStatements(document, crawler).find(({ content }) => forbidsIndexing(content))
}

/** Whether this one tag, where it is rendered, keeps the page out of Google's results. */
export function saysNoindex(tag: Tag): boolean {
  const crawler = tag.name === 'meta' ? keywordOf(tag, 'name') : undefined
  return ROBOTS_KEYS.includes(crawler ?? '') && forbidsIndexing(textIn(tag) ?? '')
}

/** Whether every run may keep the page out of Google's results. One that only some visits get excuses nothing. */
export function mayBeNoindex(document: HeadDocument): boolean {
  if (noindexOf(document) || mayAdd(document.doubted ?? [], 'robots')) return true
  const tags = ROBOTS_KEYS.flatMap(key => possibleMetas(document, key))
  const mayForbid = (option: Value): boolean => option.kind !== 'known' || forbidsIndexing(String(option.value))
  const mayAlwaysForbid = (tag: Tag): boolean =>
    tag.open || (mayHold(tag, 'content', forbidsIndexing) && optionsOf(valueOf(tag, 'content')).every(mayForbid))
  return tags.some(tag => tag.certain && !isFullyKnown(tag) && mayAlwaysForbid(tag))
}

// The `utf-8` of `text/html; charset=utf-8`.
const CHARSET_PARAMETER = /charset\s*=\s*["']?([^\s"';]+)/

/** The encoding that a meta tag declares, in either spelling. Empty when it is not known. */
export function charsetOf(tag: Tag): string | undefined {
  if (tag.name !== 'meta') return undefined
  if (attributeOf(tag, 'charset')) return keywordOf(tag, 'charset') ?? ''
  if (keywordOf(tag, 'http-equiv') !== 'content-type') return undefined
  return CHARSET_PARAMETER.exec(keywordOf(tag, 'content') ?? '')?.[1]
}

/** Whether the tag is an element of `<head>`. */
export function isInHead(tag: Tag): boolean {
  return HEAD_ELEMENTS.has(tag.name) && !keywordOf(tag, 'tagPosition')?.startsWith('body')
}

// Any key of a preview namespace, such as `og:title`, or one of the whole names.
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
