import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { TemplateParamsPlugin, ValidatePlugin } from 'unhead/plugins'
import { createHead } from 'unhead/server'
import { VALIDATION_RULE_IDS } from 'unhead/validate'
import { expect, it } from 'vitest'
import { LintPlugin } from '../../src/runtime/index.ts'
import { repository } from '../support/project.ts'
import { DESCRIPTION, TITLE } from '../support/site.ts'

const BASE = { title: TITLE, meta: [{ name: 'description', content: DESCRIPTION }] }
const meta = tags => ({
  meta: Object.entries(tags).map(([key, content]) => ({ [key.startsWith('og:') ? 'property' : 'name']: key, content })),
})
const og = tags => meta({ 'og:title': 'Tea', 'og:description': 'Tea', ...tags })
const links = (count, make) => ({ link: Array.from({ length: count }, (_, index) => make(index)) })
const PRELOAD = { rel: 'preload', as: 'script', href: '/a.js' }
const CDN = 'https://cdn.example'

/** What unhead's plugin and ours report on one head, as `severity id`. */
function bothReports(input, base = BASE, rules = {}, plugins = [TemplateParamsPlugin]) {
  const reports = [[], []]
  const head = createHead({
    plugins: [
      ...plugins,
      ...[ValidatePlugin, LintPlugin].map((plugin, index) =>
        plugin({ rules, onReport: found => (reports[index] = found) }),
      ),
    ],
  })
  head.push(base)
  head.push(input)
  head.render()
  return reports.map(found => [...new Set(found.map(({ id, severity }) => `${severity} ${id}`))].sort())
}

const AGREED = [
  ['missing-title', { title: undefined }, { meta: BASE.meta }],
  ['empty-title', { title: ' ' }],
  ['missing-description', {}, { title: TITLE }],
  ['html-in-title', { title: '<em>New</em> teas from Assam' }],
  ['unresolved-template-param', { title: 'Loose leaf tea, %siteName%' }],
  ['og-missing-title', meta({ 'og:description': 'Tea' })],
  ['og-missing-description', meta({ 'og:title': 'Tea' })],
  ['og-image-missing-dimensions', og({ 'og:image': `${CDN}/a.png` })],
  ['non-absolute-og-url', og({ 'og:url': '/a' })],
  ['non-absolute-canonical', { link: [{ rel: 'canonical', href: '/a' }] }],
  ['canonical-og-url-mismatch', { ...og({ 'og:url': `${CDN}/a` }), link: [{ rel: 'canonical', href: `${CDN}/b` }] }],
  ['empty-meta-content', meta({ author: '' })],
  ['possible-typo', og({ 'og:tpye': 'website' })],
  ['robots-conflict', meta({ robots: 'index, noindex' })],
  ['viewport-user-scalable', meta({ viewport: 'width=device-width, user-scalable=no' })],
  ['twitter-handle-missing-at', meta({ 'twitter:site': 'tea' }), BASE, { 'deprecated-twitter-meta': 'off' }],
  ['preload-missing-as', { link: [{ rel: 'preload', href: '/a' }] }],
  ['preload-font-crossorigin', { link: [{ rel: 'preload', as: 'font', href: '/a.woff2' }] }],
  ['script-src-with-content', { script: [{ src: '/a.js', async: true, innerHTML: 'a()' }] }],
  ['defer-on-module-script', { script: [{ src: '/a.js', type: 'module', defer: true }] }],
  ['deprecated-prop-children', { script: [{ children: 'a()' }] }],
  ['deprecated-prop-hid-vmid', { link: [{ hid: 'icon', rel: 'icon', href: '/a.png' }] }],
  ['deprecated-prop-body', { script: [{ src: '/a.js', async: true, body: true }] }],
  ['numeric-tag-priority', { link: [{ ...PRELOAD, tagPriority: 50 }] }],
  ['invalid-input-shape', { htmlAttrs: { meta: [{ name: 'a', content: 'b' }] } }],
  ['render-blocking-script', { script: [{ src: '/a.js' }] }],
  ['too-many-preloads', links(7, index => ({ ...PRELOAD, href: `/${index}.js` }))],
  ['too-many-preconnects', links(5, index => ({ rel: 'preconnect', href: `https://${index}.example` }))],
  ['too-many-prefetches', links(51, index => ({ rel: 'prefetch', href: `/${index}.js` }))],
  ['too-many-fetchpriority-high', links(3, index => ({ ...PRELOAD, href: `/${index}.js`, fetchpriority: 'high' }))],
  ['duplicate-resource-hint', links(2, index => ({ ...PRELOAD, key: `k${index}` }))],
  [
    'redundant-dns-prefetch',
    {
      link: [
        { rel: 'preconnect', href: CDN },
        { rel: 'dns-prefetch', href: CDN },
      ],
    },
  ],
  ['prefetch-preload-conflict', { link: [PRELOAD, { rel: 'prefetch', href: '/a.js' }] }],
  ['preload-not-modulepreload', { link: [PRELOAD], script: [{ type: 'module', src: '/a.js' }] }],
  [
    'preconnect-missing-crossorigin',
    {
      link: [
        { rel: 'preconnect', href: CDN },
        { rel: 'preload', as: 'font', href: `${CDN}/a.woff2`, crossorigin: '' },
      ],
    },
  ],
  ['inline-script-size', { script: [{ id: 'a', innerHTML: 'a'.repeat(2049) }] }],
  ['inline-style-size', { style: [{ id: 'a', innerHTML: 'a'.repeat(14 * 1024 + 1) }] }],
  [
    'large-inline-content-without-key',
    { style: [{ innerHTML: 'a'.repeat(40_000) }] },
    BASE,
    { 'inline-style-size': 'off' },
  ],
  ['charset-not-early', links(3, index => ({ ...PRELOAD, href: `/${index}.js`, tagPriority: -99 }))],
  ['meta-beyond-1mb', {}, BASE, { 'meta-beyond-1mb': ['warn', { maxBytes: 200 }] }],
]

it.each(AGREED)('agrees with ValidatePlugin on %s', (id, ...args) => {
  const [theirs, ours] = bothReports(...args)
  expect(ours).toEqual(theirs)
  expect(ours.map(report => report.split(' ')[1])).toContain(id)
})

// The rule, who reports it, and the head.
const INTENDED = [
  ['deprecated-twitter-meta', 'unhead', meta({ 'twitter:card': 'summary' })],
  ['html-in-title', 'unhead', { title: 'Home > Docs > Brewing' }],
  ['possible-typo', 'unhead', meta({ 'twitter:label3': 'Price' }), BASE, { 'deprecated-twitter-meta': 'off' }],
  ['canonical-og-url-mismatch', 'unhead', { ...og({ 'og:url': CDN }), link: [{ rel: 'canonical', href: `${CDN}/` }] }],
  ['render-blocking-script', 'unhead', { script: [{ src: '/a.js', nomodule: true }] }],
  [
    'duplicate-resource-hint',
    'unhead',
    links(2, index => ({ ...PRELOAD, key: `k${index}`, media: `(min-width: ${index}px)` })),
  ],
  ['missing-description', 'unhead', meta({ robots: 'none' }), { title: TITLE }],
  [
    'twitter-handle-missing-at',
    'unhead',
    meta({ 'twitter:site': 'https://x.example/tea' }),
    BASE,
    { 'deprecated-twitter-meta': 'off' },
  ],
  ['invalid-input-shape', 'unhead', { meta: { name: 'author', content: 'Tea' } }],
  ['missing-template-params-plugin', 'unhead', { templateParams: { a: 'b' } }, BASE, {}, []],
  ['missing-alias-sorting-plugin', 'unhead', { link: [{ ...PRELOAD, tagPriority: 'before:script:a' }] }],
  ['missing-description', 'ours', meta({ description: null }), BASE, { 'empty-meta-content': 'off' }],
  ['empty-meta-content', 'unhead', meta({ author: null })],
  ['unresolved-template-param', 'ours', { title: 'Loose leaf tea, %siteName' }],
  [
    'redundant-dns-prefetch',
    'ours',
    {
      link: [
        { rel: 'preconnect', href: CDN },
        { rel: 'dns-prefetch', href: '//cdn.example' },
      ],
    },
  ],
  ['preload-async-defer-conflict', 'ours', { link: [PRELOAD], script: [{ src: '/a.js', async: true }] }],
  ['preload-fetchpriority-conflict', 'ours', { link: [{ ...PRELOAD, as: 'style', fetchpriority: 'low' }] }],
  ['title-length', 'ours', { title: 'Tea' }],
]

const documented = () => readFileSync(join(repository, 'docs/runtime.md'), 'utf8').split('## Differences')[1]

it.each(INTENDED)('differs on %s, which only %s reports, as the docs say', (id, reporter, ...args) => {
  const reported = bothReports(...args).map(reports => reports.map(report => report.split(' ')[1]))
  expect(reported).toEqual(reporter === 'unhead' ? [[id], []] : [[], [id]])
  expect(documented()).toContain(`\`${id}\``)
})

it('accounts for every rule of unhead', () => {
  const agreed = AGREED.map(([id]) => id)
  expect(VALIDATION_RULE_IDS.filter(id => !agreed.includes(id) && !documented().includes(`\`${id}\``))).toEqual([])
})
