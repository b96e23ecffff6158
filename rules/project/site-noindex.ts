import type { Tag } from '../../src/model/types/tag.ts'
import { saysNoindex } from '../../src/model/queries/head.ts'
import { certainTags, previewKeyOf } from '../../src/model/queries/previews.ts'
import { pageAt, realPages } from '../../src/model/queries/site.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { hasRel, metaKeyOf, payloadOf } from '../../src/model/types/tag.ts'

const shop = (root: string) => ({
  dependencies: { nuxt: '^4.1.0' },
  files: {
    'app.vue': `<script setup>\n${root}\n</script>`,
    'pages/tea.vue': `<script setup>useSeoMeta({ ogTitle: 'Assam' })</script>`,
  },
})

const isRobots = (tag: Tag): boolean => metaKeyOf(tag) === 'robots'
const wantsToBeFound = (tag: Tag): boolean => previewKeyOf(tag) !== undefined || hasRel(tag, 'canonical')

export default defineRule({
  id: 'site-noindex',
  severity: 'info',
  summary: '`noindex` for a whole site that has SEO tags',
  reason:
    'It is often meant, but one left over from staging takes every page out of search. ' +
    'Left alone: a `noindex` under a condition, one that some page replaces, and an app that sets only titles. ' +
    'In a built or served site, it is reported at the home page.',
  examples: {
    bad: [shop(`useSeoMeta({ robots: 'noindex' })`)],
    good: [shop(`if (useRuntimeConfig().public.staging) useSeoMeta({ robots: 'noindex' })`)],
  },
  *site(site) {
    const pages = realPages(site)
    const at = pageAt(site, site.url)?.noindex
    if (at && pages.length > 1 && pages.every(page => page.noindex) && pages.some(page => page.hasSeoTags))
      yield {
        at,
        message:
          'Every page is marked noindex, which keeps the site out of search results, although it sets SEO tags. ' +
          'If that is for staging, leave it out of production.',
      }
  },
  *app({ files, rootFiles }) {
    const atRoot = files.filter(({ path }) => rootFiles.includes(path))
    const noindex = certainTags(atRoot.flatMap(({ entries }) => entries)).find(saysNoindex)
    if (!noindex) return
    const tags = files.flatMap(({ entries }) => entries.flatMap(entry => entry.tags))
    if (tags.some(wantsToBeFound) && tags.filter(isRobots).every(saysNoindex))
      yield {
        span: payloadOf(noindex)?.span ?? noindex.span,
        message:
          'This keeps every page out of search results, although the site sets SEO tags. ' +
          'If it is for staging, put it under a condition.',
      }
  },
})
