import type { TagKey } from './app.ts'
import type { Span } from './span.ts'
import type { Tag } from './tag.ts'

/** One whole head: of served HTML, of a running app, or of a route composed from source. */
export interface HeadDocument {
  origin: 'html' | 'runtime' | 'route'
  /** In document order. `htmlAttrs` holds the attributes of `<html>`; a tag in the body has a `tagPosition`. */
  tags: Tag[]
  /** False when something that was not read may add tags: then nothing is "missing". */
  complete: boolean
  /** In a head that is otherwise complete, the tags that something unread may add. */
  doubted?: readonly TagKey[]
  /** In a route with no title, the `titleTemplate` that is rendered all the same. */
  unfilledTemplate?: Tag
  /** Where a finding about a missing tag goes. */
  span: Span
  /** Present when the order and the spans of the tags are those that a crawler receives. */
  layout?: Layout
  delivery?: Delivery
  /** The limit that stopped the reader. */
  limit?: { message: string; span: Span }
}

export interface Layout {
  /** The offset that a crawler reaches when it reads this many bytes. */
  offsetAtByte: (bytes: number) => number
  headEnd: number
  /** What ended `<head>` before its author did: a tag as `<div>` or `</br>`, or else text. */
  intruder?: { tag?: string; span: Span }
}

/** What comes with a page, outside its markup. */
export interface Delivery {
  /** A header or a byte-order mark names the encoding. */
  namesEncoding: boolean
  encoding?: EncodingSigns
  /** The `X-Robots-Tag` headers, kept apart because a crawler's name holds to the end of its header. */
  robots: readonly string[]
  /** The canonical and `hreflang` links of the `Link` headers. */
  links: readonly Tag[]
}

/** What tells the encoding of a page, apart from its meta tag. */
export interface EncodingSigns {
  /** The labels that the byte-order mark and the Content-Type header give. */
  mark?: string
  header?: string
  /** What the bytes can be read as. It reads them all, so ask last. */
  bytes: () => 'ascii' | 'utf-8' | 'other'
}
