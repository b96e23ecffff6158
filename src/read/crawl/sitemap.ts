import type { QualifiedTag, SAXParser } from 'sax'
import type { Alternate, Mention, SiteFile, Sitemap } from '../../model/types/site.ts'
import type { Position } from '../../model/utils/lines.ts'
import { decode } from '../../files/decode.ts'
import { lazyPackage } from '../../files/load.ts'
import { quote } from '../../model/types/rule.ts'
import { detached, textPool } from '../../model/utils/detached.ts'
import { resolveWebUrl } from '../../model/utils/web-url.ts'

const sax = lazyPackage<typeof import('sax')>('sax')
const zlib = lazyPackage<typeof import('node:zlib')>('node:zlib')

/** What generators call a sitemap, for one that robots.txt does not name. */
export const SITEMAP_NAMES = ['sitemap.xml', 'sitemap.xml.gz', 'sitemap_index.xml', 'sitemap-index.xml', 'sitemap.txt']
/** The limit of sitemaps.org, which counts the bytes after decompression. */
export const MAX_SITEMAP_BYTES = 50 * 1024 * 1024
const TOO_LARGE = 'it is larger than the 50 MB that search engines accept'
/** Also from sitemaps.org. */
const MAX_URLS = 50_000
/** sax checks the length of a name, value or comment between two writes only. */
const CHUNK_LENGTH = 65_536
/** The deepest element of a sitemap, in the extension for news, is at level 5. */
const MAX_DEPTH = 32
/** Only the five entities of XML are known, so one that a DOCTYPE declares is an error, and is never expanded. */
const XML_OPTIONS = { xmlns: true, strictEntities: true }
const LISTS = new Map<string, 'pages' | 'sitemaps'>([
  ['urlset/url/loc', 'pages'],
  ['sitemapindex/sitemap/loc', 'sitemaps'],
])
/** Search engines take a feed as a sitemap too. Its links are not read. */
const ROOTS = ['urlset', 'sitemapindex', 'rss', 'feed']

class Unreadable extends Error {}

function unzipped(bytes: Buffer): Buffer {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b
  try {
    return isGzip ? zlib().gunzipSync(bytes, { maxOutputLength: MAX_SITEMAP_BYTES }) : bytes
  } catch (error) {
    throw new Unreadable(error instanceof RangeError ? TOO_LARGE : 'its gzip data is damaged')
  }
}

function textOf(bytes: Buffer | undefined): string {
  if (!bytes || bytes.length > MAX_SITEMAP_BYTES) throw new Unreadable(TOO_LARGE)
  const plain = unzipped(bytes)
  return decode(plain)?.text ?? plain.toString()
}

const positionOf = ({ line, column }: SAXParser): Position => ({ line: line + 1, column: column + 1 })

function mentionOf(text: string, file: SiteFile, { line, column }: Position, end = { line, column }): Mention {
  return { text, file, line, column, endLine: end.line, endColumn: end.column }
}

function add(list: Mention[], entry: Mention): void {
  if (list.length === MAX_URLS) throw new Unreadable('it lists more than the 50,000 URLs that search engines accept')
  list.push(entry)
}

/** `<xhtml:link rel="alternate" hreflang="de" href="…"/>` */
function translationIn({ attributes: { rel, hreflang, href } }: QualifiedTag): [string, string] | undefined {
  return rel?.value === 'alternate' && hreflang && href ? [hreflang.value.trim(), href.value.trim()] : undefined
}

function readXml(text: string, parser: SAXParser, sitemap: Sitemap): void {
  // Each translation is named again by all the others, and a slice would keep the whole text alive.
  const keep = textPool()
  const urlOf = (written: string): string => keep(resolveWebUrl(written) ?? written)
  let listed: Mention | undefined
  let alternates: Alternate[] = []
  const open: string[] = []
  let hasRoot = false
  let start = positionOf(parser)
  let content = ''
  parser.onerror = ({ message }) => {
    const cause = message.split('\n')[0]?.replace(/\.$/, '') ?? ''
    throw new Unreadable(`it is not well-formed XML: ${quote(cause)}`)
  }
  parser.onopentag = tag => {
    const { local } = tag as QualifiedTag
    if (!hasRoot && !ROOTS.includes(local)) throw new Unreadable(`its root is ${quote(local)}, not "urlset"`)
    if (open.push(local) > MAX_DEPTH) throw new Unreadable(`it is nested more than ${MAX_DEPTH} levels deep`)
    hasRoot = true
    const [language, href] = (local === 'link' && translationIn(tag as QualifiedTag)) || []
    start = positionOf(parser)
    content = ''
    if (language === undefined || href === undefined || open.join('/') !== 'urlset/url/link') return
    const { line, column } = start
    const place = { line, column, endLine: line, endColumn: column }
    alternates.push({ text: urlOf(href), file: sitemap, ...place, language: keep(language) })
  }
  parser.ontext = parser.oncdata = part => (content += part)
  parser.onclosetag = () => {
    const list = open.at(-1) === 'loc' ? LISTS.get(open.join('/')) : undefined
    if (list) {
      listed = mentionOf(urlOf(content.trim()), sitemap, start, positionOf(parser))
      add(sitemap[list], listed)
    }
    if (open.pop() !== 'url' || open.length > 1) return
    if (listed && alternates.length > 0) sitemap.translations.push({ url: listed.text, alternates: alternates.slice() })
    listed = undefined
    alternates = []
  }
  for (let at = 0; at < text.length; at += CHUNK_LENGTH) parser.write(text.slice(at, at + CHUNK_LENGTH))
  parser.close()
  if (!hasRoot) throw new Unreadable('it is empty')
}

/** The other form that sitemaps.org allows: one URL a line. */
function readLines(text: string, sitemap: Sitemap): void {
  for (const [index, written] of text.split('\n').entries()) {
    const url = detached(resolveWebUrl(written) ?? written.trim())
    const line = index + 1
    if (url) add(sitemap.pages, mentionOf(url, sitemap, { line, column: 1 }, { line, column: written.length + 1 }))
  }
}

/**
 * Reads a sitemap or an index, gzipped or not. `bytes` is absent past the size limit. Bad input gives a `fault`, and
 * what came before it. An entry that is no absolute URL is kept as it is written.
 */
export function readSitemap(file: SiteFile, bytes: Buffer | undefined): Sitemap {
  const sitemap: Sitemap = { source: file.source, path: file.path, pages: [], translations: [], sitemaps: [] }
  const parser = sax().parser(true, XML_OPTIONS)
  try {
    const text = textOf(bytes)
    if (/^\s*https?:/.test(text)) readLines(text, sitemap)
    else readXml(text, parser, sitemap)
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    sitemap.fault = mentionOf(detached(error.message), sitemap, positionOf(parser))
  }
  return sitemap
}
