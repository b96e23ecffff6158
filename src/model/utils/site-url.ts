import { resolveWebUrl } from './web-url.ts'

export const SITE_URL_FORM = 'an http or https URL with no query, such as "https://example.com/docs"'

/** The address of a site's top page, with its closing slash. Undefined if the text is not of `SITE_URL_FORM`. */
export function parseSiteUrl(text: string): string | undefined {
  return /[?#]/.test(text) ? undefined : resolveWebUrl(text)?.replace(/\/*$/, '/')
}
