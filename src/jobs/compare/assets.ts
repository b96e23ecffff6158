import { HASHED_NAME } from '../../files/bundles.ts'
import { NAMES_HOST, parseUrl } from '../../model/queries/resources.ts'

/** The folders that Next.js, Nuxt, Astro and SvelteKit write their bundles to, which a CDN may serve. */
const BUNDLE_FOLDER = /\/_(?:next|nuxt|astro|app)\//

/** True for a script, style or preloaded file of the site itself. Each build renames these, so they tell nothing. */
export function isOwnAsset(url: string, ownHosts: () => readonly string[]): boolean {
  if (!NAMES_HOST.test(url)) return true
  const { host = '', pathname = '' } = parseUrl(url, 'https://tea.example') ?? {}
  return ownHosts().includes(host) || BUNDLE_FOLDER.test(pathname) || HASHED_NAME.test(pathname)
}
