import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { mayBeEqual } from '../../../src/jobs/compare/fit.ts'
import { GAP } from '../../../src/model/types/value.ts'
import { project, run, sfc, stacks } from '../../support/project.ts'
import { seo } from '../../support/routes.ts'
import { meta } from '../../support/site.ts'
import { compared, html, stub, title, under } from './support.ts'

const nuxt = (pages, config = '') => ({
  'package.json': JSON.stringify({ dependencies: stacks.nuxt }),
  'nuxt.config.ts': `export default defineNuxtConfig({ ${config} app: { head: { htmlAttrs: { lang: 'en' } } } })`,
  ...under('pages', pages),
})
const DEFAULTS = `<meta charset="utf-8">${meta({ viewport: 'width=device-width, initial-scale=1' })}`
const built = tags => html(DEFAULTS + tags)

describe('source against a build', () => {
  it('counts the cells that are the same, that differ and that could not be told', () => {
    const source = nuxt({
      'a.vue': seo(`{ title: 'Assam', description: 'Malty' }`),
      'tea/[id].vue': seo('{ title: `${useRoute().params.id} | Shop`, description: useRoute().query.text }'),
      'gifts/[id].vue': seo(`{ title: 'Gift' }`),
    })
    const { spelt, summary, uncompared, changes } = compared(source, {
      'a.html': built(title('Assam') + meta({ description: 'Strong' })),
      'tea/1.html': built(title('Uji | Shop') + meta({ description: 'Green' })),
      'tea/2.html': built(title('Keemun | Shop')),
      'tea/3.html': built(title('Pu-erh')),
      'docs.html': built(title('Docs')),
    })
    expect(spelt).toEqual(['route-added /docs', 'changed description /a', 'changed title /tea/3'])
    expect(changes[1].place).toMatchObject({ file: 'old/pages/a.vue', line: 2, in: 'before' })
    expect(summary).toMatchObject({ cells: { same: 1, different: 2, untold: 5 }, onlyAfter: 1, byPattern: 3 })
    expect(uncompared).toEqual([
      { reason: expect.stringContaining('No page of the other side fits'), routes: ['/gifts/:id'] },
    ])
  })

  it('qualifies "No change" when a value only fits', () => {
    const source = nuxt({ 'a.vue': seo('{ title: `${useRoute().query.name} | Shop` }') })
    const root = project({ ...under('old', source), 'new/a.html': built(title('Uji | Shop')) })
    expect(run(root, ['compare', 'old', 'new']).stdout).toMatch(/^No change .*, as far as source tells\.\n/)
  })

  it('lets each branch of a condition fit, and no other text', () => {
    const page = sfc(`useSeoMeta({ title: 'Tea', description: 'Leaf' })
if (useRoute().query.sale) useSeoMeta({ title: 'Sale', description: 'Cheap' })`)
    const pages = { 'a.html': ['Tea', 'Leaf'], 'b.html': ['Sale', 'Cheap'], 'c.html': ['Chai', 'Leaf'] }
    const build = Object.entries(pages).map(([name, [text, description]]) => [
      name,
      built(title(text) + meta({ description })),
    ])
    expect(compared(nuxt({ '[id].vue': page }), Object.fromEntries(build)).spelt).toEqual(['changed title /c'])
  })

  it('calls nothing lost that unread code may set, but still sees a noindex', () => {
    const page = input => sfc(`import { useShopSeo } from 'kettle-seo'\nuseShopSeo()\nuseSeoMeta(${input})`)
    const full = built(title('Tea') + meta({ description: 'Leaf', 'og:title': 'Tea' }))
    const source = nuxt({ 'a.vue': page('{}'), 'b.vue': page(`{ robots: 'noindex' }`) })
    expect(compared({ 'a.html': full, 'b.html': full }, source)).toMatchObject({
      spelt: ['gained robots /b noindex'],
      summary: { uncompared: 2 },
    })
  })

  it('lets unread code replace a default of the framework', () => {
    const build = { 'a.html': html(`<meta charset="utf-8">${meta({ viewport: 'width=500' })}`) }
    const unread = sfc(`import { useShopSeo } from 'kettle-seo'\nuseShopSeo()`)
    expect(compared(nuxt({ 'a.vue': unread }), build).spelt).toEqual([])
    expect(compared(nuxt({ 'a.vue': sfc('') }), build).spelt).toEqual(['changed viewport /a'])
  })

  it('holds the build against what crawlers get, and not what a browser adds', () => {
    const source = nuxt({ 'a.vue': seo(`{ description: 'Leaf' }`) }, 'ssr: false,')
    expect(compared(source, { 'a.html': built('') }).spelt).toEqual([])
    expect(compared({ 'a.html': built(meta({ description: 'Leaf' })) }, source).spelt).toEqual([
      'lost description /a loss',
    ])
  })

  it('finds the pages and redirects of the public folder', () => {
    const files = { 'terms.html': html(title('Terms')), _redirects: '/old /a' }
    const build = { 'a.html': built(''), 'terms.html': files['terms.html'], 'old.html': built('') }
    expect(compared(build, { ...nuxt({ 'a.vue': sfc('') }), ...under('public', files) }).spelt).toEqual([
      'redirect-added /old',
    ])
  })

  it('passes over what build tools add, and the redirects that source cannot show', () => {
    const added = `<link rel="manifest" href="/m.json">${meta({ generator: 'Kettle 2' })}`
    const outcome = compared({ 'a.html': built(added), 'old.html': stub('/a') }, nuxt({ 'a.vue': sfc('') }))
    expect(outcome).toMatchObject({ spelt: [], uncompared: [{ routes: ['/old'] }] })
  })
})

it('does not hold a page to the defaults of its app where its view was not read', () => {
  const source = {
    'package.json': JSON.stringify({ dependencies: { 'react-router': '^7.0.0', '@react-router/dev': '^7.0.0' } }),
    'app/root.jsx': `import { Meta } from 'react-router'
export const meta = () => [{ name: 'description', content: 'Shop' }]
export default () => <html lang="en"><head><Meta /></head></html>`,
    'app/routes.js': `import { pages } from 'kettle-pages'\nexport default pages()`,
  }
  const outcome = compared(source, { 'uji.html': html(meta({ description: 'Uji' })) })
  expect(outcome).toMatchObject({ changes: [], summary: { uncompared: 1, cells: { different: 0 } } })
})

it('pairs the routes of two projects in different frameworks', () => {
  const next = {
    'package.json': JSON.stringify({ dependencies: { next: '^16.0.0', react: '^19.0.0' } }),
    'app/layout.jsx': 'export default ({ children }) => <html lang="en"><body>{children}</body></html>',
    'app/tea/[slug]/page.jsx': `export const metadata = { title: 'Tea' }\nexport default () => null`,
  }
  const source = nuxt({ 'tea/[id].vue': seo(`{ title: 'Tea', description: 'Leaf' }`), 'gifts/[id].vue': sfc('') })
  expect(compared(source, next).spelt).toEqual(['route-removed /gifts/:id gone', 'lost description /tea/:id loss'])
})

it('shows the tags that leave the server between two projects', () => {
  const pages = { 'a.vue': seo(`{ description: 'Leaf' }`) }
  expect(compared(nuxt(pages), nuxt(pages, 'ssr: false,')).spelt).toEqual(['browser description /a loss'])
})

it('asks for one app of a monorepo', () => {
  const app = nuxt({ 'a.vue': sfc('') })
  const monorepo = { 'package.json': '{ "workspaces": ["*"] }', ...under('shop', app), ...under('docs', app) }
  expect(compared(monorepo, app)).toMatchObject({ status: 2, stderr: expect.stringContaining('it holds 2 apps') })
})

it('fits an outline to just the texts that a pattern of it matches', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 })
  const agrees = (outline, text) => {
    const matches = new RegExp(`^${outline.replaceAll(GAP, '.*')}$`).test(text)
    expect([mayBeEqual(outline, text), mayBeEqual(text, outline)]).toEqual([matches, matches])
  }
  fc.assert(fc.property(textOf('a', 'b', GAP), textOf('a', 'b'), agrees), { seed: 7, numRuns: 3000 })
})
