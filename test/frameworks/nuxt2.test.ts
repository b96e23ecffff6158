import { expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'
import { findingsIn, stacks } from '../support/project.ts'
import { reportOf } from '../support/routes.ts'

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

it.each([
  ['one id', { hid: 'a', name: 'description' }, { hid: 'a', name: 'description' }, ['Page'], false],
  ['one id for two names', { hid: 'a', name: 'author' }, { hid: 'a', name: 'description' }, ['Page'], false],
  ['two ids', { hid: 'a', property: 'og:title' }, { hid: 'b', property: 'og:title' }, ['Shop', 'Page'], true],
  ['no ids', { name: 'description' }, { name: 'description' }, ['Shop', 'Page'], true],
  ['an id on one side', { hid: 'a', name: 'twitter:title' }, { name: 'twitter:title' }, ['Shop', 'Page'], true],
  ['no ids on a list', { property: 'article:tag' }, { property: 'article:tag' }, ['Shop', 'Page'], false],
])('merges meta tags with %s as vue-meta does', async (_, outer, inner, served, isDuplicate) => {
  const head = (tag, content) => `export default { head: { meta: [${JSON.stringify({ ...tag, content })}] } }`
  const files = { 'nuxt.config.js': head(outer, 'Shop'), 'pages/a.vue': `<script>${head(inner, 'Page')}</script>` }
  const { routes, findings } = await reportOf(files, stacks.nuxt2)
  expect(routes[0].tags.map(({ attributes }) => attributes.content)).toEqual(served)
  expect(findings.some(({ ruleId }) => ruleId === 'duplicate-tag')).toBe(isDuplicate)
})

it('keeps the first of two meta tags with one id in one component', async () => {
  const head = (...texts) => {
    const meta = texts.map(content => ({ hid: 'about', name: 'description', content }))
    return `export default { head: ${JSON.stringify({ meta })} }`
  }
  const files = { 'nuxt.config.js': head('Shop'), 'pages/a.vue': `<script>${head('First', 'Second')}</script>` }
  const { routes } = await reportOf(files, stacks.nuxt2)
  expect(routes[0].tags.map(({ attributes }) => attributes.content)).toEqual(['First'])
})

it.each([
  ['undefined', 'set'],
  ['null', 'missing'],
])("with the content %s on a page, the config's description is %s", async (content, status) => {
  const head = text => `export default { head: { meta: [{ hid: 'about', name: 'description', content: ${text} }] } }`
  const files = { 'nuxt.config.js': head(`'Shop'`), 'pages/a.vue': `<script>${head(content)}</script>` }
  expect((await reportOf(files, stacks.nuxt2)).routes[0].description).toBe(status)
})

it('calls no tag a duplicate whose id is not known', async () => {
  const head = id => `export default { head: () => ({ meta: [{ hid: ${id}, name: 'description', content: 'Tea' }] }) }`
  const files = { 'nuxt.config.js': head(`'about'`), 'pages/a.vue': `<script>${head('idOf()')}</script>` }
  expect((await reportOf(files, stacks.nuxt2)).findings.map(({ ruleId }) => ruleId)).not.toContain('duplicate-tag')
})
