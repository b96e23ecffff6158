import type { Settings } from '../../engine/settings.ts'
import type { FetchOptions, Redirect, Reply } from '../../files/fetch.ts'
import type { HtmlPage } from '../site/page.ts'
import type { Finding } from '../../model/types/finding.ts'
import type { ContentCounts } from '../../read/html/content.ts'
import type { Check } from './verdict.ts'
import type { ImageFacts, Prober } from './image.ts'
import type { Metadata } from './metadata.ts'
import type { Score } from './score.ts'
import { shownAddress, webUrl, withoutCredentials } from '../../files/address.ts'
import { FetchFailure } from '../../files/fetch.ts'
import { readPageFile } from '../../files/pages.ts'
import { absolute, relativeTo, statOf } from '../../files/paths.ts'
import { checkPage } from '../site/check.ts'
import { openPage } from '../site/page.ts'
import { fetchPage } from '../site/urls.ts'
import { noindexOf } from '../../model/queries/head.ts'
import { isFallbackName, redirectOf } from '../../model/queries/stubs.ts'
import { Failure } from '../../model/types/failure.ts'
import { countContent } from '../../read/html/content.ts'
import { checksOf } from './checks.ts'
import { metadataOf } from './metadata.ts'
import { scoreOf } from './score.ts'

/** `null` where a file has no such thing. */
interface Transfer {
  /** After redirects. */
  url: string | null
  redirects: Redirect[]
  statusCode: number | null
  responseTime: number | null
  contentType: string | null
  /** In bytes, after decompression. */
  size: number
}

export interface PageFacts extends Transfer, Metadata, ContentCounts {
  image: ImageFacts | null
}

export interface Inspection extends Score {
  source: string
  checks: Check[]
  findings: Finding[]
  /** Absent when the page could not be had. */
  facts?: PageFacts
  failure?: Failure
  /** A redirect stub or a fallback page, which nobody shares. */
  isStandIn?: boolean
  /** The bytes of the preview image, for the HTML report. */
  imageData?: Buffer
}

export interface InspectOptions {
  root: string
  settings: Settings
  fetch: FetchOptions
  /** Absent when images are not to be fetched. */
  prober?: Prober
}

/** `https:` or `ftp:`. One letter before the colon is a Windows drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i

async function load(
  input: string,
  { root, fetch }: InspectOptions,
): Promise<{ page: HtmlPage; reply?: Reply; size: number }> {
  const path = absolute(root, input)
  if (SCHEME.test(input) && !statOf(path)) {
    const fetched = await fetchPage(input, fetch)
    return { ...fetched, size: fetched.reply.body.length }
  }
  if (!statOf(path))
    throw new Failure('no-match', `There is no file or folder "${input}". A URL must start with http:// or https://.`)
  const source = relativeTo(root, path)
  const borrowed = readPageFile(path, source)
  const bytes = borrowed && Buffer.from(borrowed)
  return { page: openPage({ source, path, bytes }), size: bytes?.length ?? 0 }
}

async function inspectPage(input: string, options: InspectOptions): Promise<Inspection> {
  const { page, reply, size } = await load(input, options)
  const { source, document, text, encoding } = page
  if (!encoding) throw new Failure('unreadable-page', `${source}: ${document.limit?.message}`)
  const url = reply && withoutCredentials(reply.url.href)
  const metadata = metadataOf(document, url)
  const imageUrl = webUrl(metadata.ogImage ?? metadata.twitterImage ?? '')
  const probe = reply && imageUrl ? await options.prober?.(imageUrl, reply) : undefined
  const probed = probe && 'facts' in probe ? probe : undefined
  const counts = countContent(text())
  const transfer = {
    url: url ?? null,
    redirects: reply?.redirects ?? [],
    statusCode: reply?.status ?? null,
    responseTime: reply?.milliseconds ?? null,
    contentType: reply?.headers['content-type'] ?? null,
    size,
  }
  return {
    source,
    facts: {
      ...transfer,
      ...metadata,
      charset: document.delivery?.namesEncoding ? encoding.toLowerCase() : metadata.charset,
      ...counts,
      image: probed?.facts ?? null,
    },
    ...scoreOf(metadata, counts.h1Count, reply?.milliseconds ?? 0),
    checks: checksOf(metadata, reply, probe, noindexOf(document)),
    findings: checkPage(page, options.settings),
    isStandIn: isFallbackName(source) || redirectOf(document) !== undefined,
    imageData: probed?.data,
  }
}

/** An input that cannot be had gives a result too, with a failed `fetch` check. */
export async function inspect(input: string, options: InspectOptions): Promise<Inspection> {
  try {
    return await inspectPage(input, options)
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure
    return {
      source: SCHEME.test(input) ? shownAddress(input) : input,
      failure,
      score: 0,
      grade: 'F',
      advice: [],
      findings: [],
      checks: [{ name: 'fetch', status: 'fail', message: failure.message }],
    }
  }
}

export function statusCodeOf({ facts, failure }: Inspection): number | null {
  return facts?.statusCode ?? (failure instanceof FetchFailure ? failure.status : undefined) ?? null
}

export function redirectsOf({ facts, failure }: Inspection): Redirect[] {
  return facts?.redirects ?? (failure instanceof FetchFailure ? failure.redirects : [])
}

export function passes({ checks, score }: Inspection, minScore: number): boolean {
  return score >= minScore && checks.every(check => check.status !== 'fail')
}
