import { isUtf8 } from 'node:buffer'
import { lazyPackage } from './load.ts'

const singleByte = lazyPackage<typeof import('@exodus/bytes/single-byte.js')>('@exodus/bytes/single-byte.js')

export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'
  bom: boolean
}

export interface Decoded {
  /** Without the byte-order mark. */
  text: string
  encoding: Encoding
}

interface Codec {
  decode: (bytes: Buffer) => string
  encode: (text: string) => Buffer
}

const SAMPLE_BYTES = 4096

/** A copy with the two bytes of each unit exchanged. A stray last byte is dropped. */
const swapped = (bytes: Buffer): Buffer => Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2))).swap16()

const CODECS: Record<Encoding['name'], Codec> = {
  'utf-8': { decode: bytes => bytes.toString(), encode: text => Buffer.from(text) },
  'utf-16le': { decode: bytes => bytes.toString('utf16le'), encode: text => Buffer.from(text, 'utf16le') },
  'utf-16be': {
    decode: bytes => swapped(bytes).toString('utf16le'),
    encode: text => Buffer.from(text, 'utf16le').swap16(),
  },
  'windows-1252': {
    decode: bytes => singleByte().windows1252toString(bytes),
    encode: text => Buffer.from(singleByte().windows1252fromString(text)),
  },
}

function zeroShare(bytes: Buffer, parity: number): number {
  let zeros = 0
  for (let index = parity; index < bytes.length; index += 2) zeros += Number(bytes[index] === 0)
  return zeros / (bytes.length / 2)
}

function detect(bytes: Buffer): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf-16le', bom: true }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf-16be', bom: true }
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  if (sample.includes(0)) {
    // Code is mostly ASCII, so in UTF-16 nearly every second byte is zero.
    const [even, odd] = [zeroShare(sample, 0), zeroShare(sample, 1)]
    if (odd > 0.7 && even < 0.05) return { name: 'utf-16le', bom: false }
    if (even > 0.7 && odd < 0.05) return { name: 'utf-16be', bom: false }
    if (even + odd > 0.02 || !isUtf8(bytes)) return undefined
  }
  if (isUtf8(bytes)) return { name: 'utf-8', bom: bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf }
  // A file does not say which code page it is in. This one, as browsers define it, gives back every byte as it was.
  return { name: 'windows-1252', bom: false }
}

/** Undefined for a binary file. */
export function decode(bytes: Buffer): Decoded | undefined {
  const encoding = detect(bytes)
  if (!encoding) return undefined
  const text = CODECS[encoding.name].decode(bytes)
  return { text: encoding.bom ? text.slice(1) : text, encoding }
}

/** Undefined if the encoding lacks a character of the text. */
export function encode({ text, encoding }: Decoded): Buffer | undefined {
  const codec = CODECS[encoding.name]
  try {
    return codec.encode(encoding.bom ? `\uFEFF${text}` : text)
  } catch {
    return undefined
  }
}
