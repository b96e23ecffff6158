import type { Entry } from '../../model/types/entry.ts'
import type { Problems } from '../../model/types/rule.ts'
import type { Member } from '../../model/queries/tag-ids.ts'
import type { Tag } from '../../model/types/tag.ts'
import { areRivals } from '../../model/queries/resolve.ts'
import { quote } from '../../model/types/rule.ts'
import { spanKey } from '../../model/types/span.ts'
import { attributesNamed, keywordOf, payloadOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'
import { groupBy } from '../../model/utils/group.ts'

// `getTagsFromPropsList` in https://github.com/nfl/react-helmet/blob/6.1.0/src/HelmetUtils.js

const IDENTIFYING = new Map([
  ['meta', ['name', 'charset', 'http-equiv', 'property', 'itemprop']],
  ['link', ['rel', 'href']],
])

/** What Helmet tells tags apart by, as in `itemprop=name`: the last such attribute that is written. */
function identityOf(tag: Tag): string | undefined {
  const rel = keywordOf(tag, 'rel')
  if (tag.open || rel === 'canonical') return undefined
  const names = (IDENTIFYING.get(tag.name) ?? []).filter(name => name !== 'rel' || rel !== 'stylesheet')
  const name = attributesNamed(tag, ...names).at(-1)?.name
  const value = name && keywordOf(tag, name)
  return value ? `${name}=${value}` : undefined
}

/** A wrapper's tags are also read once by themselves, which is no further use of them. */
function withoutDefinitions(members: Member[]): Member[] {
  const called = new Set(members.filter(({ entry }) => entry.through).map(({ tag }) => spanKey(tag.span)))
  return members.filter(({ tag, entry }) => entry.through || !called.has(spanKey(tag.span)))
}

function areBothRendered(one: Member, other: Member): boolean {
  if (one.entry === other.entry || areRivals(one.tag, other.tag)) return false
  const payload = textOf(payloadOf(one.tag))
  // unhead also takes two tags for one if they are alike in every way.
  return payload === undefined || payload !== textOf(payloadOf(other.tag))
}

/** The tags that one `<Helmet>` replaced in another, and that unhead keeps beside each other. */
export function* replacedTags(entries: Entry[]): Problems {
  const members = withoutDefinitions(entries.flatMap(entry => entry.tags.map(tag => ({ tag, entry }))))
  for (const [identity, rivals] of groupBy(members, ({ tag }) => identityOf(tag))) {
    if (identity === undefined) continue
    for (const { tag } of rivals.filter(one => rivals.some(other => areBothRendered(one, other)))) {
      const takesId = tag.name === 'link' || attributesNamed(tag, 'name', 'property').length === 0
      yield {
        span: tag.span,
        message:
          `Another <Helmet> has a tag with ${quote(identity)}. Where both apply, react-helmet kept the innermost, ` +
          `and unhead renders both. Give them ${takesId ? 'the same id' : 'the same name and property'}.`,
      }
    }
  }
}
