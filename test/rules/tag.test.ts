import { useHeadSafe } from 'unhead'
import { createHead } from 'unhead/server'
import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, project, read, run, script, stacks } from '../support/project.ts'

const meta = attributes => `useHead({ link: [], meta: [{ ${attributes} }] })`
const link = attributes => `useHead({ link: [{ ${attributes} }] })`

const CASES = {
  'robots-conflict': {
    hits: [
      `useSeoMeta({ robots: 'INDEX,NOINDEX' })`,
      `useSeoMeta({ robots: 'none, follow' })`,
      `useSeoMeta({ robots: live ? 'index' : 'follow nofollow' })`,
      meta(`name: 'googlebot', content: 'all, noindex'`),
    ],
    misses: [
      `useSeoMeta({ robots: 'index, noimageindex' })`,
      `useSeoMeta({ robots: live ? 'index' : 'noindex' })`,
      `useSeoMeta({ robots: { index: live, noindex: !live } })`,
      `useSeoMeta({ robots: 'follow, max-image-preview:none' })`,
      meta(`name: 'keywords', content: 'index, noindex'`),
    ],
  },
  'script-src-with-content': {
    hits: [
      `useHead({ script: [{ src: '/a.js', textContent: 'a()' }] })`,
      'useHead({ script: [{ src: `/${name}.js`, innerHTML: `a(${id})` }] })',
    ],
    misses: [
      `useHead({ script: [{ src: url, innerHTML: code }] })`,
      `useHead({ script: [{ src: '/a.js', innerHTML: ' ' }] })`,
      `useHead({ script: [{ src: '/a.js', innerHTML: '{ "lang": "en" }' }] })`,
    ],
  },
  'html-in-title': {
    hits: [
      `useSeoMeta({ title: 'Tea<br>Shop' })`,
      'useHead({ title: `<b>${name}</b>` })',
      `useHead({ titleTemplate: '%s <i>Shop</i>' })`,
    ],
    misses: [
      `useHead({ title: 'a < b > c' })`,
      `useHead({ title: 'Array<string>' })`,
      `useHead({ title: 'I <3 tea' })`,
      `useHead({ title: 'The <title> element' })`,
    ],
  },
  'possible-typo': {
    hits: [
      meta(`name: 'viewprot', content: 'a'`),
      meta(`name: 'twiter:card', content: 'a'`),
      meta(`property: 'og:sitename', content: 'a'`),
      `useSeoMeta({ ogtitle: 'a' })`,
      `useSeoMeta({ titel: 'a' })`,
    ],
    misses: [
      ...[
        'twitter:label1',
        'twitter:data3',
        'twitter:image:src',
        'msvalidate.01',
        'routing',
        'prescription',
        'Description',
        'dc:title',
        'csrf-token',
      ].map(name => meta(`name: '${name}', content: 'https://tea.example/'`)),
      ...['og:updated_time', 'vk:image', 'product:price:amount', 'books:author'].map(name =>
        meta(`property: '${name}', content: 'a'`),
      ),
      `useSeoMeta({ keywords: 'a', twitterUrl: 'a', twitterLabel3: 'a', pinterest: 'a' })`,
    ],
  },
  'non-absolute-og-url': {
    hits: [
      `useSeoMeta({ twitterImage: 'card.png' })`,
      `useSeoMeta({ ogImage: [{ url: '//cdn.example/a.png' }] })`,
      `useSeoMeta({ ogUrl: '/tea/' + id })`,
    ],
    misses: [
      `useSeoMeta({ ogImage: 'HTTPS://tea.example/a.png', ogImageAlt: '/a' })`,
      'useSeoMeta({ ogUrl: `http${s}://tea.example` })',
      `import card from './card.png'\nuseSeoMeta({ ogImage: card })`,
    ],
  },
  'twitter-handle-missing-at': {
    hits: [`useSeoMeta({ twitterCreator: 'tea_shop' })`, `useSeoMeta({ twitterSite: 'Tea Shop' })`],
    misses: [
      `useSeoMeta({ twitterSite: 'https://x.com/tea' })`,
      `useSeoMeta({ twitterSite: handle })`,
      `useSeoMeta({ twitterSiteId: 'abc' })`,
    ],
  },
  'viewport-user-scalable': {
    hits: [
      `useSeoMeta({ viewport: { userScalable: 'no' } })`,
      `useSeoMeta({ viewport: 'maximum-scale = 1.5; user-scalable=0' })`,
    ],
    misses: [
      `useSeoMeta({ viewport: 'maximum-scale=2, user-scalable=yes' })`,
      'useSeoMeta({ viewport: `maximum-scale=1${digit}` })',
    ],
  },
  'invalid-hreflang': {
    hits: ['en-UK', 'jp', 'english', 'es-419', 'deu'].map(code =>
      link(`rel: 'alternate', hreflang: '${code}', href: 'https://tea.example/'`),
    ),
    misses: [
      ...['x-default', 'es-MX', 'fil', 'pt-br', 'sr-Latn'].map(code =>
        link(`rel: 'alternate', hreflang: '${code}', href: 'https://tea.example/'`),
      ),
      link(`rel: 'alternate', type: 'application/rss+xml', hreflang: 'en', href: '/feed'`),
    ],
  },
  'ignored-canonical': {
    hits: [`hreflang: 'en'`, `lang: 'en'`, `media: 'print'`, `type: 'text/html'`].map(attribute =>
      link(`rel: 'canonical', ${attribute}, href: 'https://tea.example/'`),
    ),
    misses: [`hreflang: undefined`, `hreflang: link.hreflang`, `id: 'canonical'`].map(attribute =>
      link(`rel: 'canonical', ${attribute}, href: 'https://tea.example/'`),
    ),
  },
  'invalid-input-shape': {
    hits: [
      `useHead({ title: ['a', 'b'] })`,
      `useHead({ title: { text: 'Tea' } })`,
      `useHead({ htmlAttrs: [{ lang: 'en' }] })`,
      `useHead({ bodyAttrs: { data: { a: 1 } } })`,
      `useHead({ link: [{}] })`,
      `useSeoMeta({ description: { text } })`,
      `useHead({ charset: 'utf-8' })`,
      `useHead('Tea')`,
      `useHead({ link: ['/a.css'] })`,
      `useHead({ bodyAttrs: 'dark' })`,
      `useSeoMeta({ canonical: url })`,
      meta(`httpEquiv: 'refresh', content: '5'`),
      meta(`name: 'author', content: { name: 'Tea' }`),
    ],
    misses: [
      `useHead({ htmlAttrs: { title: 'a', style: { color: 'red' } } })`,
      `useHead({ link: [beta ? { rel: 'icon', href: '/a' } : {}, null] })`,
      `useHead({ title: { textContent: 'Tea', tagPriority: 'high' } })`,
      meta(`name: 'author', content: null`),
      `useSeoMeta({ themeColor: [{ media: 'print', content: 'red' }] })`,
    ],
  },
  'invalid-json-ld': {
    hits: [`useHead({ script: [{ type: 'application/ld+json', textContent: "{ name: 'Tea' }" }] })`],
    misses: [
      'useHead({ script: [{ type: "application/ld+json", innerHTML: `{ "price": ${price} }` }] })',
      `useHead({ script: [{ type: 'application/ld+json', innerHTML: JSON.stringify(data) }] })`,
    ],
  },
  'empty-meta-content': {
    hits: [`useSeoMeta({ ogTitle: ' ' })`, `const text = ''\nuseSeoMeta({ description: () => text })`],
    misses: [
      `useSeoMeta({ description: text || '' })`,
      `useSeoMeta({ description: '', ...rest })`,
      `useSeoMeta({ robots: { index: false } })`,
    ],
  },
}

describe.each(Object.entries(CASES))('%s', (id, { hits, misses }) => {
  it.each(hits)('reports %s', async code => {
    expect((await findingsIn(script(code))).map(finding => finding.split(':')[0])).toEqual([id])
  })

  it.each(misses)('leaves %s', async code => {
    expect(await findingsIn(script(code))).toEqual([])
  })
})

describe('relative URLs that the project resolves', () => {
  const page = { 'a.ts': `useSeoMeta({ ogImage: '/card.png' })` }

  it('is quiet with CanonicalPlugin or Nuxt SEO, and only then', async () => {
    expect(await findingsIn({ ...page, 'main.ts': `head.use(CanonicalPlugin({ canonicalHost }))` })).toEqual([])
    expect(
      await findingsIn(
        { ...page, 'nuxt.config.ts': `export default defineNuxtConfig({ modules: ['@nuxtjs/seo'] })` },
        stacks.nuxt,
      ),
    ).toEqual([])
    expect(await findingsIn(page, stacks.nuxt)).toEqual([`non-absolute-og-url: '/card.png'`])
  })
})

describe('fixes that depend on the input around them', () => {
  const fixesIn = async code => (await audit({ cwd: project(script(code)) })).findings.map(({ fix }) => fix)

  it('corrects a typo without asking only if nothing else may mean the same name', async () => {
    expect(await fixesIn(`useSeoMeta({ descripton: 'a', ogTitel: 'b' })`)).toEqual(['safe', 'safe'])
    expect(await fixesIn(`useSeoMeta({ descripton: 'a', descriptoin: 'b' })`)).toEqual(['unsafe', 'unsafe'])
    expect(await fixesIn(`useSeoMeta({ ...rest, ogTitel: 'b' })`)).toEqual(['unsafe'])
  })

  it('renames children in useHeadSafe only to what renders there', async () => {
    const root = project(
      {
        'a.js': (
          `useHeadSafe(head, { script: [{ type: 'application/ld+json', children: '{"a":1}' }, ` +
          `{ children: 'go()' }] })`
        ).replace(/^/, `import { useHeadSafe } from 'unhead'\n`),
      },
      stacks.core,
    )
    expect(run(root, ['audit', '--fix']).status).toBe(1)
    const head = createHead({ disableDefaults: true })
    new Function('useHeadSafe', 'head', read(root, 'a.js').split('\n')[1])(useHeadSafe, head)
    expect(head.render().headTags).toBe('<script type="application/ld+json">{"a":1}</script>')
  })
})
