import { isUtf8 } from 'node:buffer'
import { lazyPackage } from './load.ts'

const iconv = lazyPackage<typeof import('iconv-lite')>('iconv-lite')

export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'latin1'
  bom: boolean
}

export interface Decoded {
  /** Without the byte-order mark. */
  text: string
  encoding: Encoding
}

const SAMPLE_BYTES = 4096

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
  // A file does not say which code page it is in. Both of these give back every byte as it was.
  const hasUnassigned = [0x81, 0x8d, 0x8f, 0x90, 0x9d].some(byte => bytes.includes(byte))
  return { name: hasUnassigned ? 'latin1' : 'windows-1252', bom: false }
}

/** Undefined for a binary file. */
export function decode(bytes: Buffer): Decoded | undefined {
  const encoding = detect(bytes)
  if (!encoding) return undefined
  const text =
    encoding.name === 'utf-8' ? bytes.toString('utf8', encoding.bom ? 3 : 0) : iconv().decode(bytes, encoding.name)
  return { text, encoding }
}

export function encode({ text, encoding }: Decoded): Buffer {
  const marked = encoding.bom ? `\uFEFF${text}` : text
  return encoding.name === 'utf-8' ? Buffer.from(marked) : iconv().encode(marked, encoding.name)
}
