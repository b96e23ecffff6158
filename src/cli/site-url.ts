import { Failure } from '../model/types/failure.ts'
import { parseSiteUrl, SITE_URL_FORM } from '../model/utils/site-url.ts'

/** The value of `--site-url`, with its closing slash. */
export function siteUrlFrom(text: string | undefined): string | undefined {
  if (text === undefined) return undefined
  const url = parseSiteUrl(text)
  if (!url) throw new Failure('bad-flag', `--site-url takes ${SITE_URL_FORM}.`)
  return url
}
