import type { HeadDocument } from '../model/document.ts'
import { decodePage, PAGE_TOO_LARGE } from '../files/page-bytes.ts'
import { readHtml } from '../read/html/read.ts'

/** One page, decoded and read. */
export interface Page {
  /** What reports call it: a relative path or a URL. */
  source: string
  text: string
  document: HeadDocument
  /** Absent when it could not be decoded. */
  encoding?: string
}

export interface PageInput {
  source: string
  /** The path that the config's overrides are matched against. */
  path: string
  /** Absent past the size limit. */
  bytes?: Buffer
  contentType?: string
  robots?: string
}

function unreadPage({ source, path }: PageInput, fault: string): Page {
  const span = { file: path, start: 0, end: 0 }
  return { source, text: '', document: { origin: 'html', tags: [], complete: false, span, limit: { span, message: `The page was not checked: ${fault}.` } } }
}

export function openPage(input: PageInput): Page {
  const { source, path, bytes, contentType = '', robots } = input
  if (!bytes) return unreadPage(input, PAGE_TOO_LARGE)
  const charset = /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(contentType)?.[1]
  const decoded = decodePage(bytes, charset)
  if (!decoded) return unreadPage(input, 'it is not text')
  const { text, encoding, hasBom, offsetAtByte } = decoded
  return { source, text, encoding, document: readHtml(path, text, { offsetAtByte, delivery: { namesEncoding: hasBom || charset !== undefined, robots } }) }
}
