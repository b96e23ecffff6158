import type { Major, Release } from '../types/stack.ts'

/** How `useSeoMeta` turns a key into a meta tag. Tests hold this against unhead 1, 2 and 3. */
export interface FlatMeta {
  attribute: 'name' | 'property' | 'http-equiv'
  name: string
}

const PROPERTY_NAMESPACES = ['og', 'book', 'article', 'profile', 'fb', 'payment']
const NAME_NAMESPACES = ['twitter', 'fediverse']
const HTTP_EQUIV_KEYS = ['contentType', 'defaultStyle', 'xUaCompatible', 'refresh', 'contentSecurityPolicy']

/** From this release on, `index: false` in a robots object gives `noindex`, and `follow: false` gives `nofollow`. */
export const NEGATES_ROBOTS: Release = [3, 4, 3]
export const NEGATED_DIRECTIVES = ['index', 'follow']

const IRREGULAR = new Map(
  Object.entries({
    articleExpirationTime: 'article:expiration_time',
    articleModifiedTime: 'article:modified_time',
    articlePublishedTime: 'article:published_time',
    bookReleaseDate: 'book:release_date',
    fbAppId: 'fb:app_id',
    msapplicationConfig: 'msapplication-Config',
    msapplicationTileColor: 'msapplication-TileColor',
    msapplicationTileImage: 'msapplication-TileImage',
    ogAudioSecureUrl: 'og:audio:secure_url',
    ogAudioUrl: 'og:audio',
    ogImageSecureUrl: 'og:image:secure_url',
    ogImageUrl: 'og:image',
    ogSiteName: 'og:site_name',
    ogVideoSecureUrl: 'og:video:secure_url',
    ogVideoUrl: 'og:video',
    paymentExpiresAt: 'payment:expires_at',
    paymentSuccessUrl: 'payment:success_url',
    profileFirstName: 'profile:first_name',
    profileLastName: 'profile:last_name',
  }),
)

export function metaForKey(key: string): FlatMeta {
  const prefix = /^[^-A-Z:]*/.exec(key)?.[0] ?? ''
  const isProperty = PROPERTY_NAMESPACES.includes(prefix) && prefix !== key
  const joiner = isProperty || NAME_NAMESPACES.includes(prefix) ? ':' : '-'
  const name = IRREGULAR.get(key) ?? key.replace(/[A-Z]/g, letter => joiner + letter.toLowerCase())
  if (HTTP_EQUIV_KEYS.includes(key)) return { attribute: 'http-equiv', name }
  return { attribute: isProperty ? 'property' : 'name', name }
}

/** The keys in unhead 3's type for `useSeoMeta`. Any other key is a type error, even where it renders. */
export const FLAT_KEYS: ReadonlySet<string> = new Set([
  ...IRREGULAR.keys(),
  ...HTTP_EQUIV_KEYS,
  ...`appleItunesApp appleMobileWebAppCapable appleMobileWebAppStatusBarStyle appleMobileWebAppTitle applicationName
  articleAuthor articleSection articleTag author bookAuthor bookIsbn bookTag charset colorScheme creator description
  fediverseCreator formatDetection generator google googleSiteVerification googlebot googlebotNews
  mobileWebAppCapable ogAudio ogAudioType ogDescription ogDeterminer ogImage ogImageAlt ogImageHeight ogImageType
  ogImageWidth ogLocale ogLocaleAlternate ogTitle ogType ogUrl ogVideo ogVideoAlt ogVideoHeight
  ogVideoType ogVideoWidth paymentAmount paymentCurrency paymentDescription paymentId paymentStatus profileGender
  profileUsername publisher rating referrer robots themeColor twitterAppIdGoogleplay twitterAppIdIpad
  twitterAppIdIphone twitterAppNameGoogleplay twitterAppNameIpad twitterAppNameIphone twitterAppUrlGoogleplay
  twitterAppUrlIpad twitterAppUrlIphone twitterCard twitterCreator twitterCreatorId twitterData1 twitterData2
  twitterDescription twitterImage twitterImageAlt twitterImageHeight twitterImageType twitterImageWidth twitterLabel1
  twitterLabel2 twitterPlayer twitterPlayerHeight twitterPlayerStream twitterPlayerWidth twitterSite twitterSiteId
  twitterTitle viewport`.split(/\s+/),
])

// `ogImageUrl` is only a second spelling of `ogImage`.
const KEY_BY_TAG = new Map(
  [...FLAT_KEYS]
    .filter(key => !/^og(?:Audio|Image|Video)Url$|^charset$/.test(key))
    .map(key => {
      const { attribute, name } = metaForKey(key)
      return [`${attribute}=${name}`, key]
    }),
)

/** The key that renders exactly this tag in the given version, if there is one. */
export function keyForMeta(attribute: string, name: string, version: Major | undefined): string | undefined {
  const key = KEY_BY_TAG.get(`${attribute}=${name}`)
  return key && (version === 3 || !/^(?:fediverse|payment)/.test(key)) ? key : undefined
}
