import type { Entry } from '../../src/model/types/entry.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { charsetOf } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contains, spanKey } from '../../src/model/types/span.ts'
import {
  attributeOf,
  attributesNamed,
  contentOf,
  hasRel,
  keywordOf,
  payloadOf,
  valueOf,
} from '../../src/model/types/tag.ts'
import { isAbsent, isFilled } from '../../src/model/types/value.ts'

/** What the tag is, if a page has room for only one of it. */
function kindOf(tag: Tag): string | undefined {
  if (tag.name === 'title') return 'title'
  if (hasRel(tag, 'canonical')) return 'canonical link'
  if (charsetOf(tag) !== undefined) return 'charset'
  const name = tag.name === 'meta' ? keywordOf(tag, 'name') : undefined
  return name && ['description', 'robots', 'viewport'].includes(name) ? `${name} tag` : undefined
}

/** One encoding in both spellings does no harm. */
function canCoexist(a: Tag, b: Tag): boolean {
  const isSpeltAlike = Boolean(attributeOf(a, 'charset')) === Boolean(attributeOf(b, 'charset'))
  return charsetOf(a) === charsetOf(b) && !isSpeltAlike
}

const mainValue = (tag: Tag) => (tag.name === 'title' ? contentOf(tag) : (valueOf(tag, 'charset') ?? payloadOf(tag)))

const DECIDING_ATTRIBUTES = ['tagPriority', 'tagDuplicateStrategy', 'key', 'hid', 'vmid', 'lang']
// `unhead` or `unhead/client`, but not `@unhead/vue`.
const FRAMEWORK_FREE = /^unhead(?:\/|$)/

/** Settings that decide which tag wins, as text. Undefined when one of them is not known. */
function signatureOf(settings: Attribute[]): string | undefined {
  const parts = settings.map(({ name, value, certain }) =>
    certain && value.kind === 'known' ? `${name}=${value.value}` : undefined,
  )
  return parts.includes(undefined) ? undefined : parts.sort().join()
}

/** Entries with the same scope run together, on one head and on equal terms. */
function scopeOf(entry: Entry): string | Entry {
  const { call } = entry
  if (!call || !entry.certain || call.optionsOpen) return entry
  // An entry that is kept can be disposed of, and a framework-free call names an instance of its own.
  if (call.resultUsed || FRAMEWORK_FREE.test(call.callee.source ?? '')) return entry
  const options = signatureOf(call.options)
  return options === undefined ? entry : [spanKey(entry.block), entry.api.startsWith('useServer'), options].join()
}

/** A tag that comes from a variable or a spread is a default, and is there to be replaced. */
function isPlainlyWritten(tag: Tag, entry: Entry): boolean {
  return (
    tag.certain &&
    !tag.open &&
    !tag.via?.length &&
    tag.span.file === entry.span.file &&
    contains(entry.span, tag.span) &&
    !attributeOf(tag, 'default') &&
    !isAbsent(mainValue(tag))
  )
}

interface Occurrence {
  tag: Tag
  entry: Entry
}

/** A default of an earlier entry is still needed when the later value may be missing. */
function leavesOneDead(earlier: Occurrence, { tag, entry }: Occurrence): boolean {
  if (spanKey(earlier.tag.span) === spanKey(tag.span) || canCoexist(earlier.tag, tag)) return false
  return earlier.entry === entry || isFilled(mainValue(tag))
}

export default defineRule({
  id: 'duplicate-tag',
  severity: 'warning',
  summary: 'A second title, canonical, description, robots, charset or viewport',
  reason:
    'In a page, crawlers differ over which one counts. ' +
    'In source code it is reported when one scope certainly sets the tag twice, so that one of them is dead; ' +
    'a default that a dynamic value replaces is left alone.',
  examples: {
    bad: [
      `<title>Tea</title>\n<title>Shop</title>`,
      { files: { 'a.ts': `useHead({ title: 'Tea' })\nuseSeoMeta({ title: 'Shop' })` } },
    ],
    good: [
      `<title>Tea</title>\n<body><svg><title>Cup</title></svg></body>`,
      { files: { 'a.ts': `useHead({ title: 'Tea' })\nuseSeoMeta({ title: () => post.value?.title })` } },
    ],
  },
  *document({ tags }) {
    const seen = new Map<string, Tag[]>()
    for (const tag of tags) {
      const kind = tag.certain ? kindOf(tag) : undefined
      if (!kind) continue
      // HTML allows a description for each language.
      const key = kind === 'description tag' ? `${kind} ${keywordOf(tag, 'lang')}` : kind
      const earlier = seen.get(key) ?? []
      if (earlier.some(other => !canCoexist(other, tag)))
        yield {
          span: tag.span,
          message: `This is a second ${kind}, and crawlers differ over which one counts. Keep one.`,
        }
      else seen.set(key, [...earlier, tag])
    }
  },
  *file({ entries }) {
    const scopes = new Map<string | Entry, Map<string, Occurrence>>()
    for (const entry of entries) {
      if (entry.through || entry.ignored || entry.form === 'helper' || entry.form === 'method') continue
      const scope = scopeOf(entry)
      const seen = scopes.get(scope) ?? new Map<string, Occurrence>()
      scopes.set(scope, seen)
      for (const tag of entry.tags) {
        const kind = kindOf(tag)
        const terms = kind && signatureOf(attributesNamed(tag, ...DECIDING_ATTRIBUTES))
        if (!kind || terms === undefined || !isPlainlyWritten(tag, entry)) continue
        const earlier = seen.get(kind + terms)
        seen.set(kind + terms, { tag, entry })
        if (earlier && leavesOneDead(earlier, { tag, entry }))
          yield {
            span: tag.span,
            message: `The ${kind} is already set above, and only one of the two can count. Keep one.`,
          }
      }
    }
  },
})
