import type { Gap, TagKey } from '../../../model/types/app.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Value } from '../../../model/types/value.ts'
import type { Group } from './group.ts'
import type { Segment } from './segment.ts'
import type { Location } from './urls.ts'
import { metaKeyOf } from '../../../model/types/tag.ts'
import { GAP, known, oneOf, optionsOf, outlinesOf } from '../../../model/types/value.ts'
import { emptyGroup, sometimes } from './group.ts'
import { valueFrom, withResolvedUrl } from './urls.ts'

const TITLED_KEYS = ['title', 'openGraph', 'twitter']
/** The tags that an unread part of each key may set, of those that are checked. */
const DOUBTED: Record<string, TagKey[] | undefined> = {
  title: ['title'],
  alternates: ['canonical', 'alternate'],
  openGraph: ['og:*', 'twitter:*'],
  twitter: ['twitter:*'],
  other: ['<meta>'],
  viewport: ['viewport'],
}
const REASON = 'an input could not be read'

function filled(template: Value, title: Value): Value {
  const texts = optionsOf(title).flatMap(own =>
    optionsOf(template).map(option => {
      const pattern = outlinesOf(option)[0]?.text ?? `${GAP}%s${GAP}`
      const text = outlinesOf(own)[0]?.text ?? GAP
      return pattern === '%s' ? own : valueFrom(pattern.split('%s').join(text), own)
    }),
  )
  return oneOf(texts, title.span)
}

function withTemplate(tag: Tag, template: Value | undefined): Tag {
  if (!template) return tag
  const attributes = tag.attributes.map(attribute => {
    const isText = attribute.name === 'textContent' || attribute.name === 'content'
    return isText ? { ...attribute, value: filled(template, attribute.value) } : attribute
  })
  return { ...tag, attributes }
}

/** A group that a later segment may replace. */
function doubted(group: Group): Group {
  return { ...group, tags: group.tags.map(sometimes), isObject: group.isObject && 'sometimes' }
}

function combined(earlier: Group | undefined, later: Group): Group {
  if (!earlier || later.replaces) return later
  const kept = doubted(earlier)
  return {
    ...later,
    tags: [...later.tags, ...kept.tags],
    templates: [...later.templates, ...kept.templates],
    unread: [...later.unread, ...kept.unread],
    isObject: later.isObject ?? kept.isObject,
  }
}

/** The metadata of a route so far. As in Next.js, each key of a segment replaces that key as a whole. */
export class Merged {
  readonly groups = new Map<string, Group>()
  base: Value | undefined
  private readonly location: Omit<Location, 'base'>
  private readonly templates = new Map<string, Value>()
  private open: Gap[] = []

  constructor(location: Omit<Location, 'base'>) {
    this.location = location
  }

  add(segment: Segment | undefined): void {
    if (!segment) return
    this.base = segment.base ?? this.base
    const [unread] = segment.unread
    if (unread) this.doubtAll(unread)
    for (const [key, group] of segment.groups) {
      const tags = group.tags.map(tag =>
        group.templated.includes(tag) ? withTemplate(tag, this.templates.get(key)) : this.resolved(tag),
      )
      // An object with no title has no template either.
      const templates = group.templates.length > 0 ? group.templates : tags.slice(0, 1).map(noTemplateAt)
      this.groups.set(key, combined(this.groups.get(key), { ...group, tags, templates }))
    }
    const setsTitle = segment.groups.get('title')?.replaces ?? false
    if (setsTitle) this.open = this.open.map(gap => ({ ...gap, hidesTitle: false }))
  }

  /** Puts the images of a file such as `opengraph-image.png` in the place of those that the card has. */
  setImages(key: string, imageKey: string, images: Tag[]): void {
    const group = this.groups.get(key) ?? emptyGroup()
    const others = group.tags.filter(tag => !metaKeyOf(tag)?.startsWith(imageKey))
    this.groups.set(key, { ...group, isObject: 'always', tags: [...others, ...images.map(tag => this.resolved(tag))] })
  }

  /** Makes the templates so far apply to the segments that follow: for certain, or else beside the earlier ones. */
  passTemplatesDown(isCertain = true): void {
    for (const key of TITLED_KEYS) {
      const templates = this.groups.get(key)?.templates ?? []
      const [first] = templates
      const before = this.templates.get(key)
      if (!first) this.templates.delete(key)
      else if (isCertain) this.templates.set(key, oneOf(templates, first.span))
      else this.templates.set(key, oneOf([...templates, before ?? noTemplateAt(first)], first.span))
    }
  }

  gaps(): Gap[] {
    const partial = [...this.groups].flatMap(([key, { unread }]): Gap[] => {
      const only = DOUBTED[key]
      return unread[0] && only ? [{ reason: REASON, span: unread[0].span, only }] : []
    })
    return [...this.open, ...partial]
  }

  private resolved(tag: Tag): Tag {
    return withResolvedUrl(tag, { ...this.location, base: this.base })
  }

  private doubtAll(unread: Value): void {
    this.open.push({ reason: REASON, span: unread.span, hidesTitle: true })
    for (const [key, group] of this.groups) this.groups.set(key, doubted(group))
    for (const key of TITLED_KEYS)
      this.groups.set(key, { ...(this.groups.get(key) ?? emptyGroup()), templates: [unread] })
  }
}

function noTemplateAt({ span }: { span: Span }): Value {
  return known('%s', span)
}
