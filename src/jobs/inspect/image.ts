import type { FetchOptions, Reply } from '../../files/fetch.ts'
import { imageMeta } from 'image-meta'
import { FetchFailure, fetchUrl } from '../../files/fetch.ts'
import { Memo } from '../../model/utils/remembered.ts'

/** Twice the most that a crawler takes, so that the size of an image past that limit can still be told. */
const MAX_IMAGE_BYTES = 16 * 1024 * 1024

/** What the bytes of an image say, whatever its name and header claim. */
export interface ImageFacts {
  url: string
  /** A media type, such as `image/png`. */
  type: string
  bytes: number
  width: number
  height: number
}

export type Probe = { facts: ImageFacts; contentType?: string; data?: Buffer } | { fault: string }

const SUBTYPES: Record<string, string> = { jpg: 'jpeg', svg: 'svg+xml' }
/** `<!DOCTYPE html>` or `<html>` */
const STARTS_AS_HTML = /^\s*<(?:!doctype html|html)/i

function factsOf(url: URL, body: Buffer): ImageFacts | undefined {
  // An error page with an inline icon would pass for an SVG.
  if (STARTS_AS_HTML.test(body.toString('latin1', 0, 200))) return undefined
  try {
    const { type = 'unknown', width, height } = imageMeta(body)
    return { url: url.href, type: `image/${SUBTYPES[type] ?? type}`, bytes: body.length, width, height }
  } catch {
    return undefined
  }
}

/** The reply of the page that names the image. */
type Referrer = Pick<Reply, 'isPublic' | 'access'>

async function probe(
  url: URL,
  { isPublic, access }: Referrer,
  options: FetchOptions,
  keepData: boolean,
): Promise<Probe> {
  try {
    const { body, headers } = await fetchUrl(
      url,
      { accept: 'image/png,image/jpeg,image/gif,*/*;q=0.8', maxBytes: MAX_IMAGE_BYTES, fromPublic: isPublic, access },
      options,
    )
    const facts = factsOf(url, body)
    return facts
      ? { facts, contentType: headers['content-type'], data: keepData ? body : undefined }
      : { fault: 'the reply is not an image' }
  } catch (error) {
    if (error instanceof FetchFailure) return { fault: error.reason }
    throw error
  }
}

export type Prober = (url: URL, referrer: Referrer) => Promise<Probe>

/** Fetches each image once, however many pages share it. */
export function imageProber(options: FetchOptions, keepData: boolean): Prober {
  const probes = new Memo<string, Promise<Probe>>()
  return (url, referrer) => {
    const sent = referrer.access?.origin === url.origin ? referrer.access.headers : {}
    const key = JSON.stringify([url.href, referrer.isPublic, sent])
    return probes.get(key, () => probe(url, referrer, options, keepData))
  }
}
