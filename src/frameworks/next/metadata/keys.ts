import type { Tag } from '../../../model/types/tag.ts'
import type { Value } from '../../../model/types/value.ts'
import type { Field, ObjectValue } from '../../../read/seen/abstract.ts'
import type { Reader, Source } from './group.ts'
import { concatenate, known } from '../../../model/types/value.ts'
import { alternatives, unknownAt } from '../../../read/seen/abstract.ts'
import { each, eachItem, link, meta, metaOf, objects, sourceOf, tagOf, textAt, textIn } from './group.ts'

// The keys that Next.js prints, as in `lib/metadata/` of the package.

const ROBOTS_SWITCHES = ['index', 'follow']
const ROBOTS_KEYS = [
  ...ROBOTS_SWITCHES,
  ...['noarchive', 'nosnippet', 'noimageindex', 'nocache', 'notranslate', 'indexifembedded', 'nositelinkssearchbox'],
  ...['unavailable_after', 'max-video-preview', 'max-image-preview', 'max-snippet'],
]
const IMAGE_DETAILS = ['width', 'height', 'alt', 'type']
const ICON_ATTRIBUTES = ['rel', 'type', 'sizes', 'media', 'color']

/** A text, or `{ default, template, absolute }`. */
function title(make: (text: Value, source: Source, certain: boolean) => Tag): Reader {
  return source => {
    const { group, span } = source
    const add = (from: Source, isTemplated: boolean): void => {
      const found = textIn(from)
      const tags = found ? [make(found.text, from, found.certain)] : []
      group.tags.push(...tags)
      if (isTemplated) group.templated.push(...tags)
    }
    const options = alternatives(source.value())
    const texts = options.filter(option => option.kind !== 'object')
    const certain = source.certain && (options.length === 1 || texts.length === options.length)
    add({ ...source, certain, value: () => ({ kind: 'choice', options: texts, span }) }, true)
    for (const option of options) {
      const template = option.kind === 'object' ? textAt(option, 'template', source) : undefined
      // What is not known may be an object with a template.
      const isOpen = option.kind === 'unknown' || (option.kind === 'object' && option.gaps.length > 0)
      group.templates.push(template ?? (isOpen ? unknownAt(option) : known('%s', span)))
      if (option.kind !== 'object') continue
      group.unread.push(...option.gaps)
      const name = textAt(option, 'absolute', source) ? 'absolute' : 'default'
      for (const field of option.fields)
        if (field.name === name) add(sourceOf(field, { ...source, certain }), name === 'default')
    }
  }
}

const metaTitle = (key: string): Reader => title((text, at, certain) => metaOf(key, text, at, certain))

/** One word of a robots tag: nothing when it is left out, and `null` when it is decided at run time. */
function directiveOf(field: Field): (string | null)[] {
  const value = field.value()
  if (value.kind !== 'known' || !field.certain || field.replaceable) return [null]
  if (value.value === false) return ROBOTS_SWITCHES.includes(field.name) ? [`no${field.name}`] : []
  if (value.value === undefined) return []
  return [value.value === true ? field.name : `${field.name}:${value.value}`]
}

function joined(parts: (string | null)[], separator: string, { span }: Pick<Source, 'span'>): Value {
  const text = concatenate(
    parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part])),
    span,
  )
  return text.kind === 'partial' && !text.parts.some(Boolean) ? { kind: 'unknown', span } : text
}

function robots(key: string): Reader {
  return outer =>
    eachItem(outer, (item, source) => {
      if (item.kind !== 'object') return meta(key)(source)
      const fields = ROBOTS_KEYS.flatMap(name => item.fields.filter(field => field.name === name))
      const parts = [...fields.flatMap(directiveOf), ...item.gaps.map(() => null)]
      if (parts.length > 0) source.group.tags.push(metaOf(key, joined(parts, ', ', source), source, source.certain))
      for (const field of item.fields) if (field.name === 'googleBot') robots('googlebot')(sourceOf(field, source))
    })
}

const keywords: Reader = source => {
  const words: (string | null)[] = []
  eachItem(source, (item, { certain }) => words.push(item.kind === 'known' && certain ? String(item.value) : null))
  if (words.length > 0) source.group.tags.push(metaOf('keywords', joined(words, ',', source), source, source.certain))
}

/** A URL or `{ url, width, … }`, or a list of these. The URL comes first, as its details belong to the tag before. */
function media(key: string): Reader {
  const read = (item: ObjectValue, source: Source): void => {
    source.group.unread.push(...item.gaps)
    for (const name of ['url', ...IMAGE_DETAILS]) {
      const readField = meta(name === 'url' ? key : `${key}:${name}`)
      for (const field of item.fields) if (field.name === name) readField(sourceOf(field, source))
    }
  }
  return outer => eachItem(outer, (item, source) => (item.kind === 'object' ? read(item, source) : meta(key)(source)))
}

function images(key: string): Reader {
  return source => {
    source.group.namesImages = true
    media(key)(source)
  }
}

function attributesAt(object: ObjectValue, names: string[], source: Source): Record<string, Value> {
  return Object.fromEntries(
    names.flatMap(name => [textAt(object, name, source) ?? []].flat().map(text => [name, text])),
  )
}

function icon(rel: string): Reader {
  return outer =>
    eachItem(outer, (item, source) => {
      if (item.kind !== 'object') return link({ rel })(source)
      const href = textAt(item, 'url', source)
      if (!href) return
      const tag = tagOf('link', { rel, href, ...attributesAt(item, ICON_ATTRIBUTES, source) }, item, source.certain)
      source.group.tags.push({ ...tag, open: item.gaps.length > 0 })
    })
}

const ICON_KINDS = {
  icon: icon('icon'),
  shortcut: icon('shortcut icon'),
  apple: icon('apple-touch-icon'),
  other: icon('icon'),
}

const icons: Reader = outer =>
  eachItem(outer, (item, source) => {
    const isByKind = item.kind === 'object' && !item.fields.some(({ name }) => name === 'url')
    return isByKind ? objects(ICON_KINDS)(source) : icon('icon')(source)
  })

/** A URL or `{ url }`, or a list of these. */
function address(attributes: Record<string, string>): Reader {
  return objects({ url: link(attributes) }, link(attributes))
}

const alternatesBy = (attribute: string): Reader => objects(key => address({ rel: 'alternate', [attribute]: key }))

/** Next.js fills in a card that is an object, and leaves one alone that is not. */
function card(readers: Record<string, Reader>): Reader {
  return outer =>
    eachItem(outer, (_, source) => {
      source.group.isObject = source.certain ? 'always' : 'sometimes'
      objects(readers)(source)
    })
}

const themeColor: Reader = outer =>
  eachItem(outer, (item, source) => {
    if (item.kind !== 'object') return meta('theme-color')(source)
    const { color, ...others } = attributesAt(item, ['color', 'media'], source)
    const values = color && { name: 'theme-color', content: color, ...others }
    if (values) source.group.tags.push(tagOf('meta', values, item, source.certain))
  })

const movedToViewport: Reader = source => {
  source.group.unread.push({ ...unknownAt(source), reason: 'since Next.js 14 it belongs in the viewport export' })
}

const PLAIN_KEYS = ['description', 'generator', 'referrer', 'creator', 'publisher', 'abstract', 'category']

export const METADATA_KEYS: Record<string, Reader> = {
  ...Object.fromEntries([...PLAIN_KEYS, 'classification'].map(key => [key, meta(key)])),
  title: title((text, at, certain) => tagOf('title', { textContent: text }, at, certain)),
  applicationName: meta('application-name'),
  authors: objects({ name: meta('author'), url: link({ rel: 'author' }) }, meta('author')),
  keywords,
  robots: robots('robots'),
  manifest: link({ rel: 'manifest' }),
  icons,
  viewport: movedToViewport,
  alternates: objects({
    canonical: address({ rel: 'canonical' }),
    languages: alternatesBy('hreflang'),
    media: alternatesBy('media'),
    types: alternatesBy('type'),
  }),
  pagination: objects({ previous: link({ rel: 'prev' }), next: link({ rel: 'next' }) }),
  facebook: objects({ appId: meta('fb:app_id'), admins: each(meta('fb:admins')) }),
  verification: objects({
    google: each(meta('google-site-verification')),
    yahoo: each(meta('y_key')),
    yandex: each(meta('yandex-verification')),
    me: each(meta('me')),
    other: objects(key => each(meta(key))),
  }),
  openGraph: card({
    title: metaTitle('og:title'),
    description: meta('og:description'),
    url: meta('og:url'),
    siteName: meta('og:site_name'),
    locale: meta('og:locale'),
    alternateLocale: each(meta('og:locale:alternate')),
    type: meta('og:type'),
    images: images('og:image'),
    videos: media('og:video'),
    audio: media('og:audio'),
  }),
  twitter: card({
    card: meta('twitter:card'),
    site: meta('twitter:site'),
    siteId: meta('twitter:site:id'),
    creator: meta('twitter:creator'),
    creatorId: meta('twitter:creator:id'),
    title: metaTitle('twitter:title'),
    description: meta('twitter:description'),
    images: images('twitter:image'),
  }),
}

/** A key of `other`, which Next.js prints as a `name` whatever it is. */
export function otherKey(name: string): Reader {
  return each(source => {
    const found = textIn(source)
    if (found) source.group.tags.push(tagOf('meta', { name, content: found.text }, source, found.certain))
  })
}

/** A part of the one viewport tag. It stands as a tag of its own until all parts are merged. */
function viewportSetting(name: string): Reader {
  return source => {
    const value = source.value()
    if (value.kind === 'known' && (value.value ?? '') === '') return
    const setting = value.kind === 'known' && source.certain ? value.value : null
    const word = typeof setting === 'boolean' ? ['no', 'yes'][Number(setting)] : setting
    const content = concatenate([`${name}=`, word === null ? null : String(word)], source.span)
    source.group.tags.push(metaOf('viewport', content, source))
  }
}

export const VIEWPORT_KEYS: Record<string, Reader> = {
  width: viewportSetting('width'),
  height: viewportSetting('height'),
  initialScale: viewportSetting('initial-scale'),
  minimumScale: viewportSetting('minimum-scale'),
  maximumScale: viewportSetting('maximum-scale'),
  viewportFit: viewportSetting('viewport-fit'),
  userScalable: viewportSetting('user-scalable'),
  interactiveWidget: viewportSetting('interactive-widget'),
  themeColor,
  colorScheme: meta('color-scheme'),
}
