import { join } from 'node:path'
import fc from 'fast-check'
import { JSDOM } from 'jsdom'
import { useHead, useSeoMeta } from 'unhead'
import { TemplateParamsPlugin } from 'unhead/plugins'
import { createHead } from 'unhead/server'
import { describe, expect, it } from 'vitest'
import { runRoutes } from '../../../src/jobs/routes/run.ts'
import { project, repository, run, sfc, stacks } from '../../support/project.ts'

const seo = (input, template) => sfc(`useSeoMeta(${input})`, template)
const reportOf = async (files, stack = stacks.nuxt, names = []) =>
  (await runRoutes({ cwd: project(files, stack), names })).report
const table = async (...given) =>
  (await reportOf(...given)).routes.map(({ route, title, titleStatus, description }) => [
    route,
    title ?? titleStatus,
    description,
  ])

describe('Nuxt', () => {
  it('composes the app that is held against real Nuxt', () => {
    const { routes } = JSON.parse(run(join(repository, 'fixtures/nuxt-routes'), ['routes', '--json']).stdout)
    expect(Object.fromEntries(routes.map(({ route, title }) => [route, title]))).toEqual({
      '/': 'Home | Tea Shop',
      '/about': 'About | Tea Shop',
      '/contact': 'Contact | Tea Shop',
      '/journal': 'Journal | Tea Shop',
      '/languages': 'Languages – Europe',
      '/office/orders': 'Orders · Back office',
      '/print': 'Price list | Tea Shop',
      '/shop': 'Shop | Tea Shop',
      '/shop/cart': 'Cart | Tea Shop',
      '/stores': 'Stores | Tea Shop',
      '/tea/:id': 'Tea number … | Tea Shop',
      '/terms': 'Terms of sale',
    })
  })

  it('names routes as the router does, under srcDir', async () => {
    const names = ['[[lang]]/a', 'docs/[...slug]', 'user-[id]', '(shop)/cart.client', 'moved']
    const files = Object.fromEntries(
      names.map(name => [`src/pages/${name}.vue`, sfc(name === 'moved' ? `definePageMeta({ path: '/here' })` : '')]),
    )
    expect(
      (await table({ ...files, 'nuxt.config.ts': `export default defineNuxtConfig({ srcDir: 'src' })` })).map(
        ([route]) => route,
      ),
    ).toEqual(['/:lang?/a', '/cart', '/docs/:slug*', '/here', '/user-:id'])
  })

  it.each(
    Object.entries({
      nothing: [{}, 'missing'],
      'a value from data': [{ 'app.vue': seo(`{ description: post.text }`) }, 'dynamic'],
      'a condition': [{ 'app.vue': sfc(`if (beta) useSeoMeta({ description: 'Tea' })`) }, 'dynamic'],
      'a component under v-if': [
        { 'app.vue': sfc('', '<Seo v-if="beta" />'), 'components/Seo.vue': seo(`{ description: 'Tea' }`) },
        'dynamic',
      ],
      'a browser-only plugin': [
        { 'plugins/a.client.ts': `export default defineNuxtPlugin(() => { useSeoMeta({ description: 'Tea' }) })` },
        'dynamic',
      ],
      'a server-only branch': [{ 'app.vue': sfc(`if (import.meta.server) useSeoMeta({ description: 'Tea' })`) }, 'set'],
      'a global middleware': [
        {
          'middleware/a.global.ts': `export default defineNuxtRouteMiddleware(() => { useSeoMeta({ description: 'Tea' }) })`,
        },
        'set',
      ],
      'a wrapper that is not given one': [
        {
          'app.vue': sfc(`useSeo({})`),
          'utils/a.ts': `export function useSeo({ text }) { if (text) useSeoMeta({ description: text }) }`,
        },
        'missing',
      ],
      'a layout that app.vue does not show': [
        { 'app.vue': sfc('', '<NuxtPage />'), 'layouts/default.vue': seo(`{ description: 'Tea' }`) },
        'missing',
      ],
      'a layout chosen at run time': [
        { 'app.vue': sfc('', '<NuxtLayout :name="name" />'), 'layouts/a.vue': seo(`{ ogTitle: 'Tea' }`) },
        'unknown',
      ],
      'a component chosen at run time': [
        { 'app.vue': sfc('', '<component :is="block" />'), 'components/Seo.vue': seo(`{ description: 'Tea' }`) },
        'unknown',
      ],
      'a component that nothing shows': [{ 'components/Seo.vue': seo(`{ description: 'Tea' }`) }, 'missing'],
      'a component in <ClientOnly>': [
        { 'app.vue': sfc('', '<ClientOnly><Seo /></ClientOnly>'), 'components/Seo.vue': seo(`{ description: 'Tea' }`) },
        'dynamic',
      ],
      'a script in another file': [{ 'app.vue': '<script src="./app.js"></script>' }, 'unknown'],
      'a server plugin': [
        { 'server/plugins/a.ts': `export default app => app.hooks.hook('render:html', html => html.head.push(tag))` },
        'unknown',
      ],
      'an unread input': [{ 'app.vue': seo('data') }, 'unknown'],
      'a file that does not parse': [{ 'app.vue': seo('{') }, 'unknown'],
      'a remote layer': [
        { 'nuxt.config.ts': `export default defineNuxtConfig({ extends: ['github:tea/base'] })` },
        'unknown',
      ],
      'a module that adds tags': [
        { 'nuxt.config.ts': `export default defineNuxtConfig({ modules: [['@nuxtjs/seo', {}]] })` },
        'unknown',
      ],
      'a composable of a package': [
        { 'app.vue': sfc(`import { useShopSeo } from '@tea/kit'\nuseShopSeo()`) },
        'unknown',
      ],
    }),
  )('with %s, the description is told truly', async (_, [files, status]) => {
    const {
      routes: [route],
      findings,
    } = await reportOf({ 'pages/a.vue': seo(`{ title: 'Tea' }`), ...files })
    expect(route.description).toBe(status)
    expect(route.unknownBecause.length > 0).toBe(status === 'unknown')
    expect(findings.some(({ ruleId }) => ruleId === 'missing-description')).toBe(status === 'missing')
  })

  it('does not vouch for a title that unread input may replace', async () => {
    expect(
      await table({
        'app.vue': seo(`{ title: 'Shop' }`),
        'pages/a.vue': sfc('useHead(data.head)'),
        'pages/b.vue': sfc('useHead({ link: links })'),
      }),
    ).toEqual([
      ['/a', 'unknown', 'unknown'],
      ['/b', 'Shop', 'unknown'],
    ])
  })

  it("reports a shared fault once, at its origin, and a page's own fault at the page", async () => {
    const { findings } = await reportOf({
      'app.vue': sfc(
        `useHead({ htmlAttrs: { lang: 'en' }, script: [] })\nuseSeoMeta({ ogTitle: 'Tea', ogDescription: 'Tea', ogImage: 'https://tea.example/a.png' })`,
        '<NuxtPage />',
      ),
      'pages/a.vue': seo(`{ title: 'Black tea from Assam' }`),
      'pages/b.vue': seo(`{ title: 'Green tea from Uji' }`),
      'pages/c.vue': sfc(''),
    })
    expect(findings.map(({ ruleId, file, line, routes }) => [ruleId, file, line, routes.join()])).toEqual([
      ['missing-description', 'app.vue', 1, '/a,/b,/c'],
      ['og-image-missing-dimensions', 'app.vue', 3, '/a,/b,/c'],
      ['missing-title', 'pages/c.vue', 1, '/c'],
    ])
  })
})

it('composes SvelteKit routes from app.html, layouts and the page', async () => {
  const head = tags => `<svelte:head>${tags}</svelte:head>`
  expect(
    await table(
      {
        'src/app.html': '<html lang="%lang%"><head>%sveltekit.head%<meta charset="utf-8"></head><body></body></html>',
        'src/lib/Seo.svelte': `<script>export let name</script>${head('<title>{name} | Shop</title>')}`,
        'src/routes/+layout.svelte': head('<title>Shop</title>'),
        'src/routes/(shop)/+layout.svelte': head('<meta name="description" content="Tea" />'),
        'src/routes/(shop)/[id=number]/+page.svelte': `<script>import Seo from '$lib/Seo.svelte'</script><Seo name="Tea" />`,
        'src/routes/(shop)/print/+page@.svelte': '<p></p>',
      },
      stacks.svelte,
    ),
  ).toEqual([
    ['/:id', 'Tea | Shop', 'set'],
    ['/print', 'Shop', 'missing'],
  ])
})

it('reports a tag that Svelte prints twice, unless one of them is conditional', async () => {
  const link = '<link rel="canonical" href="https://tea.example/" />'
  const { findings } = await reportOf(
    {
      'src/routes/+layout.svelte': `<svelte:head>${link}</svelte:head>`,
      'src/routes/a/+page.svelte': `<svelte:head>${link}</svelte:head>`,
      'src/routes/b/+page.svelte': `<svelte:head>{#if a}${link}{/if}</svelte:head>`,
    },
    stacks.svelte,
  )
  expect(findings.filter(({ ruleId }) => ruleId === 'duplicate-tag').map(({ file }) => file)).toEqual([
    'src/routes/a/+page.svelte',
  ])
})

it('composes a Vite app from index.html, App.vue and the page', async () => {
  expect(
    await table(
      {
        'index.html': '<html><head><title>Shop</title><meta name="description" content="Tea"></head></html>',
        'src/App.vue': sfc('', '<RouterView />'),
        'src/pages/index.vue': sfc(''),
        'src/pages/[id].vue': seo(`{ title: 'Cups', description: text }`),
      },
      { ...stacks.vue, 'unplugin-vue-router': '^0.10.0' },
    ),
  ).toEqual([
    ['/', 'Shop', 'set'],
    ['/:id', 'Cups', 'dynamic'],
  ])
})

describe('the command', () => {
  const files = {
    'app.vue': seo(`{ title: 'Shop' }`),
    'pages/tea/[id].vue': seo(`{ title: 'Tea\\u001b[2J' }`),
    'pages/tea/new.vue': sfc(''),
    'pages/[...all].vue': sfc(''),
  }

  it.each(['/tea/:id', 'tea/[id]', '/tea/7?a=1', 'pages/tea/[id].vue'])(
    'prints the whole head of %s, with what each tag overrode',
    name => {
      const { stdout, status } = run(project(files, stacks.nuxt), ['routes', name])
      expect(stdout).toContain(
        '<title>Tea\\u001b[2J</title>\n    pages/tea/[id].vue:2\n    overrides <title>Shop</title> of app.vue:2',
      )
      expect([status, stdout.includes('/tea/new')]).toEqual([0, false])
    },
  )

  it('says so when there are no routes, or none of that name', () => {
    expect(run(project({ 'a.ts': '' }), ['routes'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No routes found'),
    })
    expect(run(project({ 'pages/about.vue': sfc('') }, stacks.nuxt), ['routes', '/abuot'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "/about"'),
    })
  })
})

it('dedupes and templates as unhead does', async () => {
  const text = fc.constantFrom('A', 'B', 'C %site')
  const options = { requiredKeys: [] }
  const priority = fc.record(
    { tagPriority: fc.constantFrom('critical', 'high', 'low', 50), key: fc.constantFrom('k') },
    options,
  )
  const meta = fc
    .tuple(
      fc.constantFrom({ name: 'description' }, { name: 'author' }, { property: 'og:image' }),
      fc.oneof(text, fc.constantFrom(null, undefined)),
      priority,
    )
    .map(([id, content, rest]) => ({ ...id, content, ...rest }))
  const titles = {
    title: fc.oneof(text, fc.constant(undefined)),
    titleTemplate: fc.constantFrom('%s | Shop', '%s %separator %site', null, 'Fixed'),
  }
  const call = fc.oneof(
    fc.tuple(
      fc.constant('useHead'),
      fc.record(
        {
          ...titles,
          meta: fc.array(meta, { maxLength: 3 }),
          link: text.map(href => [{ rel: 'canonical', href: href[0] }]),
        },
        options,
      ),
    ),
    fc.tuple(
      fc.constant('useSeoMeta'),
      fc.record(
        {
          ...titles,
          description: fc.oneof(text, fc.constantFrom(null, undefined)),
          ogImage: fc.array(text, { minLength: 1, maxLength: 2 }),
        },
        options,
      ),
    ),
  )
  const cases = fc
    .sample(fc.array(call, { minLength: 1, maxLength: 4 }), { seed: 7, numRuns: 300 })
    .map(calls => [['useHead', { templateParams: { site: 'Shop' } }], ...calls])
  const source = input =>
    JSON.stringify(input, (_, value) => (value === undefined ? '<undefined>' : value)).replaceAll(
      '"<undefined>"',
      'undefined',
    )
  const { routes } = await reportOf(
    Object.fromEntries(
      cases.map((calls, index) => [
        `pages/p${index}.vue`,
        sfc(calls.map(([api, input]) => `${api}(${source(input)})`).join('\n')),
      ]),
    ),
  )
  const parser = new new JSDOM().window.DOMParser()

  for (const [index, calls] of cases.entries()) {
    const head = createHead({ disableDefaults: true, plugins: [TemplateParamsPlugin] })
    for (const [api, input] of calls) ({ useHead, useSeoMeta })[api](head, structuredClone(input))
    const rendered = [...parser.parseFromString(head.render().headTags, 'text/html').head.children].map(element =>
      [
        element.localName,
        ...['name', 'property', 'content', 'href'].map(name => element.getAttribute(name)),
        element.textContent.trim(),
      ]
        .filter(Boolean)
        .join(' '),
    )
    const composed = routes
      .find(({ route }) => route === `/p${index}`)
      .tags.filter(tag => tag.through?.name !== 'Nuxt')
      .map(({ tag, attributes: { name, property, content, href, textContent } }) =>
        [tag, name, property, content, href, textContent?.trim()].filter(Boolean).join(' '),
      )
    expect(composed.sort(), source(calls)).toEqual(rendered.sort())
  }
})
