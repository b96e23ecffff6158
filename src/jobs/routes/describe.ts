import type { ComposedHead, ComposedTag, Route } from '../../model/types/app.ts'
import type { Span } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Value } from '../../model/types/value.ts'
import { contentOf, hasRel, metaKeyOf, payloadOf, valueOf } from '../../model/types/tag.ts'
import { GAP, isAbsent, optionsOf, outlinesOf, textOf } from '../../model/types/value.ts'

/**
 * `dynamic`: something sets it, but the value or its presence is decided at run time.
 * `unknown`: nothing that was read sets it.
 */
export type Status = 'set' | 'dynamic' | 'missing' | 'unknown'

export interface Place {
  file: string
  line: number
  column: number
}

export interface TagReport extends Place {
  tag: string
  /** `…` stands for what is decided at run time. The text of the element is `textContent` or `innerHTML`. */
  attributes: Record<string, string>
  /** Every attribute is known, and every visit gets it. */
  static: boolean
  conditional: boolean
  /** The wrapper call or component that set it, or the framework for a default. */
  through?: Place & { name: string }
  /** The framework that adds it by itself, with no code that stands for it. */
  defaultOf?: string
  overrides: TagReport[]
}

export interface RouteReport {
  route: string
  /** The folder of its app; empty for the root. */
  app: string
  file: string
  redirect: boolean
  /** As it will render, with `…` for what is decided at run time. */
  title: string | null
  titleStatus: Status
  description: Status
  canonical: Status
  ogImage: Status
  /** Why something may be set although nothing that was read sets it. */
  unknownBecause: string[]
  tags: TagReport[]
}

export type Locate = (span: Span) => Place

function optionText(option: Value): string {
  if (option.kind !== 'known') return outlinesOf(option)[0]?.text ?? GAP
  return option.value === true ? '' : String(option.value ?? '')
}

function shown(value: Value | undefined): string {
  const texts = new Set(optionsOf(value).map(optionText))
  // Beside a dynamic text, the fixed ones are fallbacks. The fullest one says the most.
  const [fullest] = [...texts].filter(text => text.includes(GAP)).sort((a, b) => b.length - a.length)
  return fullest?.replaceAll(GAP, '…') ?? [...texts].filter(Boolean).join(' or ')
}

const isKnown = (value: Value | undefined): boolean => value?.kind === 'known' || textOf(value) !== undefined

function describeTag({ tag, entry, overrides }: ComposedTag, locate: Locate): TagReport {
  const names = [...new Set(tag.attributes.map(({ name }) => name))].filter(
    name => name !== 'default' && !isAbsent(valueOf(tag, name)),
  )
  const through = entry.through
  return {
    tag: tag.name,
    attributes: Object.fromEntries(names.map(name => [name, shown(valueOf(tag, name))])),
    static: tag.certain && !tag.open && tag.attributes.every(({ value, certain }) => certain && isKnown(value)),
    conditional: !tag.certain,
    ...locate(tag.span),
    ...(through && { through: { name: through.name, ...locate(through.span) } }),
    ...(entry.isDefault && { defaultOf: through?.name }),
    overrides: overrides.map(old => describeTag(old, locate)),
  }
}

function statusOf(
  { tags, gaps }: ComposedHead,
  isIt: (tag: Tag) => boolean,
  read: (tag: Tag) => Value | undefined,
): Status {
  const found = tags.map(({ tag }) => tag).filter(tag => isIt(tag) && textOf(read(tag)) !== '')
  if (found.length === 0) return gaps.length > 0 ? 'unknown' : 'missing'
  return found.some(tag => tag.certain && isKnown(read(tag))) ? 'set' : 'dynamic'
}

const isOgImage = (tag: Tag): boolean => ['og:image', 'og:image:url'].includes(metaKeyOf(tag) ?? '')

function reasonText({ reason, span }: ComposedHead['gaps'][number], locate: Locate): string {
  if (!span) return reason
  const { file, line } = locate(span)
  const isWholeFile = span.end === 0
  return isWholeFile ? `${reason} (${file})` : `${reason} (${file}:${line})`
}

export function describeRoute(route: Route, app: string, head: ComposedHead, locate: Locate): RouteReport {
  const title = head.tags.find(({ tag }) => tag.name === 'title')
  const titleStatus = head.gaps.some(gap => gap.hidesTitle)
    ? 'unknown'
    : statusOf(head, tag => tag.name === 'title', contentOf)
  const reasons = head.gaps.map(gap => reasonText(gap, locate))
  return {
    route: route.path,
    app,
    file: locate(route.page).file,
    redirect: route.redirects(),
    title: title && (titleStatus === 'set' || titleStatus === 'dynamic') ? shown(contentOf(title.tag)) : null,
    titleStatus,
    description: statusOf(head, tag => metaKeyOf(tag) === 'description', payloadOf),
    canonical: statusOf(head, tag => hasRel(tag, 'canonical'), payloadOf),
    ogImage: statusOf(head, isOgImage, payloadOf),
    unknownBecause: [...new Set(reasons)],
    tags: head.tags.map(tag => describeTag(tag, locate)),
  }
}
