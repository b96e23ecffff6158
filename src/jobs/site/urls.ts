import type { ConfigChoice } from '../../engine/config/config.ts'
import type { Settings } from '../../engine/settings.ts'
import type { FetchOptions, Reply, Wanted } from '../../files/fetch.ts'
import type { PageResult } from './check.ts'
import type { HtmlPage } from './page.ts'
import type { OnProgress } from './pool.ts'
import { loadSettings } from '../../engine/config/load.ts'
import { accessTo } from '../../files/access.ts'
import { requireWebUrl, shownAddress, withoutCredentials } from '../../files/address.ts'
import { FetchFailure, fetchUrl } from '../../files/fetch.ts'
import { MAX_PAGE_BYTES } from '../../files/page-bytes.ts'
import { resolveRoot } from '../../files/paths.ts'
import { quote } from '../../model/types/rule.ts'
import { checkPage } from './check.ts'
import { openPage } from './page.ts'
import { mapPooled } from './pool.ts'

interface UrlsOptions {
  cwd?: string
  config?: ConfigChoice
  urls: readonly string[]
  fetch: FetchOptions
  onProgress?: OnProgress
}

/** `text/html; charset=utf-8`, `application/xhtml+xml`, or no type at all. */
const MAY_BE_HTML = /^\s*(?:$|(?:text\/html|application\/xhtml\+xml)\s*(?:$|[;,]))/i

function refuse(contentType: string): string | undefined {
  return MAY_BE_HTML.test(contentType) ? undefined : `the reply is ${quote(contentType)}, not HTML`
}

export async function fetchPage(
  address: string,
  options: FetchOptions,
  bounds?: Pick<Wanted, 'access' | 'reroute'>,
): Promise<{ page: HtmlPage; reply: Reply }> {
  const url = requireWebUrl(address)
  const access = accessTo(url, options.headers)
  const reply = await fetchUrl(
    url,
    { accept: 'text/html,application/xhtml+xml,*/*;q=0.8', maxBytes: MAX_PAGE_BYTES, access, refuse, ...bounds },
    options,
  )
  const contentType = reply.headers['content-type']
  const source = shownAddress(address)
  const page = openPage({ source, path: source, bytes: reply.body, contentType, headers: reply.headerLines })
  if (!contentType && !page.text(1024).trimStart().startsWith('<'))
    throw new FetchFailure('wrong-type', url, 'the reply has no content type and is not HTML', reply.status)
  return { page, reply }
}

async function checkUrl(address: string, options: FetchOptions, settings: Settings): Promise<PageResult> {
  const source = shownAddress(address)
  try {
    const { page, reply } = await fetchPage(address, options)
    const { url, redirects } = reply
    return { source, url: withoutCredentials(url.href), redirects, findings: checkPage(page, settings) }
  } catch (error) {
    if (error instanceof FetchFailure) return { source, redirects: error.redirects, findings: [], failure: error }
    throw error
  }
}

/** Checks each URL once. One that fails has a result too, and the others go on. */
export async function checkUrls({ cwd, config, urls, fetch, onProgress }: UrlsOptions): Promise<PageResult[]> {
  const settings = loadSettings(resolveRoot(cwd), config)
  const addresses = [...new Set(urls)]
  addresses.forEach(requireWebUrl)
  return mapPooled(addresses, address => checkUrl(address, fetch, settings), onProgress)
}
