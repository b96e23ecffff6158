import type { Settings } from '../../engine/settings.ts'
import type { FetchOptions, Reply } from '../../files/fetch.ts'
import type { PageResult } from './check.ts'
import type { Page } from './page.ts'
import { requireWebUrl, withoutCredentials } from '../../files/address.ts'
import { FetchFailure, fetchUrl } from '../../files/fetch.ts'
import { MAX_PAGE_BYTES } from '../../files/page-bytes.ts'
import { quote } from '../../model/types/rule.ts'
import { checkPage } from './check.ts'
import { openPage } from './page.ts'
import { mapPooled } from './pool.ts'

function refuse(contentType: string): string | undefined {
  return /^\s*(?:$|(?:text\/html|application\/xhtml\+xml)\s*(?:$|[;,]))/i.test(contentType)
    ? undefined
    : `the reply is ${quote(contentType)}, not HTML`
}

export async function fetchPage(address: string, options: FetchOptions): Promise<{ page: Page; reply: Reply }> {
  const url = requireWebUrl(address)
  const reply = await fetchUrl(
    url,
    { accept: 'text/html,application/xhtml+xml,*/*;q=0.8', maxBytes: MAX_PAGE_BYTES, refuse },
    options,
  )
  const { 'content-type': contentType, 'x-robots-tag': robots } = reply.headers
  const source = withoutCredentials(address)
  const page = openPage({ source, path: source, bytes: reply.body, contentType, robots: robots?.toString() })
  if (!contentType && !page.text(1024).trimStart().startsWith('<'))
    throw new FetchFailure('wrong-type', url, 'the reply has no content type and is not HTML', reply.status)
  return { page, reply }
}

/** A URL that fails has a result too, and the others go on. */
export function checkUrls(
  addresses: readonly string[],
  options: FetchOptions,
  settings: Settings,
  onProgress: (done: number, total: number) => void,
): Promise<PageResult[]> {
  addresses.forEach(requireWebUrl)
  return mapPooled(
    addresses,
    async address => {
      const source = withoutCredentials(address)
      try {
        return { source, findings: checkPage((await fetchPage(address, options)).page, settings) }
      } catch (error) {
        if (error instanceof FetchFailure) return { source, findings: [], failure: error }
        throw error
      }
    },
    onProgress,
  )
}
