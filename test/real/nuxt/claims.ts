const setup = code => `<script setup>\n${code}\n</script>\n<template><p /></template>\n`
const options = code => `<script>\nexport default ${code}\n</script>\n<template><p /></template>\n`
const PAUSE = 'await new Promise(resolve => setTimeout(resolve, 1))'

const fetched = (name, call, value) =>
  setup(`const { data } = ${call.replace('LOAD', `async () => { ${PAUSE}; return '${name}-rendered' }`)}
useSeoMeta({ ogTitle: ${value} })`)
const PREVIEW = 'client-only-preview-tag'

const config = {
  'nuxt.config.ts': `export default defineNuxtConfig({
  compatibilityDate: '2025-07-01',
  head: { meta: [{ name: 'top', content: 'top-level-head' }] },
  app: { head: { title: 'Tea', titleTemplate: title => title + ' function-in-config' } },
})`,
}

const page = (name, source, rule, others = {}) => ({
  name,
  files: { [`app/pages/${name}.vue`]: source, ...others },
  address: `/${name}`,
  marker: `${name}-rendered`,
  rule,
})

/** With a `rule`, Nuxt must not render the marker and audit must report the rule. Without, the reverse. */
export const claims = [
  {
    name: 'head at the top of the config',
    files: config,
    address: '/mixin',
    marker: 'top-level-head',
    rule: 'ignored-head-input',
  },
  {
    name: 'a function in app.head',
    files: config,
    address: '/mixin',
    marker: 'function-in-config',
    rule: 'unserializable-config',
  },
  page('mixin', options(`{ head() { return { title: 'mixin-rendered' } } }`), 'ignored-head-input'),
  page('component', options(`defineNuxtComponent({ head() { return { title: 'component-rendered' } } })`)),
  page('top-await', setup(`${PAUSE}\nuseHead({ title: 'top-await-rendered' })`)),
  page(
    'setup-await',
    options(`{ async setup() { ${PAUSE}; useHead({ title: 'setup-await-rendered' }) } }`),
    'lost-head-context',
  ),
  page(
    'nuxt-setup',
    options(`defineNuxtComponent({ async setup() { ${PAUSE}; useHead({ title: 'nuxt-setup-rendered' }) } })`),
  ),
  page('composable', setup('await useLateSeo()'), 'lost-head-context', {
    'app/composables/late.ts': `export async function useLateSeo() {
      ${PAUSE}
      useHead({ title: 'composable-rendered' })
    }`,
  }),
  page(
    'unawaited',
    setup(`async function load() { ${PAUSE}; useHead({ title: 'unawaited-rendered' }) }
load()
await new Promise(resolve => setTimeout(resolve, 50))`),
    'lost-head-context',
  ),
  page(
    'before-await',
    setup(`async function load() { useHead({ title: 'before-await-rendered' }); ${PAUSE} }\nload()`),
  ),
  page('middleware', setup(`definePageMeta({ middleware: 'seo' })`), undefined, {
    'app/middleware/seo.ts': `export default defineNuxtRouteMiddleware(async () => {
      ${PAUSE}
      useHead({ title: 'middleware-rendered' })
    })`,
  }),
  page('plugin', setup('const unused = 1'), undefined, {
    'app/plugins/seo.ts': `export default defineNuxtPlugin(async () => {
      ${PAUSE}
      useSeoMeta({ author: 'plugin-rendered' })
    })`,
  }),
  page('watcher', setup(`watchEffect(() => { useHead({ title: 'watcher-rendered' }) })`)),
  page('whole-getter', setup(`useSeoMeta(() => ({ description: 'whole-getter-rendered' }))`), 'ignored-head-input'),
  page('mounted', setup(`onMounted(() => useSeoMeta({ ogTitle: 'mounted-rendered' }))`), PREVIEW),
  page('skipped', fetched('skipped', 'await useAsyncData(LOAD, { server: false })', '() => data.value'), PREVIEW),
  page('early', fetched('early', 'useLazyAsyncData(LOAD)', 'data.value'), PREVIEW),
  page('lazy', fetched('lazy', 'useLazyAsyncData(LOAD)', '() => data.value')),
  page('awaited', fetched('awaited', 'await useLazyAsyncData(LOAD)', 'data.value')),
  page(
    'this',
    options(`defineNuxtComponent({ data: () => ({ tea: 'this-rendered' }), head() { return { title: this.tea } } })`),
    'ignored-head-input',
  ),
]
