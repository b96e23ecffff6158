import type { ComposedHead, ComposedTag } from '../types/app.ts'
import type { Entry } from '../types/entry.ts'
import type { Stack } from '../types/stack.ts'
import type { Attribute, Tag } from '../types/tag.ts'
import type { Value } from '../types/value.ts'
import type { TitleMaker } from './static-title.ts'
import type { Params } from './template-params.ts'
import { groupBy } from '../utils/group.ts'
import { once } from '../utils/remembered.ts'
import { isRepeatable } from '../facts/meta-names.ts'
import { isDroppedAsUnsafe } from '../facts/safe-input.ts'
import { IGNORES_KEY } from './tag-ids.ts'
import { HTML } from '../types/dialect.ts'
import { attributeOf, contentOf, hasRel, implied, keywordOf, metaKeyOf, valueOf } from '../types/tag.ts'
import { withStaticTitle } from './static-title.ts'
import { expandParams, titleWithoutParams, titleWithParams } from './template-params.ts'
import { outlineOf, withPlainTemplate } from './title.ts'
import { isAbsent, known, oneOf, optionsOf, outlinesOf, textOf } from '../types/value.ts'

const UNIQUE = ['base', 'title', 'titleTemplate', 'htmlAttrs', 'bodyAttrs', 'templateParams']
const MERGED = ['htmlAttrs', 'bodyAttrs', 'templateParams']
const ALIAS_WEIGHTS = new Map([
  ['critical', -8],
  ['high', -1],
  ['low', 2],
])
// unhead's weights for a tag with no priority.
const TITLE_WEIGHT = 10
const USUAL_WEIGHT = 100

/** What unhead tells tags apart by. Undefined when the tag is never replaced, or that cannot be told. */
function dedupeKey(tag: Tag): string | undefined {
  const text = (name: string): string | undefined => textOf(valueOf(tag, name))
  if (UNIQUE.includes(tag.name)) return tag.name
  if (hasRel(tag, 'canonical')) return 'canonical'
  if (hasRel(tag, 'alternate') && text('hreflang')) return `alternate:${text('hreflang')}`
  if (tag.name === 'meta' && attributeOf(tag, 'charset')) return 'charset'
  const key = text('key') ?? text('hid') ?? text('vmid')
  const name = metaKeyOf(tag) ?? keywordOf(tag, 'http-equiv')
  if (name) return key && !IGNORES_KEY.test(name) ? `meta:${name}:${key}` : `meta:${name}`
  const href = tag.name === 'link' && text('href')
  const payload = href ? `${text('rel')}:${href}` : textOf(contentOf(tag))
  const id = key ?? text('id') ?? payload
  return id && `${tag.name}:${id}`
}

/** Whether the later of two tags takes the place of the other. */
export function areRivals(one: Tag, other: Tag): boolean {
  const key = dedupeKey(one)
  return key !== undefined && !MERGED.includes(key) && key === dedupeKey(other)
}

/**
 * The tags of the HTML template that a tag overrides for the rules, and that stay in the page all the same: Helmet
 * removes only what carries its marker. `template-tag-not-replaced` reports that once, for all routes.
 */
export function leftStandingBy({ tag, entry: { dialect }, overrides }: ComposedTag): ComposedTag[] {
  const { ownMarker, servedAs } = dialect
  if (!ownMarker || tag.name === 'title' || MERGED.includes(tag.name)) return []
  // Where React renders the tags, the marker means nothing.
  const stays = (old: Tag): boolean => servedAs !== undefined || !attributeOf(old, ownMarker)
  return overrides.filter(old => old.entry.dialect === HTML && stays(old.tag))
}

/** Lower wins. Tags that compete are of one kind, so only the priority that they were given tells them apart. */
function weightOf({ tag, entry }: ComposedTag): number {
  if (attributeOf(tag, 'default')) return Number.MAX_SAFE_INTEGER
  const priority =
    entry.call?.options.find(option => option.name === 'tagPriority')?.value ?? valueOf(tag, 'tagPriority')
  const base = tag.name === 'title' ? TITLE_WEIGHT : USUAL_WEIGHT
  if (priority?.kind !== 'known') return base
  return typeof priority.value === 'number' ? priority.value : base + (ALIAS_WEIGHTS.get(String(priority.value)) ?? 0)
}

const isDefined = ({ value }: Attribute): boolean => value.kind !== 'known' || value.value !== undefined

/** Classes add up, and any other attribute takes the place of an earlier one. */
const replacesEarlier = (attribute: Attribute): boolean =>
  attribute.certain && isDefined(attribute) && attribute.name !== 'class'

function merged(earlier: Tag, later: Tag): Tag {
  const replaced = later.certain ? later.attributes.filter(replacesEarlier).map(({ name }) => name) : []
  const kept = earlier.attributes.filter(({ name }) => !replaced.includes(name) && name !== 'tagPriority')
  const added = later.attributes
    .filter(isDefined)
    .map(attribute => ({ ...attribute, certain: attribute.certain && later.certain }))
  return {
    ...later,
    certain: earlier.certain || later.certain,
    open: earlier.open || later.open,
    attributes: [...kept, ...added],
  }
}

const keyOf = ({ tag }: ComposedTag): string | undefined => textOf(valueOf(tag, 'key'))

/** The tags that are left once the next rival has met those that were kept so far. */
function meet(kept: ComposedTag[], next: ComposedTag): ComposedTag[] {
  const last = kept.at(-1)
  if (!last) return [next]

  const merges = MERGED.includes(next.tag.name) || (keyOf(next) && keyOf(next) === keyOf(last))
  if (merges) return [{ ...next, tag: merged(last.tag, next.tag), overrides: last.overrides }]

  const mayRepeat = last.entry === next.entry && !next.entry.dialect.identityOf
  const repeats = mayRepeat && isRepeatable(metaKeyOf(next.tag) ?? '')
  if (repeats) return [...kept, next]

  const isLaterTitle = next.tag.name === 'title' && [last, next].every(({ entry }) => entry.dialect.keepsFirstTitle)
  const isLaterMeta = next.tag.name === 'meta' && last.entry === next.entry && next.entry.dialect.keepsFirstMetaOfEntry
  const loses = isLaterTitle || isLaterMeta || weightOf(next) > weightOf(last)
  if (loses) return kept.with(-1, { ...last, overrides: [...last.overrides, next] })

  const overrides = kept.flatMap(old => [{ ...old, overrides: [] }, ...old.overrides])
  return [{ ...next, overrides }]
}

/** What is left of tags that have one dedupe key. As in unhead, they meet in the order of their weights. */
function survivors(rivals: ComposedTag[]): ComposedTag[] {
  return rivals.toSorted((a, b) => weightOf(a) - weightOf(b)).reduce(meet, [])
}

/** An undefined title or `useSeoMeta` key says nothing, so what was set before stands. */
function saysNothing(tag: Tag): boolean {
  const payload = tag.name.startsWith('title') ? contentOf(tag) : tag.flatKey?.value
  return payload?.kind === 'known' && payload.value === undefined
}

function tagsOf(entry: Entry): ComposedTag[] {
  return entry.tags
    .filter(tag => !saysNothing(tag) && !isDroppedAsUnsafe(tag, entry))
    .map(tag => ({ tag: { ...tag, certain: tag.certain && entry.certain }, entry, overrides: [] }))
}

/** What a tag shares with its rivals. One that has no rivals stands for itself. */
function groupOf({ tag, entry }: ComposedTag): string | Tag {
  if (entry.dialect.identityOf) return entry.dialect.identityOf(tag) ?? tag
  if (entry.dialect.keepsDuplicates && tag.name !== 'title') return tag
  return dedupeKey(tag) ?? tag
}

/** Of several printed titles the first counts, and which that is cannot be told from the order of their entries. */
function amongPrinted(composed: ComposedTag, index: number): ComposedTag {
  const isFurtherTitle = index > 0 && composed.entry.dialect.keepsTitles
  return isFurtherTitle ? { ...composed, tag: { ...composed.tag, certain: false } } : composed
}

function dedupe(entries: readonly Entry[]): ComposedTag[] {
  const groups = groupBy(entries.flatMap(tagsOf), groupOf)
  return [...groups.values()].flatMap(rivals => survivors(rivals.map(amongPrinted)))
}

// The attribute of each element that may hold `%params`.
const PARAM_HOLDERS = new Map([
  ['meta', 'content'],
  ['link', 'href'],
  ['htmlAttrs', 'lang'],
])

function takesParams({ tag }: ComposedTag): boolean {
  const setting = valueOf(tag, 'processTemplateParams')
  return setting?.kind !== 'known' || setting.value !== false
}

function withParams(composed: ComposedTag, fill: (value: Value) => Value): ComposedTag {
  const holder = takesParams(composed) ? PARAM_HOLDERS.get(composed.tag.name) : undefined
  const attributes = composed.tag.attributes.map(attribute =>
    attribute.name === holder ? { ...attribute, value: fill(attribute.value) } : attribute,
  )
  return { ...composed, tag: { ...composed.tag, attributes } }
}

/** The content of a tag, then that of each which it leaves standing on some visits. `undefined` stands for none. */
function contentsOf(composed: ComposedTag): (Value | undefined)[] {
  const rivals = [composed, ...composed.overrides].map(({ tag }) => tag)
  const lastReached = rivals.findIndex(tag => tag.certain)
  return lastReached < 0 ? [...rivals.map(contentOf), undefined] : rivals.slice(0, lastReached + 1).map(contentOf)
}

const hasPercent = (value: Value | undefined): boolean => outlinesOf(value).some(({ text }) => text.includes('%'))

function titleMakerOf(source: ComposedTag, params: () => Params | undefined): TitleMaker {
  if (!source.entry.dialect.rendersWithUnhead)
    return (template, title) => (template ? withPlainTemplate(template, title) : [title])
  return (template, title) => {
    const filled = (template || hasPercent(title)) && takesParams(source) ? params() : undefined
    return filled ? titleWithParams(template, title, filled) : titleWithoutParams(template, title)
  }
}

function renderedTitle(
  title: ComposedTag | undefined,
  template: ComposedTag | undefined,
  params: () => Params | undefined,
  stack: Stack,
): ComposedTag | undefined {
  const source = title ?? template
  if (!source) return undefined
  const pattern = template && contentOf(template.tag)
  const isTemplated = template && pattern && !(title && attributeOf(title.tag, 'default'))
  if (!isTemplated && (!title || (title.tag.certain && !hasPercent(contentOf(title.tag))))) return title

  const { span } = contentOf(source.tag) ?? source.tag
  const titles = title ? contentsOf(title).flatMap(optionsOf) : []
  const patterns = isTemplated ? contentsOf(template).flatMap(each => (each ? optionsOf(each) : each)) : [undefined]
  const plain = titleMakerOf({ ...source, entry: (isTemplated ? template : source).entry }, params)
  const make = title && isTemplated ? withStaticTitle(plain, title, template, stack) : plain
  const own = titles.length > 0 ? titles : [known(undefined, span)]
  const texts = patterns.flatMap(each => own.flatMap(option => make(each, option)))
  return { ...source, tag: { ...source.tag, name: 'title', attributes: [implied('textContent', oneOf(texts, span))] } }
}

/** A tag whose content is `null` is how one entry removes the tag of another. */
function renders({ tag }: ComposedTag): boolean {
  if (!tag.certain || tag.open) return true
  if (tag.name === 'title') return !isAbsent(contentOf(tag))
  return tag.name !== 'meta' || !isAbsent(valueOf(tag, 'content')) || attributeOf(tag, 'charset') !== undefined
}

/** Does to entries, given in the order that they run, what unhead does: dedupe, title template, params. */
export function resolveHead(entries: readonly Entry[], stack: Stack): Omit<ComposedHead, 'gaps'> {
  const all = dedupe(entries)
  const named = (name: string): ComposedTag | undefined => all.find(({ tag }) => tag.name === name)
  const ownTitle = named('title')
  const template = named('titleTemplate')
  const declared = named('templateParams')?.tag
  const params = new Map(
    declared?.attributes.map(({ name }) => [name, valueOf(declared, name) ?? known(undefined, declared.span)]),
  )

  const filledParams = once((): Params | undefined =>
    stack.uses('template-params') ? { values: params, open: declared?.open, unhead: stack.runningUnhead() } : undefined,
  )
  const [onlyTitle, otherTitle] = ownTitle ? contentsOf(ownTitle).flatMap(optionsOf) : []
  const pageTitle = onlyTitle && !otherTitle ? outlineOf(onlyTitle) : undefined
  const fill = (value: Value): Value => {
    const filled = hasPercent(value) ? filledParams() : undefined
    return filled ? expandParams(value, filled, pageTitle) : value
  }

  const title = renderedTitle(ownTitle, template, filledParams, stack)
  const others = all.filter(({ tag }) => !tag.name.startsWith('title') && tag.name !== 'templateParams')
  const tags = (title ? [title, ...others] : others).filter(renders).map(composed => withParams(composed, fill))
  return { tags, ownTitle, template, params }
}
