import type { PagePlacement } from '../../files/hosts/host.ts'
import type { HeadDocument } from '../../model/types/document.ts'
import { decodePage, encodingOf, encodingSigns, hasBom, PAGE_TOO_LARGE } from '../../files/page-bytes.ts'
import { readPageFile } from '../../files/pages.ts'
import { readLinkHeaders } from '../../read/html/link-header.ts'
import { readHtml } from '../../read/html/read.ts'
import { readUtf8 } from '../../read/html/utf8.ts'

/** One page, decoded and read. */
export interface HtmlPage {
  /** What reports call it: a relative path or a URL. */
  source: string
  /** The text, at least up to this offset. Most pages are never decoded to their end. */
  text: (end?: number) => string
  /** It may hold a silencing comment. */
  hasDirectives: boolean
  document: HeadDocument
  /** Absent when it could not be decoded. */
  encoding?: string
  /** How its build serves it, where that is known. */
  placement?: PagePlacement
}

export interface PageInput {
  source: string
  /** The path that the config's overrides are matched against. */
  path: string
  /** Absent past the size limit. */
  bytes?: Buffer
  contentType?: string
  /** Those that a server sends with it, by their names in lower case. */
  headers?: NodeJS.Dict<string[]>
}

const DIRECTIVE = /unhead-disable|eslint-disable/
/** `; charset="utf-8"` in a Content-Type header. */
const HEADER_CHARSET = /;\s*charset\s*=\s*"?([^";\s]+)/i

function unreadPage({ source, path }: PageInput, fault: string): HtmlPage {
  const span = { file: path, start: 0, end: 0 }
  return {
    source,
    text: () => '',
    hasDirectives: false,
    document: {
      origin: 'html',
      tags: [],
      complete: false,
      span,
      limit: { span, message: `The page was not checked: ${fault}.` },
    },
  }
}

export function openPage(input: PageInput): HtmlPage {
  const { source, path, bytes, contentType = '', headers } = input
  if (!bytes) return unreadPage(input, PAGE_TOO_LARGE)
  const charset = HEADER_CHARSET.exec(contentType)?.[1]
  const encoding = encodingOf(bytes, charset)
  if (!encoding) return unreadPage(input, 'it is not text')
  const textOf = (count: number): string => decodePage(bytes.subarray(0, count), encoding)
  const options = {
    offsetAtByte: (count: number) => (count >= bytes.length ? Infinity : textOf(count).length),
    delivery: {
      namesEncoding: hasBom(bytes) || charset !== undefined,
      encoding: encodingSigns(bytes, charset),
      robots: headers?.['x-robots-tag'] ?? [],
      links: readLinkHeaders(path, headers?.link ?? []),
    },
  }
  const view = encoding === 'UTF-8' && !hasBom(bytes) ? bytes.toString('latin1') : undefined
  const quick = view && readUtf8(path, bytes, view, options)
  if (quick)
    return {
      source,
      encoding,
      document: quick.document,
      text: (end = Infinity) => (end <= quick.head.length ? quick.head : textOf(Infinity)),
      hasDirectives: DIRECTIVE.test(view),
    }
  const text = textOf(Infinity)
  return {
    source,
    encoding,
    document: readHtml(path, text, options),
    text: () => text,
    hasDirectives: DIRECTIVE.test(text),
  }
}

/** Opens a page of a build. Its text lasts until the next one is opened. */
export function openBuiltPage(path: string, source: string, placement: PagePlacement | undefined): HtmlPage {
  return { ...openPage({ source, path, bytes: readPageFile(path, source), headers: placement?.headers }), placement }
}
