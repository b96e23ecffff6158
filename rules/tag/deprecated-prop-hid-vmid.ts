import type { Fix } from '../../src/model/types/fix.ts'
import type { IdPlan } from '../../src/model/queries/id-plan.ts'
import type { Problem, TagContext } from '../../src/model/types/rule.ts'
import type { Member } from '../../src/model/queries/tag-ids.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { planId, rivalsOf } from '../../src/model/queries/id-plan.ts'
import { isRepeatable } from '../../src/model/facts/meta-names.ts'
import { hasSuccessors, oldPropsBreak, worksOnlyWithLegacy } from '../../src/model/queries/old-props.ts'
import { defineRule, quote, rejectsLegacyProps } from '../../src/model/types/rule.ts'
import { areDistinct, fixedSlotOf, isNamedMeta, metaNameOf, oldIdsOf } from '../../src/model/queries/tag-ids.ts'
import { attributeOf, payloadOf, valueOf } from '../../src/model/types/tag.ts'
import { textOf } from '../../src/model/types/value.ts'

const dedupesItself = (tag: Tag): boolean => fixedSlotOf(tag) !== undefined || isNamedMeta(tag)

function fixesFor(tag: Tag, attribute: Attribute, { action, safe }: IdPlan): Fix[] {
  const remove = (safe: boolean): Fix[] => [
    { title: `Remove ${attribute.name}`, safe, changes: [{ op: 'remove-attribute', attribute }] },
  ]
  if (action === 'remove') return remove(safe)
  // In a template, `key` belongs to the framework.
  if (tag.syntax !== 'object') return []
  const other = attributeOf(tag, 'key') ?? oldIdsOf(tag)[0]
  if (other && other.name !== attribute.name) {
    const id = textOf(attribute.value)
    return remove(id !== undefined && id === textOf(valueOf(tag, other.name)))
  }
  // A spread may bring an id of its own, and `key` would outrank it.
  return [
    { title: 'Rename to key', safe: safe && !tag.open, changes: [{ op: 'rename-attribute', attribute, to: 'key' }] },
  ]
}

/** Whether the same call has another tag of this name, which says something else and was meant to render too. */
function hasSibling({ tag, entry }: Member, rivals: Member[]): boolean {
  if (isRepeatable(metaNameOf(tag) ?? '')) return false
  const payload = textOf(payloadOf(tag))
  return rivals.some(({ tag: other, entry: place }) => {
    if (place !== entry || !(tag.certain || other.certain)) return false
    const hasNoId = oldIdsOf(other).length === 0 && !attributeOf(other, 'key')
    const maySayOtherwise = payload === undefined || payload !== textOf(payloadOf(other))
    return (areDistinct(tag, other) || hasNoId) && maySayOtherwise
  })
}

function problemWith(tag: Tag, attribute: Attribute, context: TagContext): Problem {
  const { entry, stack, around } = context
  const { span, name } = attribute
  const source = entry && stack && around && { member: { tag, entry }, around: around(), stack }
  const breaks = oldPropsBreak(context)
  const metaName = metaNameOf(tag)
  const losesSibling = source && metaName && hasSibling(source.member, rivalsOf(source.member, source.around))
  const severity = breaks && (losesSibling || !dedupesItself(tag)) ? undefined : 'warning'
  if (losesSibling && fixedSlotOf(tag)) {
    const harm = `unhead 3 keeps only the last ${quote(metaName)} tag of this list, whatever its "${name}" or "key".`
    return { span, severity, message: `${harm} Merge them into one tag.` }
  }
  const plan: IdPlan = source
    ? planId(source.member, source.around, source.stack)
    : { action: dedupesItself(tag) ? 'remove' : 'rename', safe: false }
  const harm = breaks ? `Since unhead 2, "${name}" no longer dedupes tags.` : worksOnlyWithLegacy(name)
  const advice = plan.action === 'remove' ? 'Remove it: this tag is deduped without it.' : 'Write "key".'
  return {
    span,
    severity,
    message: `${harm} ${advice}`,
    fixes: fixesFor(tag, attribute, plan),
    twins: plan.twins?.flatMap(twin => oldIdsOf(twin.tag).map(id => id.span)),
  }
}

export default defineRule({
  id: 'deprecated-prop-hid-vmid',
  severity: 'error',
  summary: '`hid` or `vmid` on a tag',
  reason:
    'unhead 1 and vue-meta used them to let one tag replace another. Later versions of unhead print them as ' +
    'attributes and keep both tags. It is a warning where they still work (on unhead 1, or with a legacy plugin), ' +
    'and on a tag that is deduped without them. In a Nuxt 2 or vue-meta project they are correct and are not reported.',
  fix:
    'Renames it to `key`, or removes it where no tag of the app depends on it. ' +
    'Tags that unhead 3 merges whatever their ids, such as two `robots` tags, are left for you.',
  examples: {
    bad: [
      {
        files: { 'app.ts': `useHead({ link: [{ hid: 'icon', rel: 'icon', href: '/icon.png' }] })` },
        dependencies: { vue: '^3.4.0', '@unhead/vue': '^1.11.0' },
      },
      `useHead({ link: [], meta: [{ hid: 'author', name: 'author', content: 'Tea Shop' }] })`,
    ],
    good: [`useHead({ link: [{ key: 'icon', rel: 'icon', href: '/icon.png' }] })`],
  },
  *tag(tag, context) {
    if (!rejectsLegacyProps(context) && !context.dialect.rendersWithUnhead) return
    for (const attribute of oldIdsOf(tag)) if (hasSuccessors(context)) yield problemWith(tag, attribute, context)
  },
})
