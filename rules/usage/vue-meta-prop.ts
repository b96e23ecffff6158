import type { Fix } from '../../src/model/types/fix.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { LIST_KEYS } from '../../src/model/types/entry.ts'
import { safeFix, unsafeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { isSteering } from '../../src/model/facts/steering.ts'
import { attributeOf, attributesNamed, contentOf, keywordOf, metaKeyOf, valueOf } from '../../src/model/types/tag.ts'
import { isAbsent, isTrue, optionsOf, textOf } from '../../src/model/types/value.ts'

interface Prop {
  tags: string[]
  effect: string
  fixes?: (tag: Tag, attribute: Attribute) => Fix[]
}

const remove = (attribute: Attribute): Fix[] => [
  safeFix(`Remove ${attribute.written?.name}`, { op: 'remove-attribute', attribute }),
]

function asContent(to: string, tag: Tag, attribute: Attribute, safe = true): Fix[] {
  if (contentOf(tag) || attributeOf(tag, 'children')) return []
  return [{ title: `Rename to ${to}`, safe, changes: [{ op: 'rename-attribute', attribute, to }] }]
}

/** vue-meta writes any value as JSON, and unhead only an object or a list. */
function jsonFixes(tag: Tag, attribute: Attribute): Fix[] {
  const mayBeScalar = optionsOf(attribute.value).some(
    option => option.kind === 'partial' || (option.kind === 'known' && !isAbsent(option)),
  )
  return asContent('innerHTML', tag, attribute, !mayBeScalar)
}

function pbodyFixes(tag: Tag, attribute: Attribute): Fix[] {
  if (isAbsent(attribute.value)) return remove(attribute)
  if (!isTrue(attribute.value) || attributesNamed(tag, 'tagPosition', 'body').length > 0) return []
  return [safeFix('Use tagPosition', { op: 'replace-attribute', attribute, name: 'tagPosition', value: 'bodyOpen' })]
}

/** vue-meta passes the element, and `onload` the event. */
function callbackFixes(tag: Tag, attribute: Attribute): Fix[] {
  if (attributeOf(tag, 'onload')) return []
  return [
    safeFix('Rename to onload', { op: 'rename-handler', attribute, to: 'onload' }),
    unsafeFix('Rename to onload, which is passed the event', { op: 'rename-attribute', attribute, to: 'onload' }),
  ]
}

function templateFixes(tag: Tag, attribute: Attribute): Fix[] {
  const template = textOf(attribute.value)
  const value = valueOf(tag, 'content')
  if (template === undefined || value?.kind !== 'known' || typeof value.value !== 'string') return []
  return [
    safeFix(
      'Write it into content',
      { op: 'set-value', value, to: template.split('%s').join(value.value) },
      { op: 'remove-attribute', attribute },
    ),
  ]
}

function skipFixes(tag: Tag, attribute: Attribute): Fix[] {
  if (isAbsent(attribute.value)) return remove(attribute)
  if (isTrue(attribute.value)) return []
  return [safeFix('Put the tag under a condition', { op: 'guard-tag', tag, attribute })]
}

/** Outside a move from vue-meta the template has never applied, and it may add a `noindex`. */
function wakesSteering(tag: Tag, { name }: Attribute): boolean {
  const key = metaKeyOf(tag) ?? keywordOf(tag, 'http-equiv')
  return name === 'template' && (key === undefined || isSteering(key))
}

/** Whether the page still gets the tag with its content. */
function losesNothing(tag: Tag, { name, value }: Attribute): boolean {
  if (name === 'json' || name === 'csstext') return isAbsent(value) || !isAbsent(contentOf(tag))
  return name === 'once' || name === 'pbody' || isAbsent(value)
}

const PROPS = new Map<string, Prop>(
  Object.entries({
    json: {
      tags: ['script'],
      effect: 'the script stays empty. Write innerHTML, which takes an object too',
      fixes: jsonFixes,
    },
    csstext: {
      tags: ['style'],
      effect: 'the style stays empty. Write textContent',
      fixes: (tag, attribute) => asContent('textContent', tag, attribute),
    },
    pbody: { tags: LIST_KEYS, effect: 'the tag stays in the head. Write tagPosition: "bodyOpen"', fixes: pbodyFixes },
    callback: {
      tags: ['script', 'link', 'style'],
      effect: 'it is called at once, on the server too. Write onload',
      fixes: callbackFixes,
    },
    skip: {
      tags: LIST_KEYS,
      effect: 'the tag always renders. Write "condition && { … }" in the list',
      fixes: skipFixes,
    },
    once: {
      tags: LIST_KEYS,
      effect: 'the tag goes with its component. Remove it, and set the tag in the root component if it must stay',
    },
    template: { tags: ['meta'], effect: 'it is not applied. Write the whole text into content', fixes: templateFixes },
  } satisfies Record<string, Prop>),
)

const KEYS = new Map([
  ['__dangerouslyDisableSanitizers', 'Remove it: unhead never escapes innerHTML.'],
  ['__dangerouslyDisableSanitizersByTagID', 'Remove it: unhead never escapes innerHTML.'],
  ['headAttrs', 'unhead cannot set attributes of <head>.'],
  ['changed', 'It is called at once, as a getter. Use the "dom:rendered" hook of the head.'],
  ['afterNavigation', `It is called at once, as a getter. Use the router's afterEach.`],
])

// unhead passes over the other keys, and every tag renders.
const CALLED_KEYS = ['changed', 'afterNavigation']

export default defineRule({
  id: 'vue-meta-prop',
  severity: 'error',
  summary: 'A vue-meta option passed to unhead',
  reason:
    'unhead prints `json`, `cssText`, `pbody`, `skip`, `once` and `template` as attributes, ' +
    'and calls `callback` and `changed` at once. ' +
    'In a Nuxt 2 or vue-meta project they are correct and are not reported. ' +
    'An option that costs no tag and no content, such as `once` or `__dangerouslyDisableSanitizers`, is a warning.',
  fix: 'Writes the equivalent, where there is one. Renaming a `callback` that may use its argument is unsafe.',
  examples: {
    bad: [
      `useHead({ script: [{ type: 'application/ld+json', json: { name: 'Tea' } }] })`,
      `useHead({ __dangerouslyDisableSanitizers: ['script'] })`,
    ],
    good: [
      `useHead({ script: [{ type: 'application/ld+json', innerHTML: { name: 'Tea' } }] })`,
      `useHead({ templateParams: { template: 'wide' }, bodyAttrs: { skip: 'nav' } })`,
      {
        files: {
          'A.vue': `<script>\nexport default { metaInfo: { script: [{ src: '/a.js', pbody: true }] } }\n</script>`,
        },
        dependencies: { 'vue-meta': '^2.4.0' },
      },
    ],
  },
  *entry({ keys, tags, api }, { dialect, migration }) {
    if (dialect !== UNHEAD || api.endsWith('SeoMeta')) return
    for (const key of keys) {
      const advice = KEYS.get(key.name)
      if (advice)
        yield {
          span: key.span,
          severity: CALLED_KEYS.includes(key.name) ? undefined : 'warning',
          message: `"${key.name}" belongs to vue-meta. ${advice}`,
          fixes: key.name.startsWith('__') ? remove(key) : [],
        }
    }
    for (const tag of tags.filter(({ syntax }) => syntax === 'object')) {
      for (const attribute of tag.attributes) {
        const prop = PROPS.get(attribute.name)
        if (!prop?.tags.includes(tag.name)) continue
        // A spread may bring the same option, or the one that takes its place.
        const isRisky = tag.open || (migration?.from !== 'vue-meta' && wakesSteering(tag, attribute))
        yield {
          span: attribute.span,
          severity: losesNothing(tag, attribute) ? 'warning' : undefined,
          message: `"${attribute.written?.name ?? attribute.name}" belongs to vue-meta. In unhead ${prop.effect}.`,
          fixes: prop.fixes?.(tag, attribute).map(fix => ({ ...fix, safe: fix.safe && !isRisky })),
        }
      }
    }
  },
})
