import type { App } from '../../src/model/types/app.ts'
import type { Dialect } from '../../src/model/types/dialect.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { fileNameOf, isLive, previewKeyOf } from '../../src/model/queries/previews.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { hasRel, lacks } from '../../src/model/types/tag.ts'
import { groupBy } from '../../src/model/utils/group.ts'

const shop = (tag: string) => ({
  dependencies: { react: '^18.3.0', 'react-helmet': '^6.1.0' },
  files: {
    'index.html': `<head>${tag}</head>`,
    'src/App.jsx':
      `import { Helmet } from 'react-helmet'\n` +
      `export const App = () => <Helmet><meta name="description" content="Teas from Assam" /></Helmet>`,
  },
})

function keyOf(tag: Tag): string | undefined {
  if (tag.name === 'title') return 'title'
  return hasRel(tag, 'canonical') ? 'canonical' : previewKeyOf(tag)
}

/** A browser has one title, which the library changes. Only a server that prints the tags can send two. */
function printsTitle(dialect: Dialect, { routes }: App, stack: Stack): boolean {
  if (!dialect.keepsDuplicates || stack.uses('browser-only') || stack.whyUnserved(dialect)) return false
  return routes.some(route => !route.browserOnlyBecause())
}

export default defineRule({
  id: 'template-tag-not-replaced',
  severity: 'warning',
  summary: 'A tag of the HTML template that Helmet or `<svelte:head>` sets a second time',
  reason:
    "Neither removes the template's description, canonical or preview tag, so the page has two, " +
    "and most readers take the first. SvelteKit also serves the title of `app.html` beside the page's. " +
    'It is reported once for a library, at the first tag that has a rival. ' +
    'unhead replaces such tags, and Helmet replaces the title and any tag that carries its marker.',
  examples: {
    bad: [shop(`<meta name="description" content="All our teas">`)],
    good: [shop(`<meta name="description" content="All our teas" data-react-helmet="true">`)],
  },
  *app(app, { stack }) {
    const entries = app.files
      .flatMap(file => file.entries)
      .filter(entry => (entry.dialect.keepsDuplicates ?? entry.dialect.ownMarker) && isLive(entry))
    for (const [dialect, own] of groupBy(entries, entry => entry.dialect)) {
      const set = groupBy(
        own.flatMap(({ tags }) => tags),
        keyOf,
      )
      set.delete(undefined)
      if (set.size === 0) continue
      const marker = stack.ignoredMarker === dialect.ownMarker ? undefined : dialect.ownMarker
      const stays = (tag: Tag): boolean =>
        tag.name === 'title' ? printsTitle(dialect, app, stack) : marker === undefined || lacks(tag, marker)
      const rivals = app.templateTags().filter(tag => set.has(keyOf(tag)) && stays(tag))
      const [rival] = rivals
      const tag = rival && set.get(keyOf(rival))?.[0]
      if (!rival || !tag) continue
      const keys = [...new Set(rivals.map(keyOf))].join(', ')
      const setter = own.find(({ tags }) => tags.includes(tag))
      const remedy = marker ? `Add ${marker}="true" to each there.` : 'Move the defaults out of that file.'
      yield {
        span: tag.span,
        message:
          `${fileNameOf(rival.span.file)} also sets ${keys}, which ${setter?.api} does not replace, ` +
          `so the page has both. ${remedy}`,
      }
    }
  },
})
