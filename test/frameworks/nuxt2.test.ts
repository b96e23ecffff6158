import { expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'
import { findingsIn, stacks } from '../support/project.ts'

it('audits the fixture', () => {
  expect(auditOf('nuxt2')).toEqual({
    findings: {
      'pages/_.vue': ["non-absolute-canonical: '/'"],
      'pages/index.vue': ['page-missing-head: pages/index.vue'],
    },
    unread: 0,
  })
})

it('composes the routes of the fixture', () => {
  expect(routesOf('nuxt2')).toEqual({
    '/': ['Home | Tea Shop', 'set'],
    '/*': ['Not found | Tea Shop', 'set'],
    '/tea/:id': ['Assam | Tea Shop', 'dynamic'],
  })
})

const HEAD = `{
  meta: [{ hid: 'r', name: 'robots', content: 'index, noindex' }],
  script: [{ src: '/a.js', body: true }],
}`

it.each(
  Object.entries({
    'head()': { 'a.vue': `<script>export default { head() { return ${HEAD} } }</script>` },
    'a head object': { 'a.vue': `<script>export default Vue.extend({ head: ${HEAD} })</script>` },
    'a class': { 'a.vue': `<script>export default class extends Vue { head() { return ${HEAD} } }</script>` },
    useMeta: { 'a.ts': `import { useMeta } from '@nuxtjs/composition-api'\nuseMeta(() => (${HEAD}))` },
    'the config': { 'nuxt.config.js': `module.exports = { head: ${HEAD} }` },
  }),
)("reads %s, where vue-meta's props are right", async (_, files) => {
  expect(await findingsIn(files, stacks.nuxt2)).toEqual([`robots-conflict: 'index, noindex'`])
})
