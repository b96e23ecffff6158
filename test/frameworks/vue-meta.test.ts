import { expect, it } from 'vitest'
import { auditOf, hasNoRoutes } from '../support/framework.ts'
import { findingsIn } from '../support/project.ts'

it('audits the fixture', () => {
  expect(auditOf('vue-meta')).toEqual({
    findings: {
      'src/App.vue': ["robots-conflict: 'index, noindex'"],
      'src/mixins/card.js': ["non-absolute-og-url: '/card.png'"],
    },
    unread: 0,
  })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('vue-meta')).toBe(true)
})

it('reads metaInfo, where hid is right', async () => {
  const head = `{ meta: [{ hid: 'r', name: 'robots', content: 'index, noindex' }] }`
  const files = { 'a.vue': `<script>export default { metaInfo: ${head} }</script>` }
  expect(await findingsIn(files, { vue: '^2.7.0', 'vue-meta': '^2.4.0' })).toEqual([
    `robots-conflict: 'index, noindex'`,
  ])
})
