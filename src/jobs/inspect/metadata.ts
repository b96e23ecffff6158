import type { HeadDocument } from '../../model/types/document.ts'
import { webUrl } from '../../files/address.ts'
import { charsetOf, linkTags, mayBeNoindex, metaKeysOf, metaTags, textIn, titleTag } from '../../model/queries/head.ts'
import { canonicalLinks } from '../../model/queries/links.ts'
import { parseUrl } from '../../model/queries/resources.ts'
import { contentOf, keywordOf, valueOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'

/** Each field, and the meta tags that it is read from: the first one that is filled. */
const FIELDS = {
  description: ['description'],
  author: ['author', 'article:author'],
  publishedTime: ['article:published_time', 'date'],
  modifiedTime: ['article:modified_time', 'og:updated_time'],
  viewport: ['viewport'],
  robots: ['robots'],
  generator: ['generator'],
  themeColor: ['theme-color'],
  ogTitle: ['og:title'],
  ogDescription: ['og:description'],
  ogImage: ['og:image', 'og:image:url', 'og:image:secure_url'],
  ogImageAlt: ['og:image:alt'],
  ogImageWidth: ['og:image:width'],
  ogImageHeight: ['og:image:height'],
  ogType: ['og:type'],
  ogUrl: ['og:url'],
  ogSiteName: ['og:site_name'],
  ogLocale: ['og:locale'],
  twitterCard: ['twitter:card'],
  twitterTitle: ['twitter:title'],
  twitterDescription: ['twitter:description'],
  twitterImage: ['twitter:image', 'twitter:image:src'],
  twitterSite: ['twitter:site'],
  twitterCreator: ['twitter:creator'],
} as const

type MetadataTexts = Record<
  keyof typeof FIELDS | 'title' | 'canonical' | 'language' | 'favicon' | 'charset',
  string | null
>

/** What the head says. `null` where it says nothing. */
export interface Metadata extends MetadataTexts {
  /** A robots tag or the `X-Robots-Tag` header keeps it out of search results. */
  noindex: boolean
  jsonLdTypes: string[]
  /** Every Open Graph and Twitter tag, as it is written. */
  socialTags: { key: string; content: string }[]
}

type Thing = Record<string, unknown>

/** The things that JSON-LD describes: the top-level ones and those of a `@graph`. */
function jsonLdThings({ tags }: HeadDocument): Thing[] {
  const thingsIn = (value: unknown): Thing[] =>
    [value].flat().filter((item): item is Thing => typeof item === 'object' && item !== null)
  return tags
    .filter(tag => tag.name === 'script' && keywordOf(tag, 'type') === 'application/ld+json')
    .flatMap(tag => {
      try {
        return thingsIn(JSON.parse(textOf(contentOf(tag)) ?? '')).flatMap(thing => [
          thing,
          ...thingsIn(thing['@graph']),
        ])
      } catch {
        // `invalid-json-ld` reports it.
        return []
      }
    })
}

const strings = (things: Thing[], key: string): string[] =>
  things.flatMap(thing => thing[key]).filter(value => typeof value === 'string')

/** An absolute URL stays as it is written. */
function resolvedUrl(url: string | null | undefined, base: string | undefined): string | null {
  if (!url) return null
  return parseUrl(url) ? url : (parseUrl(url, base)?.href ?? url)
}

/** `og:title`, `article:author` or `twitter:card` */
const SOCIAL_KEY = /^(?:og|article|twitter):/

function socialTagsOf({ tags }: HeadDocument): Metadata['socialTags'] {
  return tags.flatMap(tag => {
    const key = metaKeysOf(tag).find(each => SOCIAL_KEY.test(each))
    return key ? { key, content: textIn(tag) ?? '' } : []
  })
}

/** `address` is where the page came from. A file has none, so its URLs resolve against those it gives for itself. */
export function metadataOf(document: HeadDocument, address?: string): Metadata {
  const { tags, delivery } = document
  const filled = (keys: readonly string[]): string[] =>
    keys.flatMap(key => metaTags(document, key)).flatMap(tag => textIn(tag) || [])
  const fields = Object.fromEntries(
    Object.entries(FIELDS).map(([field, keys]) => [field, filled(keys)[0] ?? null]),
  ) as Record<keyof typeof FIELDS, string | null>
  const attribute = (element: string, name: string): string | undefined =>
    tags.flatMap(tag => (tag.name === element && textOf(valueOf(tag, name))?.trim()) || [])[0]
  const href = (...rels: string[]): string | undefined =>
    rels.flatMap(rel => linkTags(document, rel)).flatMap(tag => textIn(tag) || [])[0]
  const canonical = href('canonical') ?? textIn(canonicalLinks(document)[0])
  const own = address ?? (webUrl(canonical ?? '') ?? webUrl(fields.ogUrl ?? ''))?.href
  const base = webUrl(attribute('base', 'href') ?? '', own)?.href ?? own
  const things = jsonLdThings(document)
  return {
    title: textIn(titleTag(document)) || null,
    ...fields,
    canonical: resolvedUrl(canonical, base),
    language: attribute('htmlAttrs', 'lang') ?? null,
    favicon: resolvedUrl(href('icon', 'apple-touch-icon'), base),
    charset: tags.flatMap(tag => charsetOf(tag) || [])[0] ?? null,
    publishedTime: fields.publishedTime ?? strings(things, 'datePublished')[0] ?? null,
    modifiedTime: fields.modifiedTime ?? strings(things, 'dateModified')[0] ?? null,
    robots: [...filled(FIELDS.robots), ...(delivery?.robots ?? [])].join(', ') || null,
    noindex: mayBeNoindex(document),
    ogImage: resolvedUrl(fields.ogImage, base),
    twitterImage: resolvedUrl(fields.twitterImage, base),
    // X takes the last one.
    twitterCard: filled(FIELDS.twitterCard).at(-1) ?? null,
    jsonLdTypes: [...new Set(strings(things, '@type'))],
    socialTags: socialTagsOf(document),
  }
}
