import type { Entry } from '../../model/types/entry.ts'
import type { Obstacle } from '../../model/types/rule.ts'
import type { Member } from '../../model/queries/tag-ids.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Tag } from '../../model/types/tag.ts'
import { isSteering } from '../../model/facts/steering.ts'
import { fixedSlotOf, idOf, metaNameOf, oldIdsOf } from '../../model/queries/tag-ids.ts'
import { quote } from '../../model/types/rule.ts'
import { spanKey } from '../../model/types/span.ts'
import { attributeOf, attributesNamed, valueOf } from '../../model/types/tag.ts'
import { isAbsent, optionsOf, textOf } from '../../model/types/value.ts'
import { groupBy } from '../../model/utils/group.ts'

// vue-meta lets a tag act on whichever other has its id, and unhead goes by a meta tag's name first.
// https://github.com/nuxt/vue-meta/blob/v2.4.0/src/shared/merge.js

/** The options of vue-meta, and the content of an element, which unhead replaces whole. */
const NOT_INHERITED = ['hid', 'vmid', 'skip', 'once', 'body', 'pbody', 'json', 'csstext', 'innerHTML']

const entriesOf = (members: Member[]): Entry[] => members.map(({ entry }) => entry)

function mayHaveContent(tag: Tag, content: null | undefined): boolean {
  return attributesNamed(tag, 'content', 'innerHTML')
    .flatMap(({ value }) => optionsOf(value))
    .some(option => option.kind === 'known' && option.value === content && !option.isAnyFalsy)
}

/** A `null` content takes away the tag with the same id. unhead does that only for a meta tag of the same name. */
function removesByIdAlone(tag: Tag): boolean {
  const isNamed = tag.name === 'meta' && (tag.open || attributesNamed(tag, 'name', 'property', 'http-equiv').length > 0)
  return oldIdsOf(tag).length > 0 && !isNamed && mayHaveContent(tag, null)
}

function removalOf({ tag, entry }: Member): Obstacle {
  const remedy = tag.name === 'meta' ? 'Give this one the same name or property.' : 'Set that one under a condition.'
  return {
    span: tag.span,
    message: `vue-meta removed the tag with this id, and in unhead it would come back. ${remedy}`,
    holds: [entry],
  }
}

/** Of several meta tags with one id in one list, vue-meta kept the first. */
function* repeatsIn(twins: Member[], id: string): Generator<Obstacle> {
  for (const [entry, [first, ...later]] of groupBy(twins, twin => twin.entry)) {
    if (first?.tag.name !== 'meta') continue
    const content = textOf(valueOf(first.tag, 'content'))
    const differs = (tag: Tag): boolean => content === undefined || content !== textOf(valueOf(tag, 'content'))
    for (const { tag } of later.filter(({ tag }) => (tag.certain || first.tag.certain) && differs(tag)))
      yield {
        span: tag.span,
        message: `The id ${quote(id)} repeats in this list. vue-meta kept the first tag, and unhead keeps the last.`,
        holds: [entry],
      }
  }
}

/** What unhead tells the tag apart by, whatever its key. Undefined when that is not known. */
function slotOf(tag: Tag): string | undefined {
  if (tag.open) return undefined
  if (tag.name !== 'meta') return fixedSlotOf(tag) ?? ''
  const isNamed = attributesNamed(tag, 'name', 'property', 'http-equiv').length > 0
  return isNamed ? metaNameOf(tag) : (fixedSlotOf(tag) ?? '')
}

/** The tags that share an id and no name. Those with the most usual name are taken to be right. */
function* strangersAmong(twins: Member[], id: string): Generator<Obstacle> {
  const told = twins.filter(({ tag }) => slotOf(tag) !== undefined && !removesByIdAlone(tag))
  const bySlot = groupBy(told, ({ tag }) => slotOf(tag) ?? '')
  const steers = [...bySlot.keys()].some(slot => slot === 'canonical' || isSteering(slot))
  const [usual = [], ...others] = [...bySlot.values()].sort((a, b) => b.length - a.length)
  for (const { tag } of others.flat().filter(({ entry }) => usual.some(other => other.entry !== entry)))
    yield {
      span: tag.span,
      message:
        `Another tag has the id ${quote(id)} and a different name. Where both apply, vue-meta kept the innermost, ` +
        'and unhead renders both. Give them one name.',
      holds: steers ? entriesOf(told) : [],
    }
}

/** The name of an attribute that one of the twins has, and the tag lacks. */
function attributeOnlyOn(twins: Member[], tag: Tag): string | undefined {
  const names = twins.flatMap(twin => twin.tag.attributes.map(({ name }) => name))
  return tag.open ? undefined : names.find(name => !NOT_INHERITED.includes(name) && !attributeOf(tag, name))
}

/** How one tag treats the twins that other components set. */
function* overridesBy({ tag, entry }: Member, twins: Member[], id: string, stack: Stack): Generator<Obstacle> {
  const { span } = tag
  const others = twins.filter(twin => twin.entry !== entry && spanKey(twin.tag.span) !== spanKey(span))
  if (others.length === 0) return
  const outer = `an outer tag with the id ${quote(id)}`
  if (!isAbsent(valueOf(tag, 'skip')))
    yield {
      span,
      message: `When this tag was skipped, vue-meta also left out ${outer}. In unhead that one would come back.`,
      holds: [entry, ...entriesOf(others)],
    }
  // Where the old props still work, both ids become keys, and unhead then lets the outer content show through too.
  if (mayHaveContent(tag, undefined) && !stack.keepsOldProps())
    yield {
      span,
      message: `For an undefined content vue-meta kept ${outer}, and unhead drops it. Put this tag under a condition.`,
      holds: [],
    }
  const inherited = tag.name === 'meta' || removesByIdAlone(tag) ? undefined : attributeOnlyOn(others, tag)
  if (inherited)
    yield {
      span,
      message: `vue-meta replaced ${outer}, and unhead merges the two, so this one may inherit ${quote(inherited)}.`,
      holds: [],
    }
}

/** Where tags that share an id combine differently in unhead. */
export function* idObstacles(entries: Entry[], stack: Stack): Generator<Obstacle> {
  const members = entries.flatMap(entry => entry.tags.map(tag => ({ tag, entry })))
  yield* members.filter(({ tag }) => removesByIdAlone(tag)).map(removalOf)
  const withId = members.filter(({ tag }) => idOf(tag) && !attributeOf(tag, 'key'))
  for (const twins of groupBy(withId, ({ tag }) => `${tag.name} ${idOf(tag)}`).values()) {
    const id = twins[0] && idOf(twins[0].tag)
    if (!id || twins.length < 2) continue
    yield* repeatsIn(twins, id)
    yield* strangersAmong(twins, id)
    for (const member of twins) yield* overridesBy(member, twins, id, stack)
  }
}
