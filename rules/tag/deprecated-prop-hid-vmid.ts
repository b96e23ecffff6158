import type { Fix } from '../../src/model/fix.ts'
import type { Attribute, Tag } from '../../src/model/tag.ts'
import { defineRule, rejectsLegacyProps } from '../../src/model/rule.ts'
import { attributeOf, attributesNamed, hasRel, valueOf } from '../../src/model/tag.ts'
import { textOf } from '../../src/model/value.ts'

/** unhead tells these tags apart by itself, and a `key` on one side only would make two of one. */
function dedupesItself(tag: Tag): boolean {
  if (tag.name !== 'meta')
    return hasRel(tag, 'canonical') || !['link', 'script', 'style', 'noscript'].includes(tag.name)
  return attributesNamed(tag, 'name', 'property', 'http-equiv', 'charset').length > 0
}

function fixesFor(tag: Tag, attribute: Attribute): Fix[] {
  const remove = (safe: boolean): Fix[] => [
    { title: `Remove ${attribute.name}`, safe, changes: [{ op: 'remove-attribute', attribute }] },
  ]
  if (dedupesItself(tag)) return remove(true)
  // In a template, `key` belongs to the framework.
  if (tag.syntax !== 'object') return []
  const rival = attributeOf(tag, 'key') ?? attributesNamed(tag, 'hid', 'vmid')[0]
  if (rival && rival.name !== attribute.name) {
    const id = textOf(attribute.value)
    return remove(id !== undefined && id === textOf(valueOf(tag, rival.name)))
  }
  return [
    {
      title: 'Rename to key',
      safe: !(tag.open && tag.name === 'meta'),
      changes: [{ op: 'rename-attribute', attribute, to: 'key' }],
    },
  ]
}

export default defineRule({
  id: 'deprecated-prop-hid-vmid',
  severity: 'error',
  summary: '`hid` or `vmid` on a tag',
  reason:
    'unhead 1 and vue-meta used them to let one tag replace another. Later versions of unhead print them as attributes and keep both tags. In a Nuxt 2 or vue-meta project they are correct and are not reported.',
  fix: 'Renames it to `key`. On a named meta tag or a canonical link it is removed: unhead dedupes those by name, and a key could split them.',
  examples: {
    bad: [
      `useHead({ link: [{ hid: 'icon', rel: 'icon', href: '/icon.png' }] })`,
      `useHead({ link: [], meta: [{ hid: 'author', name: 'author', content: 'Tea Shop' }] })`,
    ],
    good: [`useHead({ link: [{ key: 'icon', rel: 'icon', href: '/icon.png' }] })`],
  },
  *tag(tag, context) {
    if (!rejectsLegacyProps(context) && context.dialect !== 'nuxt-components') return
    for (const attribute of attributesNamed(tag, 'hid', 'vmid')) {
      const advice = dedupesItself(tag) ? 'Remove it: this tag is deduped without it.' : 'Write "key".'
      yield {
        span: attribute.span,
        message: `Since unhead 2, "${attribute.name}" no longer dedupes tags. ${advice}`,
        fixes: fixesFor(tag, attribute),
      }
    }
  },
})
