import type { Tag } from '../../../model/types/tag.ts'
import type { Single, Value } from '../../../model/types/value.ts'
import { posix } from 'node:path'
import { hasRel, metaKeyOf } from '../../../model/types/tag.ts'
import { concatenate, GAP, isAbsent, oneOf, optionsOf, outlinesOf } from '../../../model/types/value.ts'

/** What Next.js resolves a URL of metadata with. Texts have `GAP` for what is not known. */
export interface Location {
  base: Value | undefined
  /** The path of the page, for `./`. */
  path: string
  trailingSlash?: boolean
  /** What an image is put on without a base. By default it is left as written, for the rules to see. */
  imageOrigin?: string
}

const IMAGE_KEYS = ['og:image', 'twitter:image']
const PAGE_RELS = ['canonical', 'alternate', 'prev', 'next']
// `https:`, or a gap that may hold it.
const MAY_BE_ABSOLUTE = new RegExp(`^(?:[a-z][a-z\\d+.-]*:|[^/]*${GAP})`, 'i')
// `https://tea.example/`
const BARE_ORIGIN = /^(\w+:\/\/[^/]+)\/$/
// The `https://tea.example` and `?page=2` of `https://tea.example/teas?page=2`.
const ORIGIN_AND_QUERY = /^(\w+:\/\/[^/]+)?[^?#]*(\?[^#]*)?/
// `/tea/`, `/tea?page=2` or `/feed.xml`.
const TAKES_NO_SLASH = /\/$|\?|\/[^/]+\/.*\.\w+$/

export function valueFrom(outline: string, { span, via, because }: Pick<Value, 'span' | 'via' | 'because'>): Single {
  const parts = outline.split(GAP).flatMap((part, index) => (index > 0 ? [null, part] : [part]))
  return parts.some(Boolean) ? { ...concatenate(parts, span), via, because } : { kind: 'unknown', span, via, because }
}

function baseText(base: Value | undefined): string | undefined {
  if (isAbsent(base)) return undefined
  const [only] = base?.kind === 'choice' ? [] : outlinesOf(base)
  return only?.text.replace(/\/$/, '') ?? GAP
}

/** The path of the base stays, even before a URL that starts with a slash. */
function onBase(url: string, base: string | undefined): string {
  return base === undefined || MAY_BE_ABSOLUTE.test(url) ? url : base + posix.join('/', url)
}

/** In `alternates`, a `URL` object gives only its origin and its query. See `resolveAlternateUrl` in Next.js. */
function onPathOfPage(url: string, path: string): string {
  const [, origin = GAP, query = ''] = ORIGIN_AND_QUERY.exec(url) ?? []
  return origin + (path.startsWith('/') ? path : `/${path}`) + query
}

function pageUrl(url: string, { base, path, trailingSlash }: Location): string {
  const origin = baseText(base)
  if (origin === undefined) return url
  const whole = onBase(url.startsWith('./') ? posix.resolve('/', path, url) : url, origin)
  if (!trailingSlash) return whole.replace(BARE_ORIGIN, '$1')
  return whole.startsWith(origin) && !TAKES_NO_SLASH.test(whole) ? `${whole}/` : whole
}

/** The tag with its URL as Next.js prints it. */
export function withResolvedUrl(tag: Tag, location: Location): Tag {
  const key = metaKeyOf(tag) ?? ''
  const isImage = IMAGE_KEYS.includes(key)
  if (!isImage && key !== 'og:url' && !PAGE_RELS.some(rel => hasRel(tag, rel))) return tag
  const resolve = (option: Single): Single => {
    const [outline] = outlinesOf(option)
    if (!outline) return option
    const takesPath = option.isUrl && (hasRel(tag, 'canonical') || hasRel(tag, 'alternate'))
    const text = takesPath ? onPathOfPage(outline.text, location.path) : outline.text
    const url = isImage ? onBase(text, baseText(location.base) ?? location.imageOrigin) : pageUrl(text, location)
    const because = [...(option.because ?? []), ...optionsOf(location.base).flatMap(base => base.because ?? [])]
    return url === outline.text ? option : valueFrom(url, { ...option, because })
  }
  const attributes = tag.attributes.map(attribute => {
    const { name, value } = attribute
    const isUrl = name === 'href' || name === 'content'
    return isUrl ? { ...attribute, value: oneOf(optionsOf(value).map(resolve), value.span) } : attribute
  })
  return { ...tag, attributes }
}
