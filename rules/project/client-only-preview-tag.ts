import type { App, AppRoute } from '../../src/model/types/app.ts'
import type { Entry, UnfetchedRead } from '../../src/model/types/entry.ts'
import type { Problem, Problems } from '../../src/model/types/rule.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { saysNoindex, textIn } from '../../src/model/queries/head.ts'
import { isLive, previewKeyOf } from '../../src/model/queries/previews.ts'
import { wrapInGetter } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contains, spanKey } from '../../src/model/types/span.ts'
import { metaKeyOf } from '../../src/model/types/tag.ts'
import { groupBy } from '../../src/model/utils/group.ts'
import { once } from '../../src/model/utils/remembered.ts'

const dependencies = { nuxt: '^4.1.0' }
const page = (code: string) => ({ dependencies, files: { 'pages/tea.vue': `<script setup>\n${code}\n</script>` } })

const COST = 'link previews, whose crawlers run no script,'

// `/admin/users` or `/account`: nobody shares a page behind a login.
const PRIVATE_AREA = /^\/(?:admin|dashboard|account|settings)(?:\/|$)/
const HTTP_SERVERS = ['express', 'fastify', 'koa', 'hono']

/** With no HTML template, a server of the app's own writes each page, and may well write its preview tags. */
function writesOwnHtml(app: App, { packages }: Stack): boolean {
  return HTTP_SERVERS.some(name => packages.has(name)) && app.templateTags().length === 0
}

const hasNoServer = (stack: Stack): boolean => stack.uses('ssr-off') || stack.uses('browser-only')

/** The preview tags of an entry, Open Graph first, since search engines do run scripts for a description. */
function previewTags(entry: Entry): Tag[] {
  const tags = isLive(entry) && !entry.tags.some(saysNoindex) ? entry.tags.filter(previewKeyOf) : []
  return tags.sort((a, b) => Number(metaKeyOf(a) === 'description') - Number(metaKeyOf(b) === 'description'))
}

const hasSameKey = (tag: Tag, others: readonly Tag[]): boolean =>
  others.some(other => previewKeyOf(other) === previewKeyOf(tag))

const hasSameValue = (tag: Tag, others: readonly Tag[]): boolean =>
  textIn(tag) !== undefined &&
  others.some(other => metaKeyOf(other) === metaKeyOf(tag) && textIn(other) === textIn(tag))

/** What the server sends from outside the pages. */
interface SharedTags {
  /** From the HTML template, the config and the root component, which every page has. */
  siteWide: Tag[]
  /** Those, and the tags of plugins, layouts and components. */
  all: Tag[]
}

function sharedTagsOf(app: App): SharedTags {
  const pageFiles = new Set(app.routes.map(route => route.page.file))
  const isSent = (entry: Entry): boolean =>
    isLive(entry) && (entry.form === 'config' || entry.side === 'both' || entry.side === 'server')
  const sentBy = (files: App['files']): Tag[] =>
    files.flatMap(({ entries }) => entries.filter(isSent)).flatMap(({ tags }) => tags.filter(previewKeyOf))
  const template = app.templateTags()
  return {
    siteWide: [...template, ...sentBy(app.files.filter(({ path }) => app.rootFiles.includes(path)))],
    all: [...template, ...sentBy(app.files.filter(({ path }) => !pageFiles.has(path)))],
  }
}

/** A tag that the same file also gives the server is only brought up to date in the browser. */
function setInBrowser(entry: Entry, siblings: readonly Entry[], shared: () => SharedTags): Problem[] {
  const served = siblings.filter(({ side }) => side !== 'browser').flatMap(({ tags }) => tags)
  const tag = previewTags(entry).find(each => !hasSameKey(each, served) && !hasSameValue(each, shared().all))
  if (!tag) return []
  const outcome = hasSameKey(tag, shared().siteWide) ? 'get the site-wide value instead' : 'never get it'
  const message =
    `${previewKeyOf(tag)} is set in the browser only, so ${COST} ${outcome}. ` +
    'Set it during setup, in code that the server runs too.'
  return [{ span: entry.through?.span ?? entry.call?.callee.span ?? tag.span, message }]
}

function whyUnfetched({ name, cause }: UnfetchedRead, key: string | undefined): string {
  return cause === 'skipped'
    ? `${key} uses ${name}, which the server does not fetch, so ${COST} never get that value. Remove server: false.`
    : `${key} reads ${name} once, before its fetch has ended, so ${COST} never get that value. ` +
        'Pass a getter, or await the fetch.'
}

function* fromUnfetched(entry: Entry, stack: Stack): Problems {
  const reads = entry.call?.unfetchedReads ?? []
  if (reads.length === 0 || entry.side === 'browser' || hasNoServer(stack)) return
  for (const tag of previewTags(entry)) {
    const read = reads.find(({ span }) => contains(tag.flatKey?.span ?? tag.span, span))
    if (!read) continue
    const fixes = read.expression ? [wrapInGetter(read.expression)] : []
    yield { span: read.span, message: whyUnfetched(read, previewKeyOf(tag)), fixes }
    // One change to the fetch mends them all.
    if (read.cause === 'skipped') return
  }
}

interface ClientOnlyCause {
  reason: string
  remedy: string
  /** The entries that the server sends in spite of it. */
  sent: () => Entry[]
}

const unrendered = (reason: string, routes: readonly AppRoute[]): ClientOnlyCause => ({
  reason,
  remedy: 'Render or prerender these pages on a server.',
  sent: () => [...new Set(routes.flatMap(route => route.alwaysServed()))],
})

/** One finding for all the entries that go unserved for one reason. */
function* unserved(entries: Entry[], { reason, remedy, sent }: ClientOnlyCause, app: App): Problems {
  const coded = entries.filter(({ form }) => form !== 'config')
  const candidates = coded.flatMap(entry => previewTags(entry).map(tag => ({ tag, entry })))
  if (candidates.length === 0) return
  const always = sent()
  const sentPlaces = new Set(always.map(({ span }) => spanKey(span)))
  const configured = app.files.flatMap(file => file.entries.filter(({ form }) => form === 'config'))
  const served = [...[...configured, ...always].flatMap(({ tags }) => tags), ...app.templateTags()]
  const lost = candidates.filter(({ tag, entry }) => !sentPlaces.has(spanKey(entry.span)) && !hasSameValue(tag, served))
  const first = lost.find(({ tag }) => metaKeyOf(tag) !== 'description') ?? lost[0]
  if (!first) return
  const others = new Set(lost.map(({ tag }) => spanKey(tag.span))).size - 1
  const subject = `${previewKeyOf(first.tag)}${others > 0 ? ` (and ${others} more)` : ''}`
  const source = hasSameKey(first.tag, app.templateTags()) ? "the HTML template's" : 'the site-wide'
  const fault = hasSameKey(first.tag, served)
    ? `${subject} gets this value in the browser only: ${reason}, so ${COST} get ${source} value instead of the page's.`
    : `${subject} is not in the HTML: ${reason}, so ${COST} get only what every page starts with.`
  yield { span: first.entry.through?.span ?? first.tag.span, message: `${fault} ${remedy}` }
}

/** The server renders the pages, and leaves out the tags of a library. A key that other code sets may be served. */
function* unprinted(entries: Entry[], app: App, stack: Stack): Problems {
  const setters = entries.filter(entry => !entry.through && entry.side !== 'browser' && previewTags(entry).length > 0)
  const causeOf = ({ dialect }: Entry): string | undefined => {
    const cause = stack.whyUnserved(dialect)
    return cause?.certain ? cause.reason : undefined
  }
  const byCause = groupBy(setters, causeOf)
  const servedKeys = new Set(byCause.get(undefined)?.flatMap(({ tags }) => tags.map(previewKeyOf)))
  const isLost = (tag: Tag): boolean => previewKeyOf(tag) === undefined || !servedKeys.has(previewKeyOf(tag))
  const remedy = 'Print them into the HTML, or set them as the framework does.'
  for (const [reason, own] of byCause) {
    const lost = own.map(entry => ({ ...entry, tags: entry.tags.filter(isLost) }))
    if (reason) yield* unserved(lost, { reason, remedy, sent: () => [] }, app)
  }
}

/** What a wrapper keeps to the browser by itself is reported in the wrapper. */
function* inBrowserOnly(app: App, stack: Stack): Problems {
  const isInBrowser = ({ side }: Entry): boolean => side === 'browser'
  const direct = app.files.flatMap(({ entries }) => entries.filter(entry => isInBrowser(entry) && !entry.through))
  const reported = new Set(direct.map(({ span }) => spanKey(span)))
  const shared = once(() => sharedTagsOf(app))
  for (const { entries } of app.files) {
    for (const entry of entries.filter(isInBrowser)) {
      const isReported = entry.through && reported.has(spanKey(entry.span))
      if (!isReported && !hasNoServer(stack)) yield* setInBrowser(entry, entries, shared)
    }
  }
}

export default defineRule({
  id: 'client-only-preview-tag',
  severity: 'warning',
  summary: 'An Open Graph, Twitter or description tag that the server never sends',
  reason:
    'The tag shows in a browser, but the crawlers behind link previews run no script. ' +
    'It finds tags in a mount hook, a `.client` file or `<ClientOnly>`, values from a fetch with `server: false`, ' +
    'and values read once from a fetch that is not awaited. ' +
    'An app with no server rendering gets one finding, and so do the pages that turn it off, ' +
    'and a library such as Helmet whose tags no server prints. ' +
    'Titles, a value that the server sends anyway, the head of a config, `noindex` entries, ' +
    'getters over a lazy fetch, areas such as `/admin`, ' +
    'and an app whose own server writes the HTML are left alone.',
  fix: 'Wraps a value that is read too early in a getter. Unsafe: the expression runs again with each new value.',
  examples: {
    bad: [
      page(`onMounted(() => useSeoMeta({ ogTitle: 'Assam' }))`),
      page(`const { data } = useLazyFetch('/api/tea')\nuseSeoMeta({ ogTitle: data.value?.name })`),
    ],
    good: [
      page(`onMounted(() => useHead({ title: 'Assam' }))`),
      page(`const { data } = useLazyFetch('/api/tea')\nuseSeoMeta({ ogTitle: () => data.value?.name })`),
    ],
  },
  *file({ entries }, { stack }) {
    for (const entry of entries) if (!entry.through) yield* fromUnfetched(entry, stack)
  },
  *app(app, { stack }) {
    const setters = app.files.filter(({ entries }) => entries.some(({ tags }) => tags.some(previewKeyOf)))
    if (setters.length === 0) return
    const { routes } = app
    const shared = routes.every(route => route.browserOnlyBecause()) ? routes[0]?.browserOnlyBecause() : undefined
    const reason = shared ?? (hasNoServer(stack) ? 'the app has no server rendering' : undefined)
    if (reason) {
      if (!shared && writesOwnHtml(app, stack)) return
      const entries = setters.flatMap(file => file.entries)
      // Of two readings of a wrapper, that in its own file comes first.
      const direct = entries.filter(({ through }) => !through)
      return yield* unserved([...direct, ...entries.filter(({ through }) => through)], unrendered(reason, routes), app)
    }
    yield* inBrowserOnly(app, stack)
    // A package with no routes may be a library, whose tags the app that uses it prints.
    if (routes.length > 0)
      yield* unprinted(
        setters.flatMap(file => file.entries),
        app,
        stack,
      )
    const byPath = new Map(setters.map(file => [file.path, file.entries]))
    const pages = routes.filter(route => byPath.has(route.page.file) && !PRIVATE_AREA.test(route.path))
    for (const [cause, own] of groupBy(pages, route => route.browserOnlyBecause())) {
      const entries = own.flatMap(route => byPath.get(route.page.file) ?? [])
      if (cause) yield* unserved(entries, unrendered(cause, own), app)
    }
  },
})
