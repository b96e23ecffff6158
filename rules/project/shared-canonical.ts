import type { App, Route } from '../../src/model/types/app.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { mayAdd } from '../../src/model/queries/doubts.ts'
import { forbidsIndexing, textIn } from '../../src/model/queries/head.ts'
import { certainTags } from '../../src/model/queries/previews.ts'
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

// Composing a route parses its layouts and components. This bounds the cost of a default that every page replaces.
const MAX_COMPOSED = 12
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

/** Tags with one URL, and the routes that may end up with one of them. */
interface Suspect {
  tags: Tag[]
  routes: Route[]
}

function suspects({ files, routes, rootFiles }: App, stack: Stack): Suspect[] {
  const written = files.flatMap(({ path, entries }) =>
    certainTags(entries).flatMap(tag => (constantOf(tag) ? { path, tag } : [])),
  )
  if (written.length === 0) return []
  const entriesIn = new Map(files.map(({ path, entries }) => [path, entries]))
  const routesAt = groupBy(routes, route => route.page.file)
  const frames = new Set([...rootFiles, ...routes.flatMap(route => route.parents)])
  const hasOwn = (route: Route, key: Key | undefined): boolean =>
    entriesIn.get(route.page.file)?.some(({ tags }) => tags.some(tag => keyOf(tag) === key)) ?? false
  return Array.from(groupBy(written, ({ tag }) => `${keyOf(tag)} ${constantOf(tag)}`).values(), group => {
    const shared = group.find(({ path }) => frames.has(path) || stack.outlivesPage?.(path))
    const writers = group.flatMap(({ path }) => routesAt.get(path) ?? [])
    const heirs = shared ? routes.filter(route => !hasOwn(route, keyOf(shared.tag))) : []
    return { tags: group.map(({ tag }) => tag), routes: [...new Set([...writers, ...heirs])] }
  }).filter(suspect => suspect.routes.length > 1)
}

/** The suspect that the route certainly renders, if the route wants to be found. */
function renderedBy(route: Route, { tags: suspected }: Suspect): Tag | undefined {
  if (route.redirects() || route.isPart()) return undefined
  const { tags, gaps } = route.head()
  if (tags.some(({ tag }) => metaKeyOf(tag) === 'robots' && forbidsIndexing(textIn(tag) ?? ''))) return undefined
  const isRendered = (suspect: Tag): boolean =>
    !gaps.some(gap => mayAdd(gap.only, keyOf(suspect) ?? '')) &&
    tags.some(
      ({ tag }) => tag.certain && spanKey(tag.span) === spanKey(suspect.span) && textIn(tag) === textIn(suspect),
    )
  return suspected.find(isRendered)
}

/** Pages that each name one URL and have one title are copies on purpose. */
function areCopies(a: Route, b: Route): boolean {
  const titleOf = (route: Route): string | undefined => {
    const title = route.head().ownTitle
    return title?.entry.span.file === route.page.file ? textIn(title.tag) : undefined
  }
  return a.page.file === b.page.file || (titleOf(a) !== undefined && titleOf(a) === titleOf(b))
}

/** Two different pages that render the URL, and the tag of the one that the URL does not name. */
function sharers(suspect: Suspect): { tag: Tag; paths: string[] } | undefined {
  const found: { route: Route; tag: Tag }[] = []
  for (const route of suspect.routes.slice(0, MAX_COMPOSED)) {
    const tag = renderedBy(route, suspect)
    if (!tag) continue
    const other = found.find(each => !areCopies(each.route, route))
    if (!other) {
      found.push({ route, tag })
      continue
    }
    const isNamed = URL.canParse(textIn(tag) ?? '') && new URL(textIn(tag) ?? '').pathname === route.path
    return { tag: isNamed ? other.tag : tag, paths: [other.route.path, route.path] }
  }
  return undefined
}

export default defineRule({
  id: 'shared-canonical',
  severity: 'warning',
  summary: 'One constant canonical or `og:url` on several routes',
  reason:
    'It calls each page a copy of one, so search engines may drop the others, and shares count for the wrong page. ' +
    'Left alone: a URL that follows the route, a default that every other page replaces, `noindex` pages, ' +
    'and pages that also have one title.',
  examples: {
    bad: [shop(`'https://tea.example/'`)],
    good: [shop(`() => 'https://tea.example' + route.path`)],
  },
  *app(app, { stack }) {
    for (const { tag, paths } of suspects(app, stack).flatMap(suspect => sharers(suspect) ?? []))
      yield {
        span: tag.span,
        message:
          `${quote(textIn(tag) ?? '')} is the ${keyOf(tag)} of both ${paths.join(' and ')}, ` +
          "which calls them copies of one page. Build it from the route's path.",
      }
  },
})
