import { describe, expect, it } from 'vitest'
import { findingsIn, sfc, stacks } from '../support/project.ts'

const vue = (code, template) => [
  { 'A.vue': sfc(`import { useHead, useScript, useSeoMeta } from '@unhead/vue'\n${code}`, template) },
]
const ts = (code, stack = stacks.vue) => [{ 'a.ts': code }, stack]
const nuxt = (code, config = '{}') => [
  { 'a.ts': code, 'nuxt.config.ts': `export default defineNuxtConfig(${config})` },
  stacks.nuxt,
]
const options = (body, stack = stacks.vue, others = {}) => [
  { 'A.vue': `<script>export default ${body}</script>`, ...others },
  stack,
]
const core = (code, version = '3.5.0') =>
  ts(`import { createHead } from 'unhead/client'\nimport { defineHeadPlugin } from 'unhead/plugins'\n${code}`, {
    unhead: version,
  })
const app = (main, input, stack = stacks.vue) => [{ 'main.ts': main, 'a.ts': `useHead(${input})` }, stack]

const SET = `useHead({ title: 'Tea' })`
const LATE = `export async function useSeo() { await load(); ${SET} }`
const CREATE = `import { createHead } from '@unhead/vue/client'\n`
const PARAMS = `{ titleTemplate: '%s %separator Shop' }`
const ALIAS = `{ script: [{ src: '/a.js', tagPriority: 'after:script:b' }] }`

const CASES = {
  'lost-head-context': {
    hits: {
      'after await in a composable': ts(LATE),
      'an await in its own input': vue(`onMounted(async () => { useHead({ title: await load() }) })`),
      watchEffect: vue(`watchEffect(() => { ${SET} })`),
      'a timer, through a function': vue(`function set() { ${SET} }\nsetTimeout(set, 1)`),
      'a click handler': vue(`function open() { useScript('/chat.js') }`, '<button @click="open" />'),
      then: vue(`load().then(() => { ${SET} })`),
      onclick: vue(`button.onclick = () => ${SET}`),
      'an Options API watcher': options(`{ watch: { a: { handler() { ${SET} } } } }`),
      'a wrapper of another file': [
        {
          'a.ts': `import { set } from './seo'\nexport async function useSeo() { await load(); set() }`,
          'seo.ts': `export const set = () => ${SET}`,
        },
      ],
      'a Nuxt composable': nuxt(LATE),
      'setup on unhead 1': ts(`export default { async setup() { await load(); ${SET} } }`, stacks.vueOnV1),
    },
    misses: {
      'top-level await': vue(`await load()\n${SET}`),
      'before the await': ts(`export async function useSeo() { ${SET}; await load() }`),
      'an await in a branch that returns': ts(
        `export async function useSeo() { if (gone) { await leave(); return } ${SET} }`,
      ),
      'an await in the other branch': ts(`export async function useSeo() { if (gone) await leave(); else ${SET} }`),
      'an await in an inner function': ts(
        `export async function useSeo() { const load = async () => { await a() }; ${SET} }`,
      ),
      'a wrapper that has the instance': [
        {
          'a.ts': `import { set } from './seo'\nsetTimeout(() => set())`,
          'seo.ts': `export const set = () => useHead({ title: 'Tea' }, { head })`,
        },
      ],
      'a method that a hook calls': options(`{ created() { this.set() }, methods: { set() { ${SET} } } }`),
      onMounted: vue(`onMounted(() => { ${SET} })`),
      'an explicit instance': vue(`watch(a, () => { useHead({ title: 'Tea' }, { head }) })`),
      'options that may hold it': vue(`watch(a, () => { useHead({ title: 'Tea' }, options) })`),
      runWithContext: ts(`export async function useSeo() { await load(); app.runWithContext(() => { ${SET} }) }`),
      'a function of the same name as watch': vue(`import { watch } from './mine'\nwatch(() => { ${SET} })`),
      'a Nuxt plugin': nuxt(`export default defineNuxtPlugin(async () => { await load(); ${SET} })`),
      'a watcher in Nuxt': nuxt(`watch(a, () => { ${SET} })`),
      'a handler in Nuxt': nuxt(`export async function save() { await store(); ${SET} }`),
      'Nuxt with asyncContext': nuxt(LATE, '{ experimental: { asyncContext: true } }'),
      'Nuxt without a server': nuxt(LATE, '{ ssr: false }'),
      React: ts(`import { useHead } from '@unhead/react'\n${LATE}`, stacks.react),
      'a router guard on unhead 1': ts(`router.afterEach(async () => { await load(); ${SET} })`, stacks.vueOnV1),
    },
  },
  'stale-head-value': {
    hits: {
      'a write in a watcher': vue(
        `const a = ref(first)\nwatch(b, (next) => { a.value = next })\nuseHead({ title: a.value.name })`,
      ),
      'a computed of such a ref': vue(
        'const a = ref(0)\nconst b = computed(() => a.value)\n' +
          'useSeoMeta({ title: `Page ${b.value}` })\nfunction next() { a.value++ }',
        '<p @click="next" />',
      ),
      'an exported writer': ts(
        `const a = ref('')\nuseHead({ title: unref(a) })\nexport function set(next) { a.value = next }`,
      ),
      'a read through a constant': vue(
        `const a = ref('')\nconst title = a.value\nuseHead({ title })\nonMounted(() => { a.value = 1 })`,
      ),
      'v-model': vue(`const a = ref(first)\nuseHead({ title: a.value })`, '<input v-model="a">'),
      'a load that is not awaited': vue(
        `const a = ref()\nasync function load() { a.value = await get() }\nload()\nuseHead({ title: a.value })`,
      ),
    },
    misses: {
      'never written': vue(`const a = ref(first)\nuseHead({ title: a.value })`),
      'written before': vue(`const a = ref()\na.value = await get()\nuseHead({ title: a.value })`),
      'an awaited load': vue(
        `const a = ref()\nasync function load() { a.value = await get() }\nawait load()\nuseHead({ title: a.value })`,
      ),
      'an awaited callback': vue(
        `const a = ref()\nawait useAsyncData(async () => { a.value = await get() })\nuseHead({ title: a.value })`,
      ),
      'the ref itself': vue(`const a = ref()\nuseHead({ title: a })\nonMounted(() => { a.value = 1 })`),
      'a computed value': vue(
        `const a = ref()\nuseHead({ title: computed(() => a.value) })\nonMounted(() => { a.value = 1 })`,
      ),
      'a write to one member': vue(
        `const a = ref(post)\nuseHead({ title: a.value.name })\nonMounted(() => { a.value.likes++ })`,
      ),
      'an object with a value key': vue(
        `const a = { value: first }\nuseHead({ title: a.value })\nonMounted(() => { a.value = 1 })`,
      ),
      'a server-only branch': vue(
        `const a = ref()\nif (import.meta.server) useHead({ title: a.value })\nonMounted(() => { a.value = 1 })`,
      ),
    },
  },
  'ignored-head-input': {
    hits: {
      'computed in useSeoMeta': vue(`const seo = computed(() => ({ description: a }))\nuseSeoMeta(seo)`),
      'core without an instance': ts(
        `import { useHead } from 'unhead'\nuseHead({ title: 'Tea' }, { tagPriority: 'low' })`,
        stacks.core,
      ),
      "a prop of unhead's <Head>": [
        { 'a.jsx': `import { Head } from '@unhead/react'\nexport default () => <Head title="Tea" />` },
        stacks.react,
      ],
      'any head() in Nuxt': options(`{ head() { return this.$nuxtI18nHead() } }`, stacks.nuxt),
      'head with no mixin': options(`{ head() { return { title: 'Tea' } } }`),
      'metaInfo with the mixin': options(`{ metaInfo: { title: 'Tea' } }`, stacks.vue, {
        'main.ts': 'app.mixin(VueHeadMixin)',
      }),
      'head in a Nuxt 4 page': options(`defineComponent({ head: { title: 'Tea' } })`, stacks.nuxt),
    },
    misses: {
      'reactive in useSeoMeta': vue(`useSeoMeta(reactive({ description: a }))`),
      'the result of a call': vue(`const seo = () => ({ description: a })\nuseSeoMeta(seo())`),
      'core on unhead 1': ts(`import { useHead } from 'unhead'\n${SET}`, { unhead: '^1.11.0' }),
      'core on an unknown version': ts(`import { useHead } from 'unhead'\n${SET}`, { unhead: 'workspace:*' }),
      'head with the mixin': options(`{ head() { return { title: 'Tea' } } }`, stacks.vue, {
        'main.ts': 'app.mixin(VueHeadMixin)',
      }),
      defineNuxtComponent: options(`defineNuxtComponent({ head: { title: 'Tea' } })`, stacks.nuxt),
      'an option of another meaning': options(`{ head: { size: 2 }, computed: { head() { return { title: 'a' } } } }`),
      'Nuxt 2': [{ 'nuxt.config.js': `export default { head: { title: 'Tea' } }` }, stacks.nuxt2],
      'a call inside Helmet': [
        {
          'a.jsx':
            `import { Helmet } from 'react-helmet'\nconst tags = () => <title>Tea</title>\n` +
            `export default () => <Helmet>{tags()}</Helmet>`,
        },
        stacks.helmet,
      ],
    },
  },
  'unserializable-config': {
    hits: {
      'a method': nuxt('', `{ app: { head: { titleTemplate(title) { return title } } } }`),
      'a handler': nuxt('', `{ app: { head: { script: [{ src: '/a.js', onload: () => start() }] } } }`),
    },
    misses: {
      'a function that is called': nuxt(
        '',
        `{ app: { head: { link: ['a'].map(name => ({ rel: 'icon', href: name })) } } }`,
      ),
      'a function elsewhere': nuxt(
        '',
        `{ hooks: { ready() {} }, app: { head: { charset: 'utf-8', viewport: 'width=device-width' } } }`,
      ),
      'Nuxt 2': [{ 'nuxt.config.js': `export default { head: { titleTemplate: title => title } }` }, stacks.nuxt2],
      useHead: nuxt(`useHead({ titleTemplate: title => title })`),
    },
  },
  'removed-hook': {
    hits: {
      'on an instance': core(`const head = createHead()\nhead.hooks.hook('init', start)`),
      'in a plugin': core(
        `export default defineHeadPlugin(() => ({ key: 'a', hooks: { 'tag:normalise'() {} } }))`,
        '2.1.0',
      ),
    },
    misses: {
      'a version that has it': core(`createHead().hooks.hook('init', start)`, '2.1.0'),
      'a hook that still fires': core(`createHead({ hooks: { 'dom:rendered': done } })`),
      "another object's hooks": core(`nuxt.hooks.hook('init', start)\nsetup({ hooks: { init: start } })`),
    },
  },
  'async-hook': {
    hits: {
      'a named listener': core(
        `async function sort() { await a() }\ncreateHead().use({ key: 'a', hooks: { 'tags:afterResolve': sort } })`,
      ),
    },
    misses: {
      'unhead 2': core(`createHead({ hooks: { 'tags:resolve': async () => { await a() } } })`, '2.1.0'),
      'a hook that changes nothing': core(`createHead({ hooks: { 'ssr:rendered': async () => { await a() } } })`),
      'a listener from elsewhere': core(`createHead({ hooks: { 'tags:resolve': sort } })`),
    },
  },
  'direct-head-write': {
    hits: { 'through window': ts(`window.document.title = 'Tea'`) },
    misses: {
      'a read': ts(`const title = document.title`),
      'a variable of that name': ts(`export function rename(document) { document.title = 'Tea' }`),
      'no head library': ts(`document.title = 'Tea'`, { vue: '^3.5.0' }),
    },
  },
  'missing-template-params-plugin': {
    hits: {
      'other plugins only': app(
        `${CREATE}import { PromisesPlugin } from '@unhead/vue/plugins'\ncreateHead({ plugins: [PromisesPlugin] })`,
        PARAMS,
      ),
    },
    misses: {
      'plugins that are not known': app(`${CREATE}createHead({ plugins })`, PARAMS),
      'a plugin added later': app(`${CREATE}createHead().use(TemplateParamsPlugin)`, PARAMS),
      'no createHead of its own': app('', PARAMS),
      'percent signs': app(
        `${CREATE}createHead()`,
        `{ title: '100%organic', titleTemplate: '%s', ` +
          `link: [{ rel: 'canonical', href: 'https://tea.example/th%C3%A9' }] }`,
      ),
    },
  },
  'missing-alias-sorting-plugin': {
    hits: { 'after:': app(`${CREATE}createHead()`, ALIAS) },
    misses: {
      'an alias': app(`${CREATE}createHead()`, `{ script: [{ src: '/a.js', tagPriority: 'low' }] }`),
      'spread options': app(`${CREATE}createHead({ ...options })`, ALIAS),
    },
  },
}

describe.each(Object.entries(CASES))('%s', (id, { hits, misses }) => {
  const ids = async ([files, stack]) => (await findingsIn(files, stack)).map(finding => finding.split(':')[0])

  it.each(Object.entries(hits))('reports %s', async (_, given) => {
    expect(await ids(given)).toEqual([id])
  })

  it.each(Object.entries(misses))('leaves %s', async (_, given) => {
    expect(await ids(given)).toEqual([])
  })
})
