import type { App, Route } from '../../src/model/types/app.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { mayAdd } from '../../src/model/queries/doubts.ts'
import { saysNoindex, textIn } from '../../src/model/queries/head.ts'
import { certainTags } from '../../src/model/queries/previews.ts'
import { sharedUrls } from '../../src/model/queries/shared-urls.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { spanKey } from '../../src/model/types/span.ts'
import { hasRel, metaKeyOf } from '../../src/model/types/tag.ts'
import { groupBy } from '../../src/model/utils/group.ts'

const shop = (href: string) => ({
  dependencies: { nuxt: '^4.1.0' },
  files: {
    'app.vue':
      `<script setup>\nconst route = useRoute()\n` +
      `useHead({ link: [{ rel: 'canonical', href: ${href} }] })\n</script>`,
    'pages/black.vue': `<script setup>useHead({ title: 'Black tea' })</script>`,
    'pages/green.vue': `<script setup>useHead({ title: 'Green tea' })</script>`,
  },
})

// `%siteUrl`, which unhead fills in.
const HAS_PARAM = /%[a-z]{3}/i

type Key = 'canonical' | 'og:url'

function keyOf(tag: Tag): Key | undefined {
  if (hasRel(tag, 'canonical')) return 'canonical'
  return metaKeyOf(tag) === 'og:url' ? 'og:url' : undefined
}

function constantOf(tag: Tag): string | undefined {
  const url = keyOf(tag) && textIn(tag)
  return url && !HAS_PARAM.test(url) ? url : undefined
}

/** Tags with the same result here are the same kind of tag, with the same URL. */
const claimOf = (tag: Tag): string => `${keyOf(tag)} ${constantOf(tag)}`

/** A constant URL, and the file whose code sets it. */
interface Written {
  path: string
  tag: Tag
}

/** Composing a route parses its layouts and components, so only the routes that may share a URL are composed. */
function routesAtRisk({ files, routes, rootFiles }: App, stack: Stack, written: Written[]): Route[] {
  const entriesIn = new Map(files.map(({ path, entries }) => [path, entries]))
  const routesAt = groupBy(routes, route => route.page.file)
  const frames = new Set([...rootFiles, ...routes.flatMap(route => route.parents)])
  const inFrames = written.filter(({ path }) => frames.has(path) || stack.outlivesPage?.(path))
  const inheritedKeys = [...new Set(inFrames.map(({ tag }) => keyOf(tag)))]
  const framesClaims = new Set(inFrames.map(({ tag }) => claimOf(tag)))
  const hasOwn = (route: Route, key: Key | undefined): boolean =>
    entriesIn.get(route.page.file)?.some(({ tags }) => tags.some(tag => keyOf(tag) === key)) ?? false
  const heirs = routes.filter(route => inheritedKeys.some(key => !hasOwn(route, key)))
  const writers = [...groupBy(written, ({ tag }) => claimOf(tag))].flatMap(([claim, group]) => {
    const writing = group.flatMap(({ path }) => routesAt.get(path) ?? [])
    return writing.length > 1 || framesClaims.has(claim) ? writing : []
  })
  return [...new Set([...writers, ...heirs])]
}

interface Rendered {
  route: Route
  tag: Tag
}

const identityOf = (tag: Tag): string => `${spanKey(tag.span)} ${claimOf(tag)}`

/** The constant URLs that the route certainly renders, if the route wants to be found. */
function renderedBy(route: Route, constants: ReadonlyMap<string, Tag>): Rendered[] {
  if (route.redirects() || route.isPart()) return []
  const { tags, gaps } = route.head()
  if (tags.some(({ tag }) => saysNoindex(tag))) return []
  const mayBeReplaced = (tag: Tag): boolean => gaps.some(gap => mayAdd(gap.only, keyOf(tag) ?? ''))
  return tags
    .flatMap(({ tag }) => (tag.certain && constants.get(identityOf(tag))) || [])
    .filter(tag => !mayBeReplaced(tag))
    .map(tag => ({ route, tag }))
}

/** Pages that each name one URL and have one title are copies on purpose. */
function areCopies(a: Route, b: Route): boolean {
  const titleOf = (route: Route): string | undefined => {
    const title = route.head().ownTitle
    return title?.entry.span.file === route.page.file ? textIn(title.tag) : undefined
  }
  return a.page.file === b.page.file || (titleOf(a) !== undefined && titleOf(a) === titleOf(b))
}

/** Two different pages that render one URL, and the tag of the one that the URL does not name. */
function sharers([first, ...rest]: Rendered[]): { tag: Tag; paths: string[] } | undefined {
  const second = first && rest.find(({ route }) => !areCopies(first.route, route))
  if (!second) return undefined
  const url = textIn(second.tag) ?? ''
  const isNamed = URL.canParse(url) && new URL(url).pathname === second.route.path
  return { tag: isNamed ? first.tag : second.tag, paths: [first.route.path, second.route.path] }
}

export default defineRule({
  id: 'shared-canonical',
  severity: 'warning',
  summary: 'One constant canonical or `og:url` on several routes or pages',
  reason:
    'It calls each page a copy of one, so search engines may drop the others, and shares count for the wrong page. ' +
    'Left alone: a URL that follows the route, a default that every other page replaces, `noindex` pages, ' +
    'and pages that also have one title. In a built or served site it takes two pages besides the one that is named, ' +
    'and versions of a page, such as `/v1/tea` or `/tea-100g` for `/tea`, are left alone too.',
  examples: {
    bad: [shop(`'https://tea.example/'`)],
    good: [shop(`() => 'https://tea.example' + route.path`)],
  },
  site: sharedUrls,
  *app(app, { stack }) {
    const written = app.files.flatMap(({ path, entries }) =>
      certainTags(entries).flatMap(tag => (constantOf(tag) ? { path, tag } : [])),
    )
    if (written.length === 0) return
    const constants = new Map(written.map(({ tag }) => [identityOf(tag), tag]))
    const rendered = routesAtRisk(app, stack, written).flatMap(route => renderedBy(route, constants))
    const byClaim = groupBy(rendered, ({ tag }) => claimOf(tag))
    for (const { tag, paths } of [...byClaim.values()].flatMap(group => sharers(group) ?? []))
      yield {
        span: tag.span,
        subject: claimOf(tag),
        message:
          `${quote(textIn(tag) ?? '')} is the ${keyOf(tag)} of both ${paths.join(' and ')}, ` +
          "which calls them copies of one page. Build it from the route's path.",
      }
  },
})
