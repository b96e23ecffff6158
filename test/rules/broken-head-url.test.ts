import { describe, expect, it } from 'vitest'
import { findingsIn, script } from '../support/project.ts'

const NUXT = { nuxt: '^4.1.0' }
const own = findings => findings.filter(finding => finding.startsWith('broken-head-url'))
const icon = href => `{ link: [{ rel: 'icon', href: '${href}' }] }`
const nuxt = (href, { app = '', config = '', files = {} } = {}) => ({
  'nuxt.config.ts': `export default defineNuxtConfig({ ${config} app: { ${app} head: ${icon(href)} } })`,
  'public/tea cup.png': 'image',
  ...files,
})

describe('the files of a Nuxt app', () => {
  it.each([
    ['/gone.png'],
    ['/public/tea%20cup.png'],
    ['./src/cup.png'],
    ['@/assets/cup.png'],
    ['/tea%20cup.png', { app: `baseURL: '/shop',` }],
    ['/shop/gone.png', { app: `baseURL: '/shop/',` }],
  ])('reports %s', async (href, setup) => {
    expect(own(await findingsIn(nuxt(href, setup), NUXT))).toEqual([`broken-head-url: '${href}'`])
  })

  it.each([
    ['a query and an escape', '/tea%20cup.png?v=2'],
    ['a base that only a build knows', '/gone.png', { app: 'baseURL: process.env.BASE,' }],
    ['a file of the host, outside the base', '/host.png', { app: `baseURL: '/shop/',` }],
    ['a file that git ignores', '/made.png', { files: { '.gitignore': 'public/made.png' } }],
    ['a catch-all server route', '/a.png', { files: { 'server/routes/[...path].ts': '' } }],
    ['a proxy', '/img/a.png', { config: `routeRules: { '/img/**': { proxy: 'https://a.example/**' } },` }],
    ['a file of a layer', '/a.png', { files: { 'layers/base/public/a.png': 'image' } }],
    ['a layer that is not read', '/a.png', { config: `extends: ['some-theme'],` }],
    ['a folder named public in public', '/public/a.png', { files: { 'public/public/a.png': 'image' } }],
    ['a path of the framework', '/_ipx/w_32/a.png'],
  ])('passes %s', async (_, href, setup) => {
    expect(own(await findingsIn(nuxt(href, setup), NUXT))).toEqual([])
  })
})

it('knows the public folder of Vite, and leaves its index.html to the bundler', async () => {
  const files = {
    ...script(`useHead(${icon('/gone.png')})\nuseHead(${icon('/a.png')})`),
    'index.html': '<link rel="icon" href="@/a.png"><script type="module" src="/src/main.ts"></script>',
    'public/a.png': 'image',
  }
  const findings = await findingsIn(files, { vite: '^7.0.0', '@unhead/vue': '^3.0.0' })
  expect(own(findings)).toEqual([`broken-head-url: '/gone.png'`])
})

it.each([
  [`'https://https://tea.example/a.png'`, 1],
  [`'https://tea.examplehttps://cdn.example/a.png'`, 1],
  [`'https://tea.example/tea.example/a.png'`, 1],
  ['`https://tea.example//${name}`', 1],
  ['`https://tea.example/${name}/a.png`', 0],
  ['`${proxy}https://tea.example/a.png`', 0],
  [`'https://img.example/fetch/https://tea.example/a.png'`, 0],
  [`'https://tea.example/tea.example.png'`, 0],
  [`card.startsWith('http') ? card : 'https://tea.example' + card`, 0],
])('%s is joined wrongly %i times', async (url, count) => {
  const code = `const card = 'https://tea.example/a.png'\nuseSeoMeta({ ogImage: ${url} })`
  expect(own(await findingsIn(script(code)))).toHaveLength(count)
})
