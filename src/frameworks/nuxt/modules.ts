// What Nuxt modules and layers do to the head.

/** They add the tags that `routes` reports on. */
export const ADDS_TAGS = [
  /^@nuxtjs\/(?:seo|i18n|robots|pwa)$/,
  /^nuxt-(?:seo(?:-\w+)?|og-image|i18n(?:-micro)?|social-meta|simple-robots)$/,
  /^(?:@nuxtseo\/module|@nuxt\/content)$/,
]

/** They make relative URLs absolute, and a title from the address or the meta of a page. */
export const SEO_UTILS = ['@nuxtjs/seo', '@nuxtseo/module', 'nuxt-seo-utils', 'nuxt-seo-experiments', 'nuxt-seo-kit']

/** They install unhead's plugin for template params. */
export const FILLS_PARAMS = /seo|schema-org/

export const SETS_LANG = /i18n|seo/
