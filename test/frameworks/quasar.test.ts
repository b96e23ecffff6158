import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf } from '../support/framework.ts'
import { findingsIn, fixture, ids, project, sfc } from '../support/project.ts'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { reportOf } from '../support/routes.ts'

const QUASAR = { vue: '^3.5.0', 'vue-router': '^4.5.0', quasar: '^2.18.0' }
const component = input => sfc(`import { useMeta } from 'quasar'\nuseMeta(${input})`, '<router-view />')
const card = rest => `{ meta: { card: { property: 'og:image', ${rest} } } }`
const app = (page, more = {}) => ({
  'quasar.config.js': 'export default () => ({})',
  'src/router/index.js':
    `import { createRouter } from 'vue-router'\n` +
    `export default () => createRouter({ routes: [{ path: '/', component: () => import('pages/Tea.vue') }] })`,
  'src/pages/Tea.vue': page,
  ...more,
})

it('audits the fixture', () => {
  const { findings, unread } = auditOf('quasar')
  expect(ids(Object.values(findings).flat())).toEqual(['preload-font-crossorigin'])
  expect(unread).toBe(0)
})

it('templates only the titles of useMeta', async () => {
  const { routes, findings } = (await runRoutes({ cwd: fixture('frameworks/quasar'), names: [] })).report
  expect(routes.map(({ route, title, description }) => [route, title, description])).toEqual([
    ['/', 'The tea shop', 'set'],
    ['/assam', 'Assam | Shop', 'set'],
    ['/cups', 'Cups | Shop', 'set'],
  ])
  expect(findings.map(({ ruleId }) => ruleId)).not.toContain('missing-lang')
})

it.each([
  [card(`content: '/card.png'`), ['non-absolute-og-url']],
  [`() => (${card(`content: 'card.png', template: name => '/' + name`)})`, ['non-absolute-og-url']],
  [card(`content: '/card.png', template: path => 'https://tea.example' + path`), []],
  [`{ htmlAttr: { lang: 'en' }, bodyAttr: { id: 'tea' }, noscript: { pixel: '<img src="/p.gif">' } }`, []],
  [`{ script: { data: { type: 'application/ld+json', innerHTML: '{,}' } } }`, ['invalid-json-ld']],
])('reads %s', async (input, expected) => {
  expect(ids(await findingsIn({ 'A.vue': component(input) }, QUASAR))).toEqual(expected)
})

it('does not judge a text that the template of another file rewrites', async () => {
  const files = {
    'Layout.vue': component(card(`template: path => 'https://tea.example' + path`)),
    'Page.vue': component(card(`content: '/card.png'`)),
  }
  expect(await findingsIn(files, QUASAR)).toEqual([])
})

it.each([`{ meta: { ...props.tags } }`, `{ link: window.links }`, `{ meta: { card: window.card } }`])(
  'counts %s as unread',
  async input => {
    const { summary } = await audit({ cwd: project({ 'A.vue': component(input) }, QUASAR) })
    expect(summary.unread).toBe(1)
  },
)

it.each([
  ['shop', true],
  ['page', false],
])('merges descriptions by their names: page and %s', async (other, isTwice) => {
  const described = name => component(`{ meta: { ${name}: { name: 'description', content: 'Tea of ${name}' } } }`)
  const files = app(described('page'), { 'src/App.vue': described(other), 'src-ssr/server.js': '' })
  const { findings } = await reportOf(files, QUASAR)
  expect(findings.some(({ ruleId }) => ruleId === 'duplicate-tag')).toBe(isTwice)
})

it.each([
  [{}, 'browser'],
  [{ 'src-ssr/server.js': '' }, 'set'],
])('tells from %j who gets the title', async (more, status) => {
  const { routes } = await reportOf(app(component(`{ title: 'Tea' }`), more), QUASAR)
  expect(routes[0].titleStatus).toBe(status)
})

it.each([
  ['export const seo =', '{ seo }'],
  ['export default', 'seo'],
])('follows a mixin of another file: %s', async (exported, imported) => {
  const mixin = `import { createMetaMixin } from 'quasar'\n${exported} createMetaMixin({ title: 'Tea' })`
  const page = `<script>\nimport ${imported} from '../seo'\nexport default { mixins: [seo] }\n</script>`
  const { routes } = await reportOf(app(page, { 'src/seo.js': mixin, 'src-ssr/server.js': '' }), QUASAR)
  expect(routes[0].titleStatus).not.toBe('missing')
})

it.each([
  ['src/App.vue', ['client-only-preview-tag']],
  ['src/Part.vue', []],
])('says that there is no server only if it sees where the app starts: %s', async (file, expected) => {
  const files = { 'quasar.config.js': '', [file]: component(card(`content: 'https://tea.example/card.png'`)) }
  expect(ids(await findingsIn(files, QUASAR))).toEqual(expected)
})
