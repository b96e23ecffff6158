const IMAGE_TYPES = ['image/jpeg', 'image/gif', 'image/png', 'image/webp', 'image/avif']

/** The `useSeoMeta` keys for which unhead's types allow only certain words. */
export const TYPED_VALUES: Readonly<Record<string, readonly string[]>> = {
  ogType: [
    'website',
    'article',
    'book',
    'profile',
    'music.song',
    'music.album',
    'music.playlist',
    'music.radio_station',
    'video.movie',
    'video.episode',
    'video.tv_show',
    'video.other',
  ],
  twitterCard: ['summary', 'summary_large_image', 'app', 'player'],
  ogImageType: IMAGE_TYPES,
  twitterImageType: IMAGE_TYPES,
  ogVideoType: ['application/x-shockwave-flash', 'video/mp4', 'video/webm'],
  ogAudioType: ['audio/mpeg', 'audio/ogg', 'audio/wav'],
  ogDeterminer: ['a', 'an', 'the', 'auto'],
  paymentStatus: ['PENDING', 'PAID', 'FAILED', 'EXPIRED'],
  formatDetection: ['telephone=no'],
  googlebot: ['notranslate', 'noimageindex', 'noarchive', 'nosnippet'],
  googlebotNews: ['noindex', 'nosnippet', 'notranslate', 'noimageindex'],
  rating: ['adult'],
  google: ['nositelinkssearchbox', 'nopagereadaloud'],
  referrer: [
    'no-referrer',
    'no-referrer-when-downgrade',
    'origin',
    'origin-when-cross-origin',
    'strict-origin',
    'strict-origin-when-cross-origin',
    'same-origin',
    'unsafe-url',
  ],
  mobileWebAppCapable: ['yes'],
  appleMobileWebAppCapable: ['yes'],
  appleMobileWebAppStatusBarStyle: ['default', 'black', 'black-translucent'],
  xUaCompatible: ['IE=edge'],
  contentType: ['text/html; charset=utf-8'],
}

/** The keys that are typed as a list, and so refuse one string. */
export const LIST_TYPED: readonly string[] = ['articleAuthor', 'articleTag', 'bookAuthor', 'bookTag']
