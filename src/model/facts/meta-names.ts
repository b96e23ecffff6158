import { FLAT_KEYS, metaForKey } from './flat-meta.ts'

const words = (text: string): string[] => text.trim().split(/\s+/)

/** The names worth suggesting for a typo: chiefly those that `useSeoMeta` knows, in lower case. */
export const COMMON_META_NAMES: ReadonlySet<string> = new Set(
  [...FLAT_KEYS, 'keywords', 'ogVideoDuration']
    .map(metaForKey)
    .filter(({ attribute, name }) => attribute !== 'http-equiv' && name !== 'charset')
    .map(({ name }) => name.toLowerCase()),
)

/** Names in real use that stand close to a common one. */
export const OTHER_REAL_NAMES: ReadonlySet<string> = new Set(
  words(`
  twitter:url twitter:domain twitter:image:src twitter:image0 twitter:image1 twitter:image2 twitter:image3
  twitter:label:1 twitter:label:2 twitter:data:1 twitter:data:2 twitter:label3 twitter:label4
  twitter:data3 twitter:data4
  twitter:app:country twitter:dnt twitter:text:title twitter:account_id twitter:player:stream:content_type
  og:image:url og:video:url og:audio:url og:video:tag og:updated_time og:see_also og:ttl og:logo og:email og:locality
  og:region og:price:amount og:price:currency og:author og:site og:name og:time og:date og:tag og:text
  og:app_id og:article:tag
  article:publisher article:opinion article:content_tier books:author books:isbn fb:admins fb:pages fb:page_id
  msvalidate.01 msapplication-tooltip msapplication-task msapplication-starturl application-url
  googlebot-image googlebot-video bingbot slurp title subject abstract copyright language owner designer editor
  created creation_date curator publish published publisher-id news_keywords ratings generated operator author-url
  color-theme theme viewport-fit referrer-policy preferred description-short locator
`),
)

/** Open Graph and its relatives, which crawlers read from `property`. */
export function belongsUnderProperty(name: string): boolean {
  return /^(?:og|article|fb):/.test(name)
}

/** Standard names that search engines and browsers read from `name` alone. */
export function belongsUnderName(name: string): boolean {
  return ['robots', 'googlebot', 'description', 'keywords', 'viewport', 'theme-color'].includes(name)
}

const URL_KEYS = new Set(
  words(`
  og:url og:image og:image:url og:image:secure_url og:video og:video:url og:video:secure_url
  og:audio og:audio:url og:audio:secure_url twitter:image twitter:image:src twitter:player twitter:player:stream
  payment:success_url
`),
)

/** Whether the content of a meta tag with this name is a URL that a crawler fetches. */
export function holdsUrl(name: string): boolean {
  return URL_KEYS.has(name)
}

const REPEATABLE = new Set(
  words(`
  theme-color google-site-verification author og:locale:alternate article:author article:tag book:author book:tag
`),
)
// `og:image`, `og:video:width`, `twitter:image:alt`
const MEDIA = /^(?:og:(?:image|video|audio)|twitter:image)(?::|$)/

/** Whether unhead 3 keeps several tags of this name from one entry. */
export function isRepeatable(name: string): boolean {
  return REPEATABLE.has(name) || MEDIA.test(name)
}
