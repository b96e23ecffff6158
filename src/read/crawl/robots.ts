import type { Mention, Robots, SiteFile } from '../../model/types/site.ts'
import type { RobotsRecord } from './robots-rules.ts'
import { isUtf8 } from 'node:buffer'
import { resolveWebUrl } from '../../model/utils/web-url.ts'
import { blockerOf, recordsOf } from './robots-rules.ts'

/** As much as Google reads, and the least that RFC 9309 asks of a crawler. */
const MAX_ROBOTS_BYTES = 500 * 1024
const LINE_BREAK = /\r\n?|\n/

function lineOf(file: SiteFile, line: number, text: string): Mention {
  return { text, file, line, column: 1, endLine: line, endColumn: 1 }
}

function mentionOf(file: SiteFile, { value, line, column }: RobotsRecord, text = value): Mention {
  return { text, file, line, column, endLine: line, endColumn: column + value.length }
}

/** Bytes that are not UTF-8 do no harm in a comment, so only those before one count. */
function faultIn(file: SiteFile, bytes: Buffer): Mention | undefined {
  const lines = bytes.toString('latin1', 0, MAX_ROBOTS_BYTES).split(LINE_BREAK)
  // In UTF-16, every other byte of ASCII text is zero.
  if (bytes.subarray(0, 4).includes(0))
    return lineOf(file, 1, 'is not UTF-8, so crawlers can read none of its rules. Save it as UTF-8')
  const isCut = bytes.length > MAX_ROBOTS_BYTES
  const whole = isCut ? lines.slice(0, -1) : lines
  const index = whole.findIndex(line => !isUtf8(Buffer.from(line.replace(/#.*/s, ''), 'latin1')))
  if (index >= 0) return lineOf(file, index + 1, 'is not UTF-8, so crawlers may misread this line. Save it as UTF-8')
  return isCut
    ? lineOf(file, lines.length, 'is over 500 KB, so Google reads nothing after this line. Shorten it')
    : undefined
}

/** Reads it as a crawler does, which is as UTF-8. `url` is its public address, and its rules hold for that origin. */
export function readRobots(file: SiteFile, url: string, bytes: Buffer): Robots {
  const records = recordsOf(new TextDecoder().decode(bytes.subarray(0, MAX_ROBOTS_BYTES)).split(LINE_BREAK))
  const blocker = blockerOf(records)
  const { origin } = new URL(url)
  return {
    ...file,
    fault: faultIn(file, bytes),
    sitemaps: records.flatMap(record => {
      const address = record.key === 'sitemap' && record.value && resolveWebUrl(record.value, url)
      return address ? mentionOf(file, record, address) : []
    }),
    ruleBlocking(address, crawler) {
      const record = address.startsWith(`${origin}/`) ? blocker(address.slice(origin.length), crawler) : undefined
      return record && mentionOf(file, record)
    },
  }
}

/** A robots.txt that the server fails to send. RFC 9309, section 2.3.1.4, tells crawlers to stay away then. */
export function failingRobots(file: SiteFile, status: number): Robots {
  const fault = `answers with status ${status}, so crawlers stop fetching the site. Make it answer with 200 or 404`
  return { ...file, fault: lineOf(file, 1, fault), sitemaps: [], ruleBlocking: () => undefined }
}
