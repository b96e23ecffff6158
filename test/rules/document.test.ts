import { describe, expect, it } from 'vitest'
import { checkDocument } from '../../src/engine/document.ts'
import { defaultSettings } from '../../src/engine/settings.ts'
import { implied } from '../../src/model/types/tag.ts'
import { known } from '../../src/model/types/value.ts'
import { readHtml } from '../../src/read/html/read.ts'
import { DESCRIPTION, meta, page, TITLE } from '../support/site.ts'

const check = document => checkDocument(document, { settings: defaultSettings })
const found = text =>
  check(readHtml('a', text)).map(({ rule, span }) => `${rule.id}: ${text.slice(span.start, span.end).slice(0, 60)}`)
const ids = text => check(readHtml('a', text)).map(({ rule }) => rule.id)

const OG = meta({ 'og:title': 'Tea', 'og:description': 'Tea' })
const canonical = (href, ogUrl) => page(`${OG}<link rel="canonical" href="${href}">${meta({ 'og:url': ogUrl })}`)
const image = (url, width = 1200) =>
  page(OG + meta({ 'og:image': url, 'og:image:width': width, 'og:image:height': 630 }))
const titled = title => page().replace(TITLE, title)
const undescribed = extra => page(extra).replace(/<meta name="description".*/, '')

describe('in HTML', () => {
  it.each([
    [
      page('<div></div><link rel="canonical" href="https://tea.example/">'),
      ['invalid-head-element: <div>', 'tag-outside-head: <link rel="canonical" href="https://tea.example/">'],
    ],
    [page('Oops'), ['invalid-head-element: Oops']],
    [page('&nbsp;'), ['invalid-head-element: &nbsp;']],
    [page('</br>'), ['invalid-head-element: </br>']],
    [page('<iframe src="/a"></iframe>').replace('</head>', ''), ['invalid-head-element: <iframe src="/a">']],
    [page('', '<title>Cup</title>'), ['duplicate-tag: <title>Cup</title>', 'tag-outside-head: <title>Cup</title>']],
    [page('', '<script type="application/ld+json">{a}</script>'), ['invalid-json-ld: {a}']],
    [
      page(meta({ robots: 'noindex' }) + meta({ ROBOTS: 'index' })),
      ['robots-conflict: <meta name="ROBOTS" content="index">'],
    ],
    [
      page('<meta http-equiv="content-type" content="text/html; charset=latin1">'),
      ['duplicate-tag: <meta http-equiv="content-type" content="text/html; charset='],
    ],
    [page('<script src="/a.js" hid="a" async></script>'), ['deprecated-prop-hid-vmid: hid="a"']],
    [
      page().replace('<meta charset', `<!--${'é'.repeat(500)}--><meta charset`),
      ['charset-not-early: <meta charset="utf-8">'],
    ],
    [page().replace('lang="en"', 'lang=""'), ['missing-lang: <html lang="">']],
    [titled('%VITE_APP_TITLE%'), ['unresolved-template-param: <title>%VITE_APP_TITLE%</title>']],
    [titled(''), ['empty-title: <title></title>']],
    [undescribed(meta({ robots: 'max-image-preview: none' })), ['missing-description: <head>']],
    [image('https://tea.example/a.png', 199), ['og-image-unusable: <meta property="og:image:width" content="199">']],
    [
      canonical('https://tea.example/a/', 'https://tea.example/a'),
      ['canonical-og-url-mismatch: <meta property="og:url" content="https://tea.example/a">'],
    ],
    [canonical('/a', 'https://tea.example/a'), ['non-absolute-canonical: href="/a"']],
  ])('reports case %#, and nothing else', (text, expected) => {
    expect(found(text)).toEqual(expected)
  })

  it.each([
    ['no </head> and no <body>, as HTML allows', page().replace('</head><body>', '')],
    ['a pixel in <noscript>', page('<noscript><img src="/p.gif"></noscript>')],
    ['a tag between </head> and <body>', page().replace('<body>', `${OG}<body>`)],
    [
      'tags in a comment, a template and a script',
      page('<!-- <title>a</title> --><template><title>b</title></template><script>"<title>"</script>'),
    ],
    [
      'microdata and RDFa in the body',
      page(
        '',
        '<meta itemprop="description" content="a">' +
          '<meta property="name" content="a"><link rel="stylesheet" href="/a.css">',
      ),
    ],
    ['a blocking script at the end of the body', page('', '<script src="/a.js"></script>')],
    [
      'scripts that do not block',
      page(
        '<script src="/a.js" nomodule></script><script src="/b.js" type="text/partytown"></script>' +
          '<script src="/c.js" async=""></script>',
      ),
    ],
    ['one encoding in both spellings', page('<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">')],
    ['a language on an <html> that comes after a script', page().replace('<html', '<script></script><html')],
    ['a description in another language', page(`<meta name="description" lang="de" content="${DESCRIPTION}">`)],
    [
      'one tag for both descriptions',
      undescribed(
        `${meta({ 'og:title': 'Tea' })}<meta name="description" property="og:description" content="${DESCRIPTION}">`,
      ),
    ],
    ['robots "none"', undescribed(meta({ robots: 'none' }))],
    ['one URL, escaped and not', canonical('https://tea.example/th%c3%a9', 'https://TEA.example:443/thé')],
    ['percentages', titled('100%organic tea, now 50% off')],
    ['a title about printf', titled('What %s and %d mean in printf')],
    ['a short title in Japanese', titled('アッサムの紅茶')],
    ['an SVG that a service turns into PNG', image('https://tea.example/a.svg?format=png')],
    [
      'preloads for two media',
      page('<link rel="preload" as="image" href="/a.png" media="print"><link rel="preload" as="image" href="/a.png">'),
    ],
    [
      'many modulepreloads',
      page(Array.from({ length: 20 }, (_, index) => `<link rel="modulepreload" href="/${index}.js">`).join('')),
    ],
    ['both hints in one link', page('<link rel="preconnect dns-prefetch" href="https://cdn.example">')],
  ])('is quiet on %s', (_, text) => {
    expect(found(text)).toEqual([])
  })

  it.each([
    [
      'too-many-preconnects',
      4,
      size =>
        Array.from({ length: size }, (_, index) => `<link rel="preconnect" href="https://${index}.example">`).join(''),
    ],
    [
      'too-many-prefetches',
      50,
      size => Array.from({ length: size }, (_, index) => `<link rel="prefetch" href="/${index}">`).join(''),
    ],
    ['inline-script-size', 1024, size => `<script>${'é'.repeat(size)}</script>`],
    ['inline-style-size', 14 * 1024, size => `<style>${'a'.repeat(size)}</style>`],
  ])('reports %s just past its limit', (id, limit, make) => {
    expect([ids(page(make(limit))), ids(page(make(limit + 1)))]).toEqual([[], [id]])
  })

  it('counts bytes, not characters, against the limits of crawlers', () => {
    const padded = size => ids(page(`<!--${'茶'.repeat(size)}-->${meta({ robots: 'all' })}`))
    expect([padded(100_000), padded(103_000), padded(350_000)]).toEqual([
      [],
      ['head-beyond-crawler-limit'],
      ['head-beyond-crawler-limit', 'meta-beyond-1mb'],
    ])
  })
})

describe('on a route', () => {
  const span = { file: 'a.vue', start: 0, end: 0 }
  const unknown = { kind: 'unknown', span }
  const tag = (name, attributes, rest) => ({
    name,
    span,
    open: false,
    certain: true,
    syntax: 'object',
    ...rest,
    attributes: Object.entries(attributes).map(([key, value]) =>
      implied(key, value?.kind ? value : known(value, span)),
    ),
  })
  const title = tag('title', { textContent: TITLE })
  const description = tag('meta', { name: 'description', content: DESCRIPTION })
  const onRoute = (tags, complete = true) => check({ origin: 'route', tags, complete, span }).map(({ rule }) => rule.id)
  const preloads = rest =>
    Array.from({ length: 7 }, (_, index) => tag('link', { rel: 'preload', as: 'style', href: `/${index}.css` }, rest))

  it('reports what is certain', () => {
    expect(onRoute([])).toEqual(['missing-description', 'missing-title'])
    expect(onRoute([title, tag('meta', { name: 'author', content: unknown })])).toEqual(['missing-description'])
    expect(onRoute([title, description, ...preloads()], false)).toEqual(['too-many-preloads'])
  })

  it.each([
    ['unread input', [], false],
    [
      'conditional tags',
      [
        { ...title, certain: false },
        { ...description, certain: false },
      ],
    ],
    [
      'dynamic values',
      [tag('title', { textContent: unknown }), tag('meta', { name: 'description', content: unknown })],
    ],
    ['a dynamic name', [title, tag('meta', { name: unknown, content: 'a' })]],
    ['an open tag', [title, tag('meta', { content: 'a' }, { open: true })]],
    ['dynamic robots', [title, tag('meta', { name: 'robots', content: unknown })]],
    ['conditional preloads', [title, description, ...preloads({ certain: false })]],
    [
      'a conditional Open Graph tag',
      [
        title,
        description,
        tag('meta', { property: 'og:image', content: 'https://tea.example/a.svg' }, { certain: false }),
      ],
    ],
    [
      'order and placement',
      [
        title,
        description,
        tag('script', { src: '/a.js' }),
        tag('meta', { charset: 'utf-8' }),
        tag('link', { rel: 'canonical', href: '/a', tagPosition: 'bodyClose' }),
      ],
    ],
  ])('is quiet on %s', (_, tags, complete) => {
    expect(onRoute(tags, complete)).toEqual([])
  })
})

it.each([
  ['/assets/builds/meta/3370-25bd.json', []],
  ['/api/meta/teas.json', ['preload-fetchpriority-conflict']],
])("a low preload of %s is reported unless it is Nuxt's own", (href, wanted) => {
  expect(ids(page(`<link rel="preload" as="fetch" fetchpriority="low" crossorigin href="${href}">`))).toEqual(wanted)
})
