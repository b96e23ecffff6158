import type { Span } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import { attributeOf, hasRel, impliedTag } from '../../model/types/tag.ts'

/** `<https://tea.example/>; rel="canonical"`, up to the comma before the next link (RFC 8288, section 3). */
const LINK = /<([^<>]*)>((?:"(?:[^"\\]|\\.)*"|[^",])*)/g
/** `; rel="canonical"`, `; hreflang=de` or `; crossorigin` */
const PARAMETER = /;\s*([^\s=;]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*)))?/g

function tagOf(href: string, parameters: string, span: Span): Tag {
  const values = new Map([['href', href.trim()]])
  for (const [, written = '', quoted, bare] of parameters.matchAll(PARAMETER)) {
    const name = written.toLowerCase()
    if (!values.has(name)) values.set(name, quoted?.replace(/\\(.)/g, '$1') ?? bare ?? '')
  }
  return impliedTag('link', values, span)
}

function mattersToCrawlers(tag: Tag): boolean {
  // With an anchor, the link is about another resource than the page.
  if (attributeOf(tag, 'anchor')) return false
  return hasRel(tag, 'canonical') || (hasRel(tag, 'alternate') && attributeOf(tag, 'hreflang') !== undefined)
}

/** The canonical and `hreflang` links of a page's `Link` headers, as tags that stand at the start of the page. */
export function readLinkHeaders(file: string, headers: readonly string[]): Tag[] {
  const span = { file, start: 0, end: 0 }
  return headers
    .flatMap(header => [...header.matchAll(LINK)])
    .map(([, href = '', parameters = '']) => tagOf(href, parameters, span))
    .filter(mattersToCrawlers)
}
