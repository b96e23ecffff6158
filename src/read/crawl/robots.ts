import type { Mention, Robots, SiteFile } from '../../model/types/site.ts'
import { lazyPackage } from '../../files/load.ts'
import { resolveWebUrl } from '../../model/utils/web-url.ts'

const robotsParser = lazyPackage<typeof import('robots-parser').default>('robots-parser')

/** As much as Google reads, and the least that RFC 9309 asks of a crawler. */
const MAX_ROBOTS_BYTES = 500 * 1024

/** `url` is the public address of the file. Its rules hold for that origin only. */
export function readRobots(file: SiteFile, url: string, bytes: Uint8Array): Robots {
  const text = new TextDecoder().decode(bytes.subarray(0, MAX_ROBOTS_BYTES))
  const parsed = robotsParser()(url, text)
  const lines = text.split(/\r\n?|\n/)
  let index = -1
  const mentionOf = (written: string): Mention[] => {
    // They come in the order of their lines.
    do index++
    while (index < lines.length && !declaresSitemap(lines[index] ?? '', written))
    const column = (lines[index]?.indexOf(written) ?? 0) + 1
    const address = resolveWebUrl(written, url)
    const line = index + 1
    return address ? [{ text: address, file, line, column, endLine: line, endColumn: column + written.length }] : []
  }
  return {
    ...file,
    sitemaps: parsed.getSitemaps().flatMap(mentionOf),
    lineBlocking: (address, crawler) =>
      parsed.isAllowed(address, crawler) === false ? parsed.getMatchingLineNumber(address, crawler) : undefined,
  }
}

function declaresSitemap(line: string, address: string): boolean {
  return /^\s*sitemap\s*:/i.test(line) && line.includes(address)
}
