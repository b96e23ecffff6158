import type { ComposedHead, ComposedTag, Route, TagKey } from '../../model/types/app.ts'
import type { Side } from '../../model/types/entry.ts'
import type { Span } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Cause, Reason, Single, Value } from '../../model/types/value.ts'
import { mayAdd, mayReplace } from '../../model/queries/doubts.ts'
import { metaKeysOf } from '../../model/queries/head.ts'
import { leftStandingBy } from '../../model/queries/resolve.ts'
import { outlineOf } from '../../model/queries/title.ts'
import { contentOf, hasRel, metaKeyOf, payloadOf, valueOf } from '../../model/types/tag.ts'
import { GAP, isAbsent, isTrue, optionsOf, textOf } from '../../model/types/value.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { whyDynamic } from './causes.ts'

/**
 * `dynamic`: something sets it, but the value or its presence is decided at run time.
 * `browser`: people get it, and crawlers do not.
 * `unknown`: nothing that was read sets it.
 */
export type Status = 'set' | 'dynamic' | 'browser' | 'missing' | 'unknown'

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
  /** `browser`: no crawler gets it. `server`: it is served, and the browser then replaces it. */
  side: Side
  /** The wrapper call or component that set it, or the framework for a default. */
  through?: Place & { name: string }
  /** The framework that adds it by itself, with no code that stands for it. */
  defaultOf?: string
  overrides: TagReport[]
}

export interface DynamicCause {
  cause: Cause
  file: string
  line: number
}

export interface RouteReport {
  route: string
  /** The folder of its app; empty for the root. */
  app: string
  file: string
  redirect: boolean
  /** The code of its language, and the same page in the app's main language. */
  locale?: string
  translationOf?: string
  /** As it will render, with `…` for what is decided at run time. */
  title: string | null
  titleStatus: Status
  /** What a crawler gets, and what a person ends up with. Each is present only where it is not `title`. */
  servedTitle?: string | null
  browserTitle?: string | null
  /** Why the server does not render the page. */
  browserOnlyBecause?: string
  description: Status
  canonical: Status
  ogImage: Status
  /** Why something may be set although nothing that was read sets it. */
  unknownBecause: string[]
  /** What decides each cell that is `dynamic`. */
  dynamicBecause: DynamicCause[]
  tags: TagReport[]
}

export type Locate = (span: Span) => Place

const optionText = (option: Single): string => (isTrue(option) ? '' : outlineOf(option))

const outlinePattern = (outline: string): RegExp => new RegExp(`^${outline.split(GAP).map(escapeName).join('[^]*')}$`)

function shown(value: Value | undefined): string {
  const texts = new Set(optionsOf(value).map(optionText))
  // Beside a dynamic text, the fixed ones are fallbacks. The fullest one says the most, unless another takes it in:
  // `404 - …` is only one case of `… - …`.
  const partial = [...texts].filter(text => text.includes(GAP) && text !== GAP)
  const isCaseOf = (text: string, wider: string): boolean => text !== wider && outlinePattern(wider).test(text)
  const widest = partial.filter(text => !partial.some(other => isCaseOf(text, other)))
  const fullest = widest.sort((a, b) => b.length - a.length)[0] ?? (texts.has(GAP) ? GAP : undefined)
  return fullest?.replaceAll(GAP, '…') ?? [...texts].filter(Boolean).join(' or ')
}

const isKnown = (value: Value | undefined): boolean => value?.kind === 'known' || textOf(value) !== undefined

function describeTag({ tag, entry, overrides, byDefault = tag }: ComposedTag, locate: Locate): TagReport {
  const names = [...new Set(tag.attributes.map(({ name }) => name))].filter(
    name => name !== 'default' && !isAbsent(valueOf(tag, name)),
  )
  const through = entry.through
  return {
    tag: tag.name,
    attributes: Object.fromEntries(names.map(name => [name, shown(valueOf(byDefault, name))])),
    static: tag.certain && !tag.open && tag.attributes.every(({ value, certain }) => certain && isKnown(value)),
    conditional: !tag.certain,
    side: entry.side === 'browser' ? 'browser' : 'both',
    ...locate(tag.span),
    ...(through && { through: { name: through.name, ...locate(through.span) } }),
    ...(entry.isDefault && { defaultOf: through?.name }),
    overrides: overrides.map(old => describeTag(old, locate)),
  }
}

/** The tag, after those of the HTML template that stay beside it. */
function describeWithRivals(composed: ComposedTag, locate: Locate): TagReport[] {
  const standing = leftStandingBy(composed)
  const overrides = composed.overrides.filter(old => !standing.includes(old))
  return [...standing, { ...composed, overrides }].map(tag => describeTag(tag, locate))
}

/** What one reader gets of one tag. */
interface TagCell {
  status: Status
  text: string | null
  /** Present when the status is `dynamic`. */
  because?: readonly Reason[]
}

interface Column {
  key: TagKey
  isIt: (tag: Tag) => boolean
  read: (tag: Tag) => Value | undefined
}

function cellOf(head: ComposedHead, { key, isIt, read }: Column): TagCell {
  const { tags, gaps } = head
  if (gaps.some(gap => mayReplace(gap, key))) return { status: 'unknown', text: null }
  const found = tags.filter(({ tag }) => isIt(tag) && textOf(read(tag)) !== '')
  const [first] = found
  if (!first) return { status: gaps.some(gap => mayAdd(gap.only, key)) ? 'unknown' : 'missing', text: null }
  const isFixed = found.some(({ tag }) => tag.certain && isKnown(read(tag)))
  const text = shown(read(first.byDefault ?? first.tag))
  return isFixed
    ? { status: 'set', text }
    : { status: 'dynamic', text, because: whyDynamic(first, read(first.tag), head) }
}

/** What is served, where the server renders the page and the tag. Else what only people get, if there is any. */
function shownCell(head: ComposedHead, column: Column): TagCell {
  const own = cellOf(head, column)
  if (!head.served) return own
  const served = cellOf(head.served, column)
  const isServed = served.text !== null && head.browserOnlyBecause === undefined
  if (isServed || served.text === own.text) return served.status === 'missing' ? own : served
  if (own.text === null) return served.status === 'unknown' || own.status === 'unknown' ? own : served
  // What was not read may serve the tag as well.
  return served.status === 'unknown' && !head.browserOnlyBecause ? served : { ...own, status: 'browser' }
}

/** The served tags, then those that the browser adds or changes. */
function describeTags({ tags, served }: ComposedHead, locate: Locate): TagReport[] {
  const own = tags.flatMap(tag => describeWithRivals(tag, locate))
  if (!served) return own
  const sent = served.tags.flatMap(tag => describeWithRivals(tag, locate))
  const markupOf = ({ tag, attributes }: TagReport): string => JSON.stringify([tag, attributes])
  const kept = new Set(own.map(markupOf))
  const alreadySent = new Set(sent.map(markupOf))
  return [
    ...sent.map((tag): TagReport => (kept.has(markupOf(tag)) ? tag : { ...tag, side: 'server' })),
    ...own.filter(tag => !alreadySent.has(markupOf(tag))).map((tag): TagReport => ({ ...tag, side: 'browser' })),
  ]
}

const isOgImage = (tag: Tag): boolean => metaKeysOf(tag).some(key => ['og:image', 'og:image:url'].includes(key))

const TITLE: Column = { key: 'title', isIt: tag => tag.name === 'title', read: contentOf }
const DESCRIPTION: Column = { key: 'description', isIt: tag => metaKeyOf(tag) === 'description', read: payloadOf }
const CANONICAL: Column = { key: 'canonical', isIt: tag => hasRel(tag, 'canonical'), read: payloadOf }
const OG_IMAGE: Column = { key: 'og:image', isIt: isOgImage, read: payloadOf }

function reasonText({ reason, span }: ComposedHead['gaps'][number], locate: Locate): string {
  if (!span) return reason
  const { file, line } = locate(span)
  const isWholeFile = span.end === 0
  return isWholeFile ? `${reason} (${file})` : `${reason} (${file}:${line})`
}

function causesOf(cells: TagCell[], locate: Locate): DynamicCause[] {
  const reasons = cells.flatMap(({ status, because = [] }) => (status === 'dynamic' ? because : []))
  const causes = reasons.map(({ cause, span }) => ({ cause, file: locate(span).file, line: locate(span).line }))
  return [...new Map(causes.map(each => [JSON.stringify(each), each])).values()]
}

export function describeRoute(route: Route, app: string, head: ComposedHead, locate: Locate): RouteReport {
  const title = shownCell(head, TITLE)
  const [description, canonical, ogImage] = [
    shownCell(head, DESCRIPTION),
    shownCell(head, CANONICAL),
    shownCell(head, OG_IMAGE),
  ]
  const servedTitle = cellOf(head.served ?? head, TITLE).text
  const browserTitle = cellOf(head, TITLE).text
  const reasons = head.gaps.map(gap => reasonText(gap, locate))
  return {
    route: route.path,
    app,
    file: locate(route.page).file,
    redirect: route.redirects(),
    ...(route.locale && { locale: route.locale }),
    ...(route.translationOf && { translationOf: route.translationOf }),
    title: title.text,
    titleStatus: title.status,
    ...(servedTitle !== title.text && { servedTitle }),
    ...(browserTitle !== title.text && { browserTitle }),
    ...(head.browserOnlyBecause && { browserOnlyBecause: head.browserOnlyBecause }),
    description: description.status,
    canonical: canonical.status,
    ogImage: ogImage.status,
    unknownBecause: [...new Set(reasons)],
    dynamicBecause: causesOf([title, description, canonical, ogImage], locate),
    tags: describeTags(head, locate),
  }
}
