import type { Entry } from '../../src/model/types/entry.ts'
import type { Change } from '../../src/model/types/fix.ts'
import type { Placed } from '../../src/model/types/span.ts'
import type { Major } from '../../src/model/types/stack.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import type { Single } from '../../src/model/types/value.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { swapCallee } from '../../src/model/types/fix.ts'
import { keyForMeta } from '../../src/model/facts/flat-meta.ts'
import { LIST_TYPED, TYPED_VALUES } from '../../src/model/facts/flat-meta-types.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contains } from '../../src/model/types/span.ts'
import { attributeOf, contentOf, valueOf } from '../../src/model/types/tag.ts'
import { optionsOf, textOf } from '../../src/model/types/value.ts'

const FLAT_FORMS = new Map([
  ['useHead', 'useSeoMeta'],
  ['useServerHead', 'useServerSeoMeta'],
])

// `useSeoMeta` drops a Date and a list of colours, and these keys are where they turn up.
const NEEDS_TEXT = /Time$|Date$|ExpiresAt$|^themeColor$/
// `ogImageWidth` or `ogVideoHeight`.
const TAKES_NUMBER = /Width$|Height$/
const FLATTENED_KEYS = ['title', 'titleTemplate', 'meta']

const isInline = (part: Placed): boolean => !part.via?.length
const isAlwaysInline = (part: Placed & { certain: boolean }): boolean => part.certain && isInline(part)

/** Whether the key is typed for the content, and nothing known of the content renders differently under it. */
function fitsKey(key: string, content: Single): boolean {
  const allowed = TYPED_VALUES[key]
  if (content.kind === 'unknown') return !NEEDS_TEXT.test(key) && !allowed
  if (content.kind === 'partial') return !allowed
  if (content.kind !== 'known') return false
  const { value } = content
  if (typeof value === 'number') return value !== 0 && TAKES_NUMBER.test(key)
  if (typeof value === 'string') return value !== '' && value !== 'true' && (allowed?.includes(value) ?? true)
  return value === undefined || value === null
}

/**
 * For content that fits its key. The two calls differ on `''`, `true`, `'true'`, `0` and a Date, and on `undefined`,
 * which removes the tag of an earlier entry in `useHead` alone. Tests hold this against unhead 1, 2 and 3.
 */
function alwaysRendersTheSame(content: Single): boolean {
  if (content.kind === 'partial') return content.parts.some(part => part !== null && !'true'.includes(part))
  return content.kind === 'known' && content.value !== undefined
}

function flatKeyOf(tag: Tag, version: Major | undefined): string | undefined {
  if (tag.open || !isAlwaysInline(tag) || !tag.attributes.every(isAlwaysInline)) return undefined
  const content = attributeOf(tag, 'content')
  const [identity, ...others] = tag.attributes.filter(attribute => attribute !== content)
  if (!identity || others.length > 0 || !isInline(identity.value)) return undefined
  const name = textOf(identity.value)
  if (identity.name === 'charset') return !content && name === 'utf-8' ? 'charset' : undefined
  const key = name && keyForMeta(identity.name, name, version)
  if (!key || !content || LIST_TYPED.includes(key)) return undefined
  return optionsOf(content.value).every(option => fitsKey(key, option)) ? key : undefined
}

function flatten(entry: Entry, version: Major | undefined): Change | undefined {
  const list = entry.keys.find(key => key.name === 'meta')
  const hasFlatKeysOnly = entry.keys.every(key => FLATTENED_KEYS.includes(key.name) && isAlwaysInline(key))
  if (!list || !hasFlatKeysOnly) return undefined
  const tags = []
  for (const tag of entry.tags) {
    if (tag.name !== 'meta') {
      if (tag.attributes.length > 1 || !contentOf(tag)) return undefined
      continue
    }
    const key = flatKeyOf(tag, version)
    if (!key || !contains(list.span, tag.span)) return undefined
    tags.push({ tag, key })
  }
  const repeatsKey = new Set(tags.map(({ key }) => key)).size < tags.length
  return tags.length === 0 || repeatsKey ? undefined : { op: 'flatten-meta', list, tags }
}

export default defineRule({
  id: 'prefer-use-seo-meta',
  severity: 'info',
  summary: 'A `useHead` call that `useSeoMeta` says more simply',
  reason:
    '`useSeoMeta` has typed keys, so it cannot mix up `name` and `property`. ' +
    'Reported only when every tag has a typed key that renders the same, and the result of the call is not used.',
  fix:
    '`migrate` rewrites the call and its import; `--fix` does so only if the config raises the level. ' +
    'Unsafe unless each content is certain to be text that is not empty: ' +
    'the two calls treat an empty string, `undefined`, `true` and a Date differently.',
  examples: {
    bad: [`useHead({ title: 'Tea', meta: [{ name: 'description', content: 'All our teas' }] })`],
    good: [
      `useSeoMeta({ title: 'Tea', description: 'All our teas' })`,
      `useHead({ meta: [{ property: 'product:price:amount', content: '3' }] })`,
    ],
  },
  *entry(entry, { stack, dialect }) {
    const { call } = entry
    const to = FLAT_FORMS.get(entry.api)
    if (!call || !to || dialect !== UNHEAD || entry.through || call.inputKind !== 'object') return
    if (call.resultUsed || call.hasTypeArguments || call.lacksInstance) return
    if (entry.unread.length > 0 || entry.misfits.length > 0) return
    // `@vueuse/head` gained `useSeoMeta` in a minor release; `migrate` moves off it first.
    if (call.callee.source === '@vueuse/head') return
    const change = flatten(entry, stack.unhead)
    const swap = change && !stack.predatesSeoMeta() && swapCallee(call.callee, entry.api, to, stack)
    if (!change || !swap) return
    const safe = entry.tags.every(tag => optionsOf(valueOf(tag, 'content')).every(alwaysRendersTheSame))
    const caveat = safe ? '' : ', as long as no content is ever empty or undefined'
    yield {
      span: call.callee.span,
      message: `This call sets only a title and meta tags. ${to} says the same with typed keys${caveat}.`,
      fixes: [{ title: `Use ${to}`, safe, changes: [swap, change] }],
      onlyWithFix: true,
    }
  },
})
