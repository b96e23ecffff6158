import type { App, ComposedTag, Route } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Differences, Obstacle, Problems } from '../../model/types/rule.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Usage } from '../../model/types/usage.ts'
import type { Value } from '../../model/types/value.ts'
import { addedUp } from '../added-up.ts'
import { idObstacles } from './ids.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { LIST_KEYS } from '../../model/types/entry.ts'
import { areRivals, resolveHead } from '../../model/queries/resolve.ts'
import { quote } from '../../model/types/rule.ts'
import { contains, spanKey } from '../../model/types/span.ts'
import { attributeOf, attributesNamed, contentOf, keywordOf, metaKeyOf, valueOf } from '../../model/types/tag.ts'
import { optionsOf, outlinesOf, textOf } from '../../model/types/value.ts'
import { groupBy } from '../../model/utils/group.ts'

/** What reports call the `head` of a Nuxt 2 config. That of a component is `head()`. */
const CONFIG_HEAD = 'head'

const isOld = ({ dialect }: Entry): boolean => dialect.name === 'vue-meta'
const idOf = (tag: Tag): Value | undefined => valueOf(tag, 'vmid') ?? valueOf(tag, 'hid')

/** vue-meta escaped these characters in `innerHTML`. */
function mayNeedEscaping(tag: Tag): boolean {
  return attributesNamed(tag, 'innerHTML')
    .flatMap(attribute => optionsOf(attribute.value))
    .some(option => option.kind !== 'known' || /[&<>"']/.test(String(option.value)))
}

/** Where one input renders differently in unhead than in vue-meta. */
function* inEntry(entry: Entry, { options }: Usage): Problems {
  if (!isOld(entry)) return
  const { tags, keys } = entry
  const unescaped = options
    .filter(({ owner, attribute }) => owner === 'sanitizer' && keys.some(key => contains(key.span, attribute.span)))
    .map(({ attribute }) => attribute.name)
  for (const tag of tags) {
    const id = textOf(idOf(tag))
    const content = attributeOf(tag, 'innerHTML')
    const isExempt = unescaped.includes(tag.name) || unescaped.includes(id ?? '')
    if (content && mayNeedEscaping(tag) && !isExempt)
      yield {
        span: content.span,
        message:
          'vue-meta escaped this innerHTML, and unhead prints it as it is. Make sure that it holds no text ' +
          'from users, or write textContent.',
      }
    const hasSeveralSlots = outlinesOf(contentOf(tag)).some(({ text }) => text.split('%s').length > 2)
    if (tag.name === 'titleTemplate' && hasSeveralSlots)
      yield { span: tag.span, message: 'vue-meta filled every %s of a template, and unhead fills the first.' }
    const template = attributeOf(tag, 'template')
    if (template && id)
      yield {
        span: template.span,
        message:
          `vue-meta applied this template to every tag with the id ${quote(id)}. In unhead each of them needs` +
          ' its whole text.',
      }
  }
}

/** The attributes as one text, if all of them are known. */
function signatureOf({ attributes, open }: Tag): string | undefined {
  const pairs = attributes.map(({ name, value }) => [name, textOf(value)])
  return open || pairs.some(([, text]) => text === undefined) ? undefined : JSON.stringify(pairs.sort())
}

/** vue-meta replaced a tag only by one with the same id. To lose an exact copy is no change. */
function wereBothRendered(kept: ComposedTag, lost: ComposedTag): boolean {
  const [keptId, lostId] = [idOf(kept.tag), idOf(lost.tag)]
  if (keptId && lostId && textOf(keptId) === textOf(lostId)) return false
  const areBranches = kept.entry === lost.entry && !kept.tag.certain && !lost.tag.certain
  const signature = signatureOf(kept.tag)
  return !areBranches && (signature === undefined || signature !== signatureOf(lost.tag))
}

function* collapsed(entries: Entry[], stack: Stack): Problems {
  const migrated = entries.map(entry => ({ ...entry, dialect: UNHEAD }))
  for (const kept of resolveHead(migrated, stack).tags) {
    const { tag, overrides } = kept
    if (!LIST_KEYS.includes(tag.name) || !overrides.some(lost => wereBothRendered(kept, lost))) continue
    const name = metaKeyOf(tag) ?? keywordOf(tag, 'rel') ?? keywordOf(tag, 'http-equiv') ?? tag.name
    yield {
      span: tag.span,
      message:
        `vue-meta rendered this ${quote(name)} tag beside an earlier one, and unhead keeps the last. ` +
        'If both must stay, give each a key; canonicals, names with a colon, description and robots ignore it.',
    }
  }
}

/** Each two inputs of a route, outer and inner, with tags that unhead takes for one. */
function rivalsOn(route: Route): Entry[][] {
  const tags = route
    .head()
    .tags.flatMap(tag => [...tag.overrides, tag])
    .filter(({ entry }) => isOld(entry))
  return tags.flatMap((inner, index) =>
    tags
      .slice(0, index)
      .filter(outer => outer.entry !== inner.entry && areRivals(outer.tag, inner.tag))
      .map(outer => [outer.entry, inner.entry]),
  )
}

/** The inputs that are known to be on one page, outermost first. */
function mountedTogether({ files, routes }: App): Entry[][] {
  const entries = files.flatMap(file => file.entries).filter(isOld)
  const configs = entries.filter(({ api }) => api === CONFIG_HEAD)
  return [
    ...entries.map(entry => (configs.includes(entry) ? [entry] : [...configs, entry])),
    ...routes.flatMap(rivalsOn),
  ]
}

/** Where several tags or inputs combine differently. */
function* inApp(app: App, stack: Stack): Problems {
  for (const entries of mountedTogether(app)) {
    yield* collapsed(entries, stack)
    yield* addedUp(entries, 'vue-meta')
  }
  for (const { span } of app.inheritedOptions().filter(({ competes }) => competes))
    yield {
      span,
      message:
        'Of the options of a component, its mixins and what it extends, vue-meta read only the last. ' +
        'As calls in created all of them run, so tags that were overridden come back. Move them together by hand.',
    }
}

function* obstacles({ files, inheritedOptions }: App, stack: Stack): Generator<Obstacle> {
  const entries = files.flatMap(file => file.entries).filter(isOld)
  yield* idObstacles(entries, stack)
  const byPlace = groupBy(entries, ({ span }) => spanKey(span))
  for (const { name, span, readIn } of inheritedOptions()) {
    const holds = byPlace.get(spanKey(span))
    if (readIn && holds)
      yield {
        span,
        message: `Code in ${readIn} reads this ${name} option, which the move takes away. Let both use one value.`,
        holds,
      }
  }
}

export const differences: Differences = { inEntry, inApp, obstacles }
