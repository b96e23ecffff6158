import { expect, it } from 'vitest'
import { auditOf } from '../support/framework.ts'
import { findingsIn, sfc, stacks } from '../support/project.ts'
import { table } from '../support/routes.ts'

const stack = { ...stacks.nuxt, '@nuxtjs/i18n': '^10.0.0' }
const config = options => ({
  'nuxt.config.ts': `export default defineNuxtConfig({
    modules: ['@nuxtjs/i18n'],
    i18n: { strategy: 'no_prefix', defaultLocale: 'en', ${options} },
  })`,
})
const titled = title => sfc(`const { t } = useI18n()\nuseHead({ title: () => ${title} })`)
const titles = async files => (await table(files, stack)).map(([, title]) => title)

const messages = {
  shop: { name: 'Tea Shop' },
  'flat.key': 'Flat',
  hello: 'Hello {name}',
  nth: 'Page {0}',
  linked: 'About @:shop.name',
  loud: '@.upper:shop.name',
  cups: 'One cup | {count} cups',
  bar: "Tea {'|'} Shop",
  loop: '@:loop',
  broken: 'Write to a@b.example',
}
const withMessages = {
  ...config(`locales: [{ code: 'en', file: 'en.json' }]`),
  'i18n/locales/en.json': JSON.stringify(messages),
}

it('reports a message at its use, once', () => {
  expect(auditOf('vue-i18n')).toEqual({ findings: { 'src/App.vue': ["html-in-title: t('title')"] }, unread: 0 })
})

it.each([
  [`t('shop.name')`, 'Tea Shop'],
  [`t('flat.key')`, 'Flat'],
  [`t('hello', { name: 'Ada' })`, 'Hello Ada'],
  [`t('hello', { name: user.name })`, 'Hello …'],
  [`t('hello', user)`, 'Hello …'],
  [`t('nth', [2])`, 'Page 2'],
  [`t('linked')`, 'About Tea Shop'],
  [`t('loud')`, 'TEA SHOP'],
  [`t('cups')`, 'One cup'],
  [`t('cups', 3)`, '3 cups'],
  [`t('cups', { count: 3 })`, '3 cups'],
  [`t('cups', amount)`, '…'],
  [`t('bar')`, 'Tea | Shop'],
  [`t('no.such')`, 'no.such'],
  [`t('loop')`, '…'],
  [`t('broken')`, '…'],
  [`t('shop')`, '…'],
  [`t('hello', {}, { locale: 'fr' })`, '…'],
  [`$t('shop.name')`, 'Tea Shop'],
  [`useNuxtApp().$i18n.t('shop.name')`, 'Tea Shop'],
  [`useI18n({ useScope: 'local' }).t('shop.name')`, '…'],
])('renders %s as %s', async (call, title) => {
  expect(await titles({ ...withMessages, 'pages/a.vue': titled(call) })).toEqual([title])
})

it.each([
  ['YAML', `locales: [{ code: 'en', file: 'en.yml' }]`, { 'i18n/locales/en.yml': 'a: Tea' }],
  ['version 8', `langDir: 'lang', locales: [{ code: 'en', file: 'en.json' }]`, { 'lang/en.json': '{"a":"Tea"}' }],
  [
    'the last of several files',
    `locales: [{ code: 'en', files: ['base.json', 'en.ts'] }]`,
    {
      'i18n/locales/base.json': '{"a":"Base"}',
      'i18n/locales/en.ts': `export default defineI18nLocale(async () => ({ a: 'Tea' }))`,
    },
  ],
  [
    'the fallback locale of i18n.config',
    `locales: ['en', 'fr']`,
    {
      'i18n/fr.json': '{"a":"Tea"}',
      'i18n/i18n.config.ts': `import fr from './fr.json'
        export default defineI18nConfig(() => ({ fallbackLocale: 'fr', messages: { en: {}, fr } }))`,
    },
  ],
])('finds a message in %s', async (_, options, files) => {
  expect(await titles({ ...config(options), ...files, 'pages/a.vue': titled(`t('a')`) })).toEqual(['Tea'])
})

it.each([
  ['code adds messages', { 'plugins/more.ts': `i18n.mergeLocaleMessage('en', more)` }],
  ['the file is broken', { 'i18n/locales/en.json': '{' }],
  ['the locales cannot be read', config('locales: findLocales()')],
  ['the page has its own', { 'pages/a.vue': `${titled(`t('a')`)}<i18n>{"en":{"a":"Own"}}</i18n>` }],
])('calls no key missing when %s', async (_, files) => {
  expect(await titles({ ...withMessages, 'pages/a.vue': titled(`t('a')`), ...files })).toEqual(['…'])
})

it('judges no missing key', async () => {
  const page = sfc(`useSeoMeta({ ogImage: $t('card') })`)
  const findings = await findingsIn({ ...withMessages, 'pages/a.vue': page }, stack)
  expect(findings.filter(finding => finding.includes('card'))).toEqual([])
})
