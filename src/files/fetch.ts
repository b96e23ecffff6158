import type { LookupAddress } from 'node:dns'
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import type { OriginAccess } from './access.ts'
import type { Network } from './network.ts'
import { isIP } from 'node:net'
import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib'
import { Failure, messageOf } from '../model/types/failure.ts'
import { quote } from '../model/types/rule.ts'
import { isPrivateAddress, shownAddress, webUrl, withoutCredentials } from './address.ts'
import { realNetwork } from './network.ts'

/** Google's crawler follows as many. */
const MAX_REDIRECTS = 10
const REDIRECTS = [301, 302, 303, 307, 308]

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'the host name was not found',
  EAI_AGAIN: 'the host name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the server closed the connection early',
  EPROTO: 'the server does not speak TLS',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'its certificate is self-signed; to trust it, name it in NODE_EXTRA_CA_CERTS',
}

export interface FetchOptions {
  userAgent: string
  /** In milliseconds, for all of it: look-ups, redirects and the body. */
  timeout: number
  /** For the origins that the user named, by way of `accessTo`. */
  headers?: Record<string, string>
  network?: Network
}

export interface Wanted {
  accept: string
  /** Before and after decompression. */
  maxBytes: number
  /** A public page named this URL. */
  fromPublic?: boolean
  /** Sent until a redirect leaves its origin. */
  access?: OriginAccess
  /** Where to go in place of a redirect's target. Undefined not to follow it. */
  reroute?: (to: URL, from: URL) => URL | undefined
  /** Why a reply of this type is of no use. It is then not downloaded. */
  refuse?: (contentType: string) => string | undefined
}

/** Neither address has a password. */
export interface Redirect {
  status: number
  from: string
  to: string
}

export interface Reply {
  /** After redirects. */
  url: URL
  redirects: Redirect[]
  /** Absent once a redirect has left its origin. */
  access?: OriginAccess
  status: number
  headers: IncomingHttpHeaders
  /** The same headers, with the lines of a repeated one kept apart. */
  headerLines: NodeJS.Dict<string[]>
  body: Buffer
  milliseconds: number
  /** It came from a public address, or by way of one. */
  isPublic: boolean
}

export class FetchFailure extends Failure {
  /** The address that was asked for, without any password. */
  readonly url: string
  /** The end of a sentence. */
  readonly reason: string
  /** Absent when the server did not answer. */
  readonly status?: number
  /** Those that came before it. */
  redirects: Redirect[] = []
  /** The reply's `Retry-After` header. */
  retryAfter?: string
  /** The connection broke off, which is often a passing fault. */
  isReset?: boolean

  constructor(code: string, url: URL, reason: string, status?: number) {
    super(code, `Could not fetch ${withoutCredentials(url.href)}: ${reason}.`)
    this.url = withoutCredentials(url.href)
    this.reason = reason
    this.status = status
  }
}

function decompress(bytes: Buffer, coding: string, maxOutputLength: number): Buffer {
  if (coding === 'gzip' || coding === 'x-gzip') return gunzipSync(bytes, { maxOutputLength })
  if (coding === 'br') return brotliDecompressSync(bytes, { maxOutputLength })
  if (coding === 'deflate') {
    // Some servers leave out the zlib wrapper, whose first byte names method 8.
    const hasWrapper = ((bytes[0] ?? 0) & 0x0f) === 8
    return hasWrapper ? inflateSync(bytes, { maxOutputLength }) : inflateRawSync(bytes, { maxOutputLength })
  }
  if (coding === 'zstd' || coding === 'compress') throw new Error(`${coding} was not asked for`)
  return bytes
}

async function readBody(response: IncomingMessage, url: URL, maxBytes: number): Promise<Buffer> {
  const tooLarge = new FetchFailure(
    'too-large',
    url,
    `the body is larger than the limit of ${maxBytes / 1024 / 1024} MB`,
    response.statusCode,
  )
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length
    if (size > maxBytes) throw tooLarge
    chunks.push(chunk)
  }
  const codings = size > 0 ? response.headers['content-encoding']?.toLowerCase().split(/\s*,\s*/) : undefined
  try {
    return (codings ?? []).reduceRight<Buffer>(
      (bytes, coding) => decompress(bytes, coding, maxBytes),
      Buffer.concat(chunks),
    )
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge
    const reason = `its body could not be decompressed (${messageOf(error)})`
    throw new FetchFailure('bad-reply', url, reason, response.statusCode)
  }
}

async function addressesOf({ hostname }: URL, network: Network): Promise<LookupAddress[]> {
  const host = hostname.replace(/^\[|\]$/g, '')
  return isIP(host) ? [{ address: host, family: isIP(host) }] : network.resolve(host)
}

function redirectTarget(location: string, from: URL): URL | undefined {
  // Node reads headers as Latin-1; browsers take this one as UTF-8.
  return webUrl(Buffer.from(location, 'latin1').toString(), from.href)
}

async function follow(
  start: URL,
  { accept, maxBytes, fromPublic = false, access: given, reroute = to => to, refuse }: Wanted,
  { userAgent, network = realNetwork }: FetchOptions,
  signal: AbortSignal,
  redirects: Redirect[],
): Promise<Reply> {
  const began = performance.now()
  const failure = (code: string, reason: string, status?: number): FetchFailure =>
    new FetchFailure(code, start, reason, status)
  const requestHeaders = { 'user-agent': userAgent, accept, 'accept-encoding': 'gzip, deflate, br' }
  let url = start
  let isPublic = fromPublic
  let access = given
  while (redirects.length <= MAX_REDIRECTS) {
    if (url.origin !== access?.origin) access = undefined
    const addresses = await addressesOf(url, network)
    if (isPublic && addresses.some(({ address }) => isPrivateAddress(address)))
      throw failure('private-address', `a public page may not lead to the private address of ${url.hostname}`)
    isPublic ||= addresses.some(({ address }) => !isPrivateAddress(address))
    const response = await network.get(url, addresses, { ...requestHeaders, ...access?.headers }, signal)
    const { statusCode: status = 0, headers } = response
    try {
      const { location } = headers
      if (REDIRECTS.includes(status) && location !== undefined) {
        const next = redirectTarget(location, url)
        if (!next) {
          const target = quote(shownAddress(location))
          throw failure('bad-redirect', `it redirects to ${target}, which is not an http or https URL`, status)
        }
        redirects.push({ status, from: withoutCredentials(url.href), to: withoutCredentials(next.href) })
        const rerouted = reroute(next, url)
        if (!rerouted) throw failure('left-origin', `it redirects to another origin, ${next.origin}`, status)
        url = rerouted
        continue
      }
      if (status < 200 || status > 299) {
        const refused = failure('http-error', `the server answered HTTP ${status}`, status)
        throw Object.assign(refused, { retryAfter: headers['retry-after'] })
      }
      const refusal = refuse?.(headers['content-type'] ?? '')
      if (refusal) throw failure('wrong-type', refusal, status)
      const body = await readBody(response, start, maxBytes)
      const milliseconds = Math.round(performance.now() - began)
      return {
        url,
        redirects,
        access,
        status,
        headers,
        headerLines: response.headersDistinct,
        isPublic,
        body,
        milliseconds,
      }
    } finally {
      response.destroy()
    }
  }
  throw failure('too-many-redirects', `it redirects more than the limit of ${MAX_REDIRECTS} times`)
}

function failureFrom(error: unknown, url: URL): FetchFailure {
  if (error instanceof FetchFailure) return error
  const { code = '' } = error as NodeJS.ErrnoException
  const failure = new FetchFailure('unreachable-url', url, CAUSES[code] ?? (messageOf(error) || code))
  return Object.assign(failure, { isReset: code === 'ECONNRESET' || code === 'EPIPE' })
}

/** Gets a URL, or throws a `FetchFailure` that says why not. */
export async function fetchUrl(url: URL, wanted: Wanted, options: FetchOptions): Promise<Reply> {
  const controller = new AbortController()
  const redirects: Redirect[] = []
  let timer
  // A race, because a look-up cannot be aborted.
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new FetchFailure('timeout', url, `it timed out after ${options.timeout} ms`)),
      options.timeout,
    )
  })
  try {
    return await Promise.race([follow(url, wanted, options, controller.signal, redirects), deadline])
  } catch (error) {
    throw Object.assign(failureFrom(error, url), { redirects })
  } finally {
    clearTimeout(timer)
    controller.abort()
  }
}
