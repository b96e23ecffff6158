import type { EncodingSigns } from '../model/types/document.ts'
import { isAscii, isUtf8 } from 'node:buffer'
import { decode } from './decode.ts'
import { lazyPackage } from './load.ts'

type Sniff = (bytes: Uint8Array, options: { transportLayerEncodingLabel?: string; defaultEncoding: string }) => string

const sniffer = lazyPackage<Sniff>('html-encoding-sniffer')
const encodings = lazyPackage<typeof import('@exodus/bytes/encoding.js')>('@exodus/bytes/encoding.js')

/** Sixteen times what Google is quoted to read of a page. */
export const MAX_PAGE_BYTES = 32 * 1024 * 1024
export const PAGE_TOO_LARGE = 'it is larger than the limit of 32 MB'

const UNDECLARED = 'undeclared'
/** How most pages begin. It spares them the sniffer, which is slow to load. */
const STARTS_AS_UTF8 = /^<!doctype html>\s*<html(?: [\w\s="-]*)?>\s*<head>\s*<meta charset="utf-8"/i
/** `<meta charset="utf-8">` or `<meta http-equiv="Content-Type" content="text/html; charset=utf-8">` */
const LATE_CHARSET = /<meta\s[^<>]{0,200}?charset\s*=[^<>]{1,200}>/i

function declaredIn(bytes: Buffer, headerCharset?: string): string | undefined {
  try {
    const encoding = sniffer()(bytes, { transportLayerEncodingLabel: headerCharset, defaultEncoding: UNDECLARED })
    return encoding === UNDECLARED ? undefined : encoding
  } catch {
    // It throws on a meta tag whose content ends in the word "charset".
    return undefined
  }
}

/** A browser that meets a declaration past its first look starts again, and without one it guesses. */
function guess(bytes: Buffer): string | undefined {
  if (bytes.subarray(0, 1024).includes(0)) return decode(bytes)?.encoding.name.toUpperCase()
  const late = LATE_CHARSET.exec(bytes.toString('latin1'))?.[0] ?? ''
  return declaredIn(Buffer.from(late, 'latin1')) ?? (isUtf8(bytes) ? 'UTF-8' : 'windows-1252')
}

/** By the byte-order mark, then the `charset` of the header, then the page's own. Undefined for a binary file. */
export function encodingOf(bytes: Buffer, headerCharset?: string): string | undefined {
  if (headerCharset === undefined && STARTS_AS_UTF8.test(bytes.toString('latin1', 0, 256))) return 'UTF-8'
  return declaredIn(bytes, headerCharset) ?? guess(bytes)
}

export function hasBom(bytes: Buffer): boolean {
  return (bytes[0] ?? 0) >= 0xef && /^(?:efbbbf|fffe|feff)/.test(bytes.toString('hex', 0, 3))
}

export function encodingSigns(bytes: Buffer, header: string | undefined): EncodingSigns {
  const marked = bytes[0] === 0xef ? 'utf-8' : 'utf-16'
  return {
    mark: hasBom(bytes) ? marked : undefined,
    header,
    bytes() {
      if (isAscii(bytes)) return 'ascii'
      return isUtf8(bytes) ? 'utf-8' : 'other'
    },
  }
}

/** Without the byte-order mark. */
export function decodePage(bytes: Buffer, encoding: string): string {
  if (encoding === 'UTF-8') return bytes.toString('utf8', hasBom(bytes) ? 3 : 0)
  return encodings().legacyHookDecode(bytes, encodings().normalizeEncoding(encoding) ?? 'windows-1252')
}
