import type { HeadDocument } from '../../model/types/document.ts'
import type { Alternate, Mention, PageSummary } from '../../model/types/site.ts'
import type { Span } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { HtmlPage } from './page.ts'
import { Directives } from '../../engine/directives.ts'
import { markupComments } from '../../engine/silence.ts'
import { SITE_RULES } from '../../engine/site.ts'
import { linkTags, metaTags, noindexOf, openGraphTag, textIn, titleTag } from '../../model/queries/head.ts'
import { canonicalLinks, hreflangLinks, isFromHeader } from '../../model/queries/links.ts'
import { isFallbackName, isOwnershipProof, redirectOf } from '../../model/queries/stubs.ts'
import { attributeOf, valueOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'
import { detached } from '../../model/utils/detached.ts'
import { Lines } from '../../model/utils/lines.ts'
import { resolveWebUrl } from '../../model/utils/web-url.ts'

const IMAGE_KEYS = ['og:image', 'og:image:url', 'og:image:secure_url', 'twitter:image', 'twitter:image:src']
const ICON_RELS = ['icon', 'apple-touch-icon', 'mask-icon', 'manifest']
/** Far more than a search result shows, so texts that agree this far look alike there. */
const MAX_TEXT_LENGTH = 1000

/** Shared by all pages, since most have no translations. */
const NONE: readonly never[] = []

function tagsOf(document: HeadDocument) {
  const [canonical] = canonicalLinks(document)
  return {
    title: titleTag(document),
    description: metaTags(document, 'description')[0],
    canonical,
    ogUrl: canonical ? undefined : metaTags(document, 'og:url')[0],
    alternates: hreflangLinks(document),
    images: metaTags(document, ...IMAGE_KEYS),
    icons: ICON_RELS.flatMap(rel => linkTags(document, rel)),
  }
}

function baseOf({ tags }: HeadDocument, url: string): string {
  const base = tags.find(tag => tag.name === 'base' && attributeOf(tag, 'href'))
  return (base && resolveWebUrl(textOf(valueOf(base, 'href')) ?? '', url)) ?? url
}

function roleOf({ placement }: HtmlPage, url: string, redirect: string | undefined): PageSummary['role'] {
  if (placement?.isFallback || isFallbackName(url) || isOwnershipProof(url)) return 'fallback'
  return redirect ? 'stub' : 'page'
}

/**
 * What the site rules need of a page at this public `url`. It holds on to nothing of the page's text. Give one
 * `textPool()` as `keep` for all pages, so that the URLs which they share are stored once.
 */
export function summarizePage(page: HtmlPage, url: string, keep = detached): PageSummary {
  const { document, source } = page
  const file = { source, path: document.span.file }
  const tags = tagsOf(document)
  const noindex = noindexOf(document)
  const noindexSpan = noindex?.tag?.span ?? { file: file.path, start: 0, end: 0 }
  const end = Math.max(
    noindexSpan.end,
    ...Object.values(tags).flatMap(found => [found ?? []].flat().map(tag => tag.span.end)),
  )
  const lines = new Lines(page.text(end).slice(0, end))
  const directives = page.hasDirectives ? new Directives(page.text(), markupComments(page.text())) : undefined
  const base = baseOf(document, url)

  const mention = (span: Span | undefined, text: string | undefined): Mention | undefined => {
    if (!span || !text) return undefined
    const { line, column, endLine, endColumn } = lines.rangeOf(span)
    const silenced = directives && SITE_RULES.map(({ id }) => id).filter(id => directives.silences(id, span))
    return { text: keep(text), file, line, column, endLine, endColumn, silenced }
  }
  const words = (tag: Tag | undefined): Mention | undefined =>
    mention(tag?.span, textIn(tag)?.slice(0, MAX_TEXT_LENGTH))
  const link = (tag: Tag | undefined): Mention | undefined => {
    const written = textIn(tag)
    // `<base>` has no effect on a header.
    return mention(tag?.span, written && resolveWebUrl(written, tag && isFromHeader(tag, document) ? url : base))
  }
  const alternate = (tag: Tag): Alternate | undefined => {
    const found = link(tag)
    if (!found) return undefined
    // Spelt out, so that the many links of a large site share one compact shape.
    const { text, line, column, endLine, endColumn, silenced } = found
    const language = keep(textOf(valueOf(tag, 'hreflang'))?.trim() ?? '')
    return { text, file, line, column, endLine, endColumn, silenced, language }
  }
  // An array that `flatMap` grew has room to spare, and a copy has none.
  const each = <Found>(list: Tag[], read: (tag: Tag) => Found | undefined): readonly Found[] =>
    list.length > 0 ? list.flatMap(tag => read(tag) ?? []).slice() : NONE

  const refresh = redirectOf(document)
  const target = page.placement?.redirect ?? (refresh && resolveWebUrl(refresh, base))
  const redirect = target && target !== url ? keep(target) : undefined
  return {
    source,
    path: file.path,
    url,
    role: roleOf(page, url, redirect),
    redirect,
    noindex: mention(noindexSpan, noindex?.content),
    hasSeoTags: (tags.canonical ?? openGraphTag(document) ?? metaTags(document, 'twitter:card')[0]) !== undefined,
    complete: document.complete,
    title: words(tags.title),
    description: words(tags.description),
    canonical: link(tags.canonical),
    ogUrl: link(tags.ogUrl),
    alternates: each(tags.alternates, alternate),
    images: each(tags.images, link),
    icons: each(tags.icons, link),
  }
}
