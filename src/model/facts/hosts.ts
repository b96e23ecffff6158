// The last is what SvelteKit prerenders with, unless it is given an origin.
const PRIVATE_HOSTS = /localhost|[\w.-]+\.local(?:host)?|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\]|sveltekit-prerender/
const PLACEHOLDER_NAME = /your[-_]?(?:docusaurus-(?:test-)?site|domain|(?:web)?site|app|blog)(?:[-_]?(?:name|url))?/
const PLACEHOLDER_ENDING = /com|tld|example\.com|vercel\.app|netlify\.app/
/** Names that ask to be replaced: `your-docusaurus-test-site.com`, `www.yourdomain.tld` or `your-app.vercel.app`. */
const PLACEHOLDER_HOSTS = new RegExp(`(?:www\\.)?${PLACEHOLDER_NAME.source}\\.(?:${PLACEHOLDER_ENDING.source})`)
/** The documentation domains of RFC 2606, which starters of Astro and others ship with, and the demos of Gatsby's. */
const SAMPLE_HOSTS =
  /(?:www\.)?(?:example\.(?:com|org|net)|my-?(?:web)?site\.com|mydomain\.com)|gatsbystarter\w+\.gatsbyjs\.io/

/** A pattern for `http://localhost:3000/tea`, but not `https://localhost-teas.example`. It captures the host. */
const urlOn = (hosts: RegExp): RegExp => new RegExp(`^(?:https?:)?//(${hosts.source})(?:[:/?#]|$)`, 'i')

const PRIVATE_URL = urlOn(PRIVATE_HOSTS)
const PLACEHOLDER_URL = urlOn(PLACEHOLDER_HOSTS)
const SAMPLE_URL = urlOn(SAMPLE_HOSTS)

/** The host of the URL, if no crawler can reach it. */
export const privateHostOf = (url: string): string | undefined => PRIVATE_URL.exec(url)?.[1]

export const isPlaceholderUrl = (url: string): boolean => PLACEHOLDER_URL.test(url)

/** Whether the host is one that samples use. That is a fault only in a site that is known to be elsewhere. */
export const isSampleUrl = (url: string): boolean => SAMPLE_URL.test(url)
