import type { App } from '../../src/model/types/app.ts'
import type { HeadDocument } from '../../src/model/types/document.ts'
import type { Entry } from '../../src/model/types/entry.ts'
import type { Problem, Problems } from '../../src/model/types/rule.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { isRepeatable } from '../../src/model/facts/meta-names.ts'
import { charsetOf, textIn } from '../../src/model/queries/head.ts'
import { canonicalLinks, isFromHeader } from '../../src/model/queries/links.ts'
import { certainTags, previewKeyOf } from '../../src/model/queries/previews.ts'
import { oldIdsOf } from '../../src/model/queries/tag-ids.ts'
import { servesBoth } from '../../src/model/types/dialect.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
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
import { isAbsent, isFilled, textOf } from '../../src/model/types/value.ts'
import { groupBy } from '../../src/model/utils/group.ts'
import { resolveWebUrl, withUpperEscapes } from '../../src/model/utils/web-url.ts'

/** What the tag is, if a page has room for only one of it. */
function kindOf(tag: Tag): string | undefined {
  if (tag.name === 'title') return 'title'
  if (hasRel(tag, 'canonical')) return 'canonical link'
  if (charsetOf(tag) !== undefined) return 'charset'
  const name = tag.name === 'meta' ? keywordOf(tag, 'name') : undefined
  return name && ['description', 'robots', 'viewport'].includes(name) ? `${name} tag` : undefined
}

/** Robots tags add up where all of them are printed. Those that contradict are left to `robots-conflict`. */
const ADDS_UP = 'robots tag'

/** One encoding in both spellings does no harm. */
function canCoexist(a: Tag, b: Tag): boolean {
  const isSpeltAlike = Boolean(attributeOf(a, 'charset')) === Boolean(attributeOf(b, 'charset'))
  return charsetOf(a) === charsetOf(b) && !isSpeltAlike
}

/** Such a tag may replace any other, where a library merges by id. */
const hasUnreadId = (tag: Tag): boolean => oldIdsOf(tag).some(({ value }) => textOf(value) === undefined)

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
  if (kindOf(tag) === ADDS_UP && servesBoth(entry.dialect, earlier.tag, tag)) return false
  return earlier.entry === entry || isFilled(mainValue(tag))
}

// Lists, to which a page may well add.
const LISTED = ['og:locale:alternate', 'og:see_also']

function singleKeyOf(tag: Tag): string | undefined {
  const key = hasRel(tag, 'canonical') ? 'canonical' : previewKeyOf(tag)
  return key && !LISTED.includes(key) ? key : undefined
}

/** Where a library prints every tag, that of a layout is no default. It is reported once, at the layout. */
function* repeatedByPages({ files, routes }: App): Problems {
  const printed = new Map(
    files.map(({ path, entries }) => [path, certainTags(entries.filter(({ dialect }) => dialect.keepsDuplicates))]),
  )
  for (const { page, parents, path } of routes) {
    const own = new Set(printed.get(page.file)?.map(singleKeyOf))
    own.delete(undefined)
    for (const tag of own.size > 0 ? parents.flatMap(parent => printed.get(parent) ?? []) : []) {
      if (!own.has(singleKeyOf(tag))) continue
      yield {
        span: tag.span,
        subject: singleKeyOf(tag),
        message:
          `The page ${path} sets ${singleKeyOf(tag)} too. Both are served, and most readers take this one. ` +
          "Set it in one place, from the page's data.",
      }
    }
  }
}

/** Where a library merges tags by their ids, a page's preview tag replaces the default only under the same id. */
function* keptApartByIds(tags: readonly Tag[]): Problems {
  const previews = tags.filter(tag => tag.certain && !hasUnreadId(tag))
  for (const [key, [first, ...later]] of groupBy(previews, previewKeyOf)) {
    if (!key || !first || isRepeatable(key) || LISTED.includes(key)) continue
    const text = textOf(payloadOf(first))
    const other = later.find(tag => text === undefined || textOf(payloadOf(tag)) !== text)
    if (other)
      yield {
        span: other.span,
        message: `An earlier ${key} is served too, and most readers take that one. Give the two tags the same id.`,
      }
  }
}

/** A `Link` header may repeat the page's canonical URL, but not name another. A relative one is not compared. */
function* canonicalInHeaderToo(document: HeadDocument): Problems {
  if (!document.delivery?.links.length) return
  const urlOf = (tag: Tag): string => withUpperEscapes(resolveWebUrl(textIn(tag) ?? '') ?? '')
  const [first, ...others] = canonicalLinks(document).filter(urlOf)
  const other = first && others.find(tag => isFromHeader(tag, document) && urlOf(tag) !== urlOf(first))
  if (other)
    yield {
      span: first.span,
      message: `A Link header names another canonical URL, ${quote(urlOf(other))}, so neither may count. Keep one.`,
    }
}

/** What a framework adds to a route is written nowhere, so the finding goes to the tag that can be removed. */
function repeated(kind: string, first: Tag, second: Tag, isRoute: boolean): Problem {
  const [written, other] = [first, second].filter(({ span }) => span.end > 0)
  if (isRoute && written && !other)
    return {
      span: written.span,
      message:
        `The framework adds its own ${kind}, so the page has two. ` +
        "Remove this one, and move any setting that differs to the framework's options.",
    }
  return {
    span: second.span,
    message: `This is a second ${kind}, and crawlers differ over which one counts. Keep one.`,
  }
}

export default defineRule({
  id: 'duplicate-tag',
  severity: 'warning',
  summary: 'A second title, canonical, description, robots, charset or viewport',
  reason:
    'In a page, crawlers differ over which one counts, and a canonical in a `Link` header counts too. ' +
    'Robots tags add up, so a second one is reported only where it replaces the first. ' +
    'In source code it is reported when one scope certainly sets the tag twice, so that one of them is dead; ' +
    'a default that a dynamic value replaces is left alone. ' +
    'SvelteKit serves the tags of both a layout and its page, so there a preview tag that both set counts too. ' +
    'So does one that vue-meta serves twice on a route, because the two have different ids or none.',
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
  app: repeatedByPages,
  *document(document, { stack }) {
    const { tags, origin } = document
    yield* canonicalInHeaderToo(document)
    if (origin === 'route' && stack?.dialect.identityOf) yield* keptApartByIds(tags)
    const seen = new Map<string, Tag[]>()
    for (const tag of tags) {
      const kind = tag.certain && !hasUnreadId(tag) ? kindOf(tag) : undefined
      if (!kind || kind === ADDS_UP) continue
      // HTML allows a description for each language.
      const key = kind === 'description tag' ? `${kind} ${keywordOf(tag, 'lang')}` : kind
      const earlier = seen.get(key) ?? []
      const first = earlier.find(other => !canCoexist(other, tag))
      if (first) yield repeated(kind, first, tag, origin === 'route')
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
