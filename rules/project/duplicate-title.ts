import type { App, Route } from '../../src/model/types/app.ts'
import type { Entry } from '../../src/model/types/entry.ts'
import type { Span } from '../../src/model/types/span.ts'
import { valuesNamed } from '../../src/model/queries/app-titles.ts'
import { saysNoindex } from '../../src/model/queries/head.ts'
import { sharedTexts } from '../../src/model/queries/site.ts'
import { groupBy } from '../../src/model/utils/group.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { spanKey } from '../../src/model/types/span.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { textOf } from '../../src/model/types/value.ts'

const dependencies = { nuxt: '^4.1.0' }
const page = (title: string): string => `<script setup>useSeoMeta({ title: '${title}' })</script>`

function writtenTitles(entries: readonly Entry[]): Set<string> {
  return new Set(valuesNamed(entries, 'title').flatMap(title => textOf(title) ?? []))
}

/** Composing a route parses its layouts and components, so only pages that write a title twice over are composed. */
function suspects({ files, routes }: App): Route[] {
  const written = new Map(files.map(({ path, entries }) => [path, writtenTitles(entries)]))
  const counts = new Map<string, number>()
  const titlesOf = (route: Route): string[] => [...(written.get(route.page.file) ?? [])]
  for (const title of routes.flatMap(titlesOf)) counts.set(title, (counts.get(title) ?? 0) + 1)
  return routes.filter(route => titlesOf(route).some(title => counts.get(title) !== 1))
}

/** The title as it renders, if the page itself sets it, the same in every run, and wants to be found. */
function staticTitle(route: Route): { text: string; span: Span; path: string } | undefined {
  const { tags, gaps, ownTitle } = route.head()
  const title = tags.find(({ tag }) => tag.name === 'title')?.tag
  const text = title?.certain ? textOf(contentOf(title)) : undefined
  if (!text || !ownTitle || tags.some(({ tag }) => saysNoindex(tag))) return undefined

  const isInPage = (place: Span | undefined): boolean => place?.file === route.page.file
  if (gaps.some(gap => isInPage(gap.span))) return undefined
  const span = [contentOf(ownTitle.tag)?.span, ownTitle.entry.through?.span, ownTitle.entry.span].find(isInPage)
  return span && { text, span, path: route.path }
}

export default defineRule({
  id: 'duplicate-title',
  severity: 'info',
  summary: 'Two routes with one static title, or two pages of a site with one title',
  reason:
    'People cannot tell the pages apart in tabs, history or search results. ' +
    'Pages marked `noindex`, and those that only inherit a title, are left alone. ' +
    'In a built or served site, so are the pages that `duplicate-description` leaves alone.',
  examples: {
    bad: [{ dependencies, files: { 'pages/black.vue': page('Tea'), 'pages/green.vue': page('Tea') } }],
    good: [{ dependencies, files: { 'pages/black.vue': page('Black tea'), 'pages/green.vue': page('Green tea') } }],
  },
  site: site => sharedTexts(site, 'title'),
  *app(app) {
    const titles = suspects(app).flatMap(route => staticTitle(route) ?? [])
    for (const [text, sharing] of groupBy(titles, title => title.text)) {
      for (const own of sharing) {
        // One view at two addresses is one page.
        const other = sharing.find(({ path, span }) => path !== own.path && spanKey(span) !== spanKey(own.span))
        const more = sharing.length > 2 ? ` and ${sharing.length - 2} more` : ''
        if (other)
          yield {
            span: own.span,
            subject: text,
            message: `${quote(text)} is also the title of ${other.path}${more}. Give each page its own.`,
          }
      }
    }
  },
})
