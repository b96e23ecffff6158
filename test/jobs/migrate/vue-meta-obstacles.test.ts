import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { createSSRApp, h } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { stacks } from '../../support/project.ts'
import { execute, load, migrate, require, tagsIn, tagsOf } from './oracle.ts'

const sfc = (options, above = '') => `<script>\n${above}\nexport default { ${options} }\n</script>\n`
const optionsOf = text => execute(text.replace(/<\/?script>\n/g, ''), 3).default
const move = (files, ...flags) =>
  migrate(files, { vue: '^3.5.0', 'vue-meta': '^2.4.0' }, '--from', 'vue-meta', ...flags)
const moved = ({ after }) => Object.keys(after).filter(name => after[name].includes('created()'))
const isListed = ({ findings }) => findings.some(({ ruleId }) => ruleId === 'upgrade-behavior-change')

// vue-meta exports no way to merge two components without Vue 2.
const source = readFileSync(require.resolve('vue-meta'), 'utf8')
const vueMeta = new Function('module', 'require', `${source}; return { merge, generate, defaultOptions }`)({}, require)

function before(files) {
  const { merge, generate, defaultOptions } = vueMeta
  const inputs = Object.values(files).map(text => optionsOf(text).metaInfo)
  return tagsIn(generate(inputs.reduce((all, input) => merge(all, input, defaultOptions), {})).head())
}

/** Each component is rendered inside the one before it. */
async function after(files) {
  const { createHead, renderSSRHead } = load('@unhead/vue/server', 3)
  const head = createHead({ disableDefaults: true })
  const nest = (inner, text) => ({ ...optionsOf(text), render: () => inner && h(inner) })
  await renderToString(createSSRApp(Object.values(files).reduceRight(nest, null)).use(head))
  return tagsOf(renderSSRHead(head))
}

describe('a tag with the id of an outer one', () => {
  const NOINDEX = `meta: [{ vmid: 'x', name: 'robots', content: 'noindex' }]`
  const AUTHOR = `meta: [{ vmid: 'x', name: 'author', content: 'Ann' }]`
  const site = (outer, inner) => ({
    'App.vue': sfc(`metaInfo: { ${outer} }`),
    'Page.vue': sfc(`metaInfo: { ${inner} }`),
  })
  const meta = rest => `meta: [{ vmid: 'x', ${rest} }]`
  const BOTH = ['App.vue', 'Page.vue']

  it.each([
    ['removes it by the id alone', NOINDEX, meta('content: null'), ['App.vue']],
    ['may do so', NOINDEX, meta(`content: Date.now() > 0 ? null : 'all'`), ['App.vue']],
    [
      'removes a script',
      `script: [{ vmid: 'x', src: '/a.js' }]`,
      `script: [{ vmid: 'x', innerHTML: null }]`,
      ['App.vue'],
    ],
    ['is skipped', NOINDEX, meta(`name: 'robots', content: 'all', skip: Date.now() > 0`), []],
    ['has another name', NOINDEX, meta(`name: 'googlebot', content: 'all'`), []],
    ['has another name, and steers nobody', AUTHOR, meta(`name: 'creator', content: 'Bo'`), BOTH],
    [
      'lacks one of its attributes',
      `script: [{ vmid: 'x', src: '/a.js', type: 'module' }]`,
      `script: [{ vmid: 'x', src: '/b.js' }]`,
      BOTH,
    ],
    [
      'follows it in one list',
      `title: 'Tea'`,
      `meta: [{ vmid: 'x', name: 'robots', content: 'all' }, { vmid: 'x', name: 'robots', content: 'noindex' }]`,
      ['App.vue'],
    ],
  ])('is listed where it %s', async (_, outer, inner, expected) => {
    const files = site(outer, inner)
    const result = move(files)
    expect([isListed(result), moved(result)]).toEqual([true, expected])
    const forced = expected === BOTH ? result : move(files, '--unsafe')
    expect(await after(forced.after)).not.toEqual(before(files))
  })

  it.each([
    ['removes it by name', NOINDEX, meta(`name: 'robots', content: null`)],
    ['lets it show through', NOINDEX, meta(`name: 'robots', content: undefined`)],
    ['replaces it', NOINDEX, meta(`name: 'robots', content: 'all'`)],
    ['has it as a property', meta(`name: 'og:type', content: 'a'`), meta(`property: 'og:type', content: 'b'`)],
    ['is in another list', NOINDEX, `script: [{ vmid: 'x', src: '/a.js', skip: Date.now() > 0 }]`],
  ])('is moved where it %s', async (_, outer, inner) => {
    const files = site(outer, inner)
    const result = move(files)
    expect([isListed(result), await after(result.after)]).toEqual([false, before(files)])
  })

  it('is listed where it let the outer one show through, and its id is removed', async () => {
    const files = site(NOINDEX, meta(`name: 'robots', content: undefined`))
    const result = migrate(files, { ...stacks.vue, 'vue-meta': '^2.4.0' }, '--from', 'vue-meta')
    expect([isListed(result), moved(result)]).toEqual([true, BOTH])
    expect(await after(result.after)).not.toEqual(before(files))
  })
})

describe('a template function on a page with no title', () => {
  it.each([
    [`t => t.length ? t + ' | Tea' : 'Tea'`, true],
    ['(t) => `${t}Tea`', true],
    [`function (t) { return t === '' ? 'Tea' : t }`, true],
    [`t => (t ?? 'No') + 'Tea'`, true],
    [`(t?: string) => t + 'Tea'`, true],
    [`t => t ? t + ' | Tea' : t + 'Tea'`, true],
    [`t => t && t !== 'Home' ? t + ' | Tea' : 'Tea'`, false],
    [`t => !t ? 'Tea' : t.trim()`, false],
    [`t => t || 'Tea'`, false],
    [`() => 'Tea'`, false],
  ])('renders the same: %s', async (template, getsDefault) => {
    const text = sfc(`metaInfo: { titleTemplate: ${template} }`)
    const result = move({ 'App.vue': text.replace('<script>', '<script lang="ts">') })
    const output = result.after['App.vue'].replace(' lang="ts"', '')
    expect([result.findings, output.includes(`= ''`) && !output.includes('?:')]).toEqual([[], getsDefault])
    expect(await after([output])).toEqual(before([text]))
  })

  it('keeps its option in place until it is mended, which in a shared file is unsafe', () => {
    const files = {
      'title.js': `export const withName = t => t.trim() + 'Tea'`,
      'App.vue': sfc('metaInfo: { titleTemplate: withName }', `import { withName } from './title'`),
    }
    expect(move(files).changed).toEqual([])
    const result = move(files, '--unsafe')
    expect([moved(result), result.after['title.js']]).toEqual([['App.vue'], expect.stringContaining(`(t = '') =>`)])
  })
})

describe('an option that code reads', () => {
  const OPTION = `metaInfo() { return { title: 'Tea' } }`
  const OTHER = { 'Other.vue': sfc(OPTION) }
  const withMethod = code => ({ 'Page.vue': sfc(`${OPTION}, methods: { read() { ${code} } }`) })
  const readBy = code => ({ 'Page.vue': sfc(OPTION), 'b.js': `import Page from './Page.vue'\n${code}` })

  it.each([
    ['through $options', withMethod('return this.$options.metaInfo.call(this)')],
    ['by destructuring', withMethod('const { metaInfo } = this.$options; return metaInfo')],
    ['through an alias', withMethod('const options = this.$options; return options.metaInfo')],
    ['as the computed value', withMethod('return this.$metaInfo.title')],
    ['in the template', { 'Page.vue': `${sfc(OPTION)}<template><h1>{{ $metaInfo.title }}</h1></template>` }],
    ['on the import', readBy('Page.metaInfo()')],
    ['on a constructor', readBy('Page.options.metaInfo()')],
    ['on an instance', readBy('mount(Page).vm.$options.metaInfo()')],
  ])('stays, and no other does: %s', (_, files) => {
    const result = move({ ...files, ...OTHER })
    expect([isListed(result), moved(result)]).toEqual([true, ['Other.vue']])
  })

  it.each(['vm.$options.metaInfo', 'vm.$route.matched[0].components.default.metaInfo'])(
    'is any option, where the component cannot be told: %s',
    code => expect(moved(move({ ...OTHER, 'track.js': `export const track = vm => send(${code})` }))).toEqual([]),
  )

  it('is not one that only shares a word with the code', () => {
    const code = 'const table = { head: [] }; return [table.head, document.head, this.$options.name]'
    expect(move(withMethod(code))).toMatchObject({ findings: [], changed: [{ file: 'Page.vue' }] })
  })

  it('may be the head of a Nuxt config', () => {
    const files = {
      'nuxt.config.js': `export default { head: { title: 'Tea' } }`,
      'feed.js': `import config from './nuxt.config'\nexport const name = config.head.title`,
    }
    expect(migrate(files, stacks.nuxt2, '--from', 'vue-meta').after).toEqual(files)
  })
})

it('lists a class that the Nuxt config and a component both set', () => {
  const files = {
    'nuxt.config.js': `export default { head: { bodyAttrs: { class: 'light' } } }`,
    'pages/a.vue': sfc(`head: { bodyAttrs: { class: 'dark' } }`),
  }
  expect(isListed(migrate(files, stacks.nuxt2, '--from', 'vue-meta'))).toBe(true)
})

it('lists the modules and plugins of Nuxt 2 that reach for the head of its config', () => {
  const listed = {
    'middleware/title.js': `export default context => { context.app.head.title = 'Tea' }`,
    'modules/chat.js': `export default function () { this.options.head.script.push({ src: '/chat.js' }) }`,
    'plugins/icon.js': `export default ({ app }) => app.head.link.push({ rel: 'icon', href: '/icon.png' })`,
  }
  const others = {
    'api/index.js': `app.head('/health', answer(options.head))`,
    'modules/ported.js': `export default (_, nuxt) => nuxt.options.app.head.script.push({ src: '/chat.js' })`,
    'utils/table.js': `export const headOf = options => options.head`,
  }
  const { findings } = migrate({ ...listed, ...others }, stacks.nuxt2, '--from', 'vue-meta')
  expect(findings.map(({ file }) => file)).toEqual(Object.keys(listed))
})
