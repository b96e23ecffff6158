import type { Tag } from '../../model/types/tag.ts'
import type { Single, Value } from '../../model/types/value.ts'
import { charsetOf, isInHead, metaKeysOf } from '../../model/queries/head.ts'
import { isVoidCanonical } from '../../model/queries/links.ts'
import { outlineOf } from '../../model/queries/title.ts'
import { attributeOf, contentOf, keywordOf, payloadOf, valueOf } from '../../model/types/tag.ts'
import { GAP, isAbsent, isTrue, known, optionsOf } from '../../model/types/value.ts'
import { plainKey } from '../routes/tag-reading.ts'
import { isOwnAsset } from './assets.ts'
import { plainSpelling } from './spelling.ts'

/** What a tag tells a crawler, apart from how it is written. Source and rendered pages are read alike. */
export interface Statement {
  /** `title`, `og:image`, `canonical`, `json-ld` or `html lang`. */
  key: string
  /** What sets it apart from others of its key: `hreflang="de"`. */
  kin: string
  /** Each text that it may have, with `GAP` for a part that is not known. */
  texts: string[]
  /** True if some visits may not get the tag. */
  mayLack: boolean
  /** True if every visit gets the tag, with one known text. */
  isExact: boolean
}

/** What is known of the site that a tag is on. */
export interface SiteFacts {
  ownHosts: () => readonly string[]
  /** Rewrites the origin of a staging copy as that of its site. */
  asPublic?: (text: string) => string
}

interface Subject {
  key: string
  value: Value | undefined
  /** The attributes that make up `kin`. */
  qualifiers?: string[]
}

/** Tags that a framework or a request writes for its own scripts: `next-head-count`, `csrf-token`. */
const MACHINERY = /^(?:next-|astro-|sveltekit|csrf|csp-nonce$|sentry-|baggage$|traceparent$|content-security-policy$)/
const ASSET_RELS = /\b(?:stylesheet|preload|modulepreload|prefetch)\b/
const LINK_QUALIFIERS = ['hreflang', 'type', 'sizes', 'media']
const ROOT_ATTRIBUTES = ['lang', 'dir']

const optionText = (option: Single): string => (isAbsent(option) || isTrue(option) ? '' : outlineOf(option))

const textsIn = (value: Value | undefined): string[] => optionsOf(value).map(optionText)

function metaSubjects(tag: Tag): Subject[] {
  const charset = charsetOf(tag)
  if (charset !== undefined) return [{ key: 'charset', value: known(charset || GAP, tag.span) }]
  // Microdata has names of its own: `itemprop="description"` does not stand in for a page's description.
  const item = keywordOf(tag, 'itemprop')
  const keys = [...metaKeysOf(tag), keywordOf(tag, 'http-equiv'), item && `itemprop ${item}`]
  return keys
    .flatMap(key => (key && !MACHINERY.test(key) ? plainKey(key) : []))
    .map(key => ({ key, value: payloadOf(tag), qualifiers: ['media'] }))
}

function assetSubjects(key: string, value: Value | undefined, { ownHosts, asPublic }: SiteFacts): Subject[] {
  const isOwn = textsIn(value).every(url => isOwnAsset(asPublic?.(url) ?? url, ownHosts))
  return isOwn ? [] : [{ key, value }]
}

function linkSubjects(tag: Tag, site: SiteFacts): Subject[] {
  const rel = keywordOf(tag, 'rel')?.replace('shortcut ', '')
  const value = payloadOf(tag)
  if (!rel) return []
  if (ASSET_RELS.test(rel)) return assetSubjects(rel, value, site)
  const isForSearch = rel === 'canonical' || attributeOf(tag, 'hreflang') !== undefined
  const isVoid = rel === 'canonical' && isVoidCanonical(tag)
  // Google passes over such a link, so the page has lost it.
  if (isForSearch && (isVoid || !isInHead(tag))) return []
  return [{ key: rel, value, qualifiers: LINK_QUALIFIERS }]
}

function subjectsOf(tag: Tag, site: SiteFacts): Subject[] {
  switch (tag.name) {
    case 'htmlAttrs':
      return ROOT_ATTRIBUTES.map(name => ({ key: `html ${name}`, value: valueOf(tag, name) }))
    case 'title':
      return [{ key: 'title', value: contentOf(tag) }]
    case 'base':
      return [{ key: 'base', value: valueOf(tag, 'href') }]
    case 'meta':
      return metaSubjects(tag)
    case 'link':
      return linkSubjects(tag, site)
    case 'script':
      if (keywordOf(tag, 'type') !== 'application/ld+json') return assetSubjects('script', valueOf(tag, 'src'), site)
      return [{ key: 'json-ld', value: contentOf(tag) }]
    default:
      return []
  }
}

function kinOf(tag: Tag, qualifiers: string[]): string {
  const given = qualifiers.filter(name => !isAbsent(valueOf(tag, name)))
  return given.map(name => `${name}="${keywordOf(tag, name) ?? GAP}"`).join(' ')
}

/** What the tag says. Nothing for an empty one, and for the site's own scripts, styles and preloads. */
export function statementsOf(tag: Tag, site: SiteFacts): Statement[] {
  return subjectsOf(tag, site).flatMap(({ key, value, qualifiers = [] }) => {
    const spelt = [...new Set(textsIn(value).map(text => plainSpelling(key, site.asPublic?.(text) ?? text)))]
    const kin = kinOf(tag, qualifiers)
    const texts = spelt.filter(Boolean).map(text => (kin ? `${text} ${kin}` : text))
    const [first] = texts
    if (first === undefined) return []
    // A value of which nothing is known may turn out empty.
    const mayLack = !tag.certain || spelt.includes('') || spelt.includes(GAP)
    const isExact = !mayLack && texts.length === 1 && !first.includes(GAP)
    return { key, kin, texts, mayLack, isExact }
  })
}
