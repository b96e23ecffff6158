import { createHead as createVueHead } from '@unhead/vue/server'
import * as server2 from 'unhead-v2/server'
import * as server3 from 'unhead/server'
import { describe, expect, it } from 'vitest'
import { ref } from 'vue'
import { defaultSettings } from '../../src/engine/settings.ts'
import { checkPage } from '../../src/jobs/site/check.ts'
import { openPage } from '../../src/jobs/site/page.ts'
import { findingsIn, ids, script } from '../support/project.ts'

const countIn = async (id, code) => ids(await findingsIn(script(code))).filter(found => found === id).length

function countInPage(id, head, input) {
  const bytes = Buffer.from(`<!doctype html><html><head>${head}</head><body></body></html>`, input?.savedAs)
  const page = openPage({ source: 'a.html', path: 'a.html', bytes, ...input })
  return checkPage(page, defaultSettings).filter(({ ruleId }) => ruleId === id).length
}

describe('`a && b` inside a text', () => {
  it.each([
    'useSeoMeta({ ogUrl: `${site && site.url}/tea` })',
    "useSeoMeta({ ogImage: (cdn && 'https://cdn.example') + '/a.png' })",
    "useSeoMeta({ twitterSite: `${handle && '@tea'}` })",
    "useHead({ link: [{ rel: 'canonical', href: `${site && url}` }] })",
  ])('is not taken for "undefined": %s', async code => expect(await findingsIn(script(code))).toEqual([]))

  it('is still judged by its right side', async () => {
    expect(await countIn('non-absolute-og-url', "useSeoMeta({ ogImage: `${on && '/cards'}/a.png` })")).toBe(1)
  })
})

describe('stringified-value', () => {
  it.each([
    [`useHead({ title: 'Buy ' + name + ' | Shop' })`, 1],
    ["const tea = { name: 'Assam' }\nuseHead({ title: `${tea} | Shop` })", 1],
    ['const useTitle = ({ title }) => useHead({ title: `${title} | Shop` })\nuseTitle({})', 1],
    [`useHead({ title: async () => 'Tea' })`, 1],
    ["const tea = { toString: () => 'Assam' }\nuseHead({ title: `${tea} | Shop` })", 0],
    ['const state = reactive({ name })\nuseHead({ title: `${state.name} | Shop` })', 0],
    ["const useTitle = title => useHead({ title: title ? `${title} | Shop` : 'Shop' })\nuseTitle()", 0],
    ['const late = ref()\nonMounted(() => (late.value = load()))\nuseHead({ title: () => `${late.value} | Shop` })', 0],
    [`const late = (async () => 'Tea')()\nuseHead({ title: await late })`, 0],
    [`useHead({ title: 'undefined | Glossary' })`, 0],
  ])('in source, %s: %i', async (code, count) => {
    expect(await countIn('stringified-value', `const name = ref('Assam')\n${code}`)).toBe(count)
  })

  it.each([
    ['Shop - undefined', 1],
    ['undefined/card.png', 1],
    ['https://tea.exampleundefined', 1],
    ['https://tea.example/tea/undefined', 1],
    ['https://tea.example/undefined-behaviour', 0],
    ['null and undefined', 0],
    [`What '[object Object]' means`, 0],
  ])('in a page, %s: %i', (content, count) => {
    expect(countInPage('stringified-value', `<meta property="og:title" content="${content}">`)).toBe(count)
  })

  it.each([server2, server3])('unhead renders a promise as its name', async ({ createHead, renderSSRHead }) => {
    const head = createHead()
    head.push({ meta: [{ name: 'description', content: Promise.resolve('Tea') }] })
    expect((await renderSSRHead(head)).headTags).toContain('[object Promise]')
  })

  it('a ref in a template literal renders as an object', () => {
    const head = createVueHead()
    head.push({ title: `${ref('Assam')} | Shop` })
    expect(head.render().headTags).toContain('[object Object] | Shop')
  })
})

it.each([
  [`{ '@type': 'JobPosting', title, description, datePosted, hiringOrganization }`, 1],
  [`{ '@type': 'JobPosting', title, description, datePosted, hiringOrganization, jobLocationType }`, 0],
  [`{ '@type': ['MusicEvent'], name, startDate }`, 1],
  [`{ '@type': 'Review', itemReviewed: { '@type': 'Product', name } }`, 0],
  [`{ '@type': 'Product', '@id': '#tea' }`, 0],
  [`{ '@type': 'Product', name, ...(price && { offers: { price } }) }`, 0],
  [`{ '@type': 'BreadcrumbList', itemListElement: [{ position: 1, name }, { position: 2, name }] }`, 1],
  [`{ '@type': 'BreadcrumbList', itemListElement: [{ position: 1, name }, ...rest] }`, 0],
  [`{ name }`, 1],
])('json-ld-missing-property in %s: %i', async (node, count) => {
  const data = `{ '@context': 'https://schema.org', '@graph': [${node}] }`
  const code = `useHead({ script: [{ type: 'application/ld+json', innerHTML: ${data} }] })`
  expect(await countIn('json-ld-missing-property', code)).toBe(count)
})

it.each([
  ['http://127.0.0.1:3000/', {}, 1],
  ['https://shop.local/', {}, 1],
  ['https://shop.local.example/', {}, 0],
  ['http://localhost:3000/', { path: 'http://localhost:3000/' }, 0],
])('non-public-url for %s in %j: %i', (url, input, count) => {
  expect(countInPage('non-public-url', `<link rel="canonical" href="${url}">`, input)).toBe(count)
})

it.each([
  ['utf-8', { contentType: 'text/html; charset=iso-8859-1' }, 1],
  ['utf-8', { savedAs: 'latin1' }, 1],
  ['latin1', { savedAs: 'latin1', contentType: 'text/html; charset=windows-1252' }, 0],
  ['no-such-label', { contentType: 'text/html; charset=UTF8' }, 0],
])('charset-mismatch for %s with %j: %i', (label, input, count) => {
  expect(countInPage('charset-mismatch', `<meta charset="${label}"><title>Thé</title>`, input)).toBe(count)
})

it.each([
  ['const { path } = useRoute()\nuseSeoMeta({ ogUrl: path })', ['non-absolute-og-url']],
  ['const route = useRoute()\nuseSeoMeta({ ogUrl: `https://tea.example/${route.path}` })', ['broken-head-url']],
  ['const route = useRoute()\nuseSeoMeta({ ogUrl: `${site}${route.fullPath}` })', []],
  ['const { path } = useRoute()\nuseSeoMeta({ ogUrl: site ? `${site}${path}` : path })', []],
])("a route's path starts with a slash: %s", async (code, found) => {
  expect(ids(await findingsIn(script(code)))).toEqual(found)
})

it("noscript-ends-head heeds the position that a call's options give", async () => {
  const code = `useHead({ noscript: [{ innerHTML: '<img src="/a.gif">' }] }, { tagPosition: 'bodyClose' })`
  expect(await countIn('noscript-ends-head', code)).toBe(0)
})
