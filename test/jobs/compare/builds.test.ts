import { describe, expect, it } from 'vitest'
import { project, read, run } from '../../support/project.ts'
import { meta } from '../../support/site.ts'
import { canonical, compared, html, outcomeOf, SITE, stub, title, under } from './support.ts'

const TEA = html(title('Tea'))
const named = (names, tagsOf) => Object.fromEntries(names.map(name => [`${name}.html`, html(tagsOf(name))]))
const jsonLd = text => `<script type="application/ld+json">${text}</script>`

describe('two builds are the same', () => {
  it('whatever their files are called', () => {
    const before = { 'index.html': TEA, 'a.html': TEA, 'b/index.htm': TEA, 'thé.html': TEA, '404.html': TEA }
    const after = { 'index.html': TEA, 'a/index.html': TEA, 'b.html': TEA, ['thé/index.html'.normalize('NFD')]: TEA }
    expect(compared(before, after)).toMatchObject({
      status: 0,
      changes: [],
      summary: { routes: 4, cells: { same: 4, different: 0, untold: 0 } },
    })
  })

  it('whatever their markup, their order and their own assets', () => {
    const before = html(`<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">
<title>Tea &amp; cake</title>${canonical(SITE)}<link rel="shortcut icon" href="/leaf.png">
<meta name="viewport" content="width=device-width, initial-scale=1.0"><meta name="next-head-count" content="4">
<meta name="robots" content="index, follow"><meta name="robots" content="max-image-preview:large">
<meta name="og:title" content="Tea" data-hid="t"><meta name="csrf-token" content="1">
<script src="/app.js"></script><script>boot(1)</script><style>a{}</style><link rel="modulepreload" href="/a.js">
<link rel="stylesheet" href="${SITE}/main.css"><script src="https://cdn.tea.example/index-Bx7k2Qm9.js"></script>
${jsonLd('{ "name": "Tea", "@type": "Store" }')}`)
    const after = html(
      `<meta content="Tea" property="og:title"><meta charset="utf-8"><link href="/leaf.png" rel="icon">
<meta name="ROBOTS" content="follow,max-image-preview: large,INDEX">${canonical(`${SITE}/`)}
<title>\n  Tea & cake\n</title><meta name="viewport" content="initial-scale=1,width=device-width">
<link rel="preload" as="font" href="/a.woff2"><script src="https://cdn.tea.example/_nuxt/entry.js"></script>`,
      jsonLd('{"@type":"Store","name":"Tea"}'),
    ).replace('<html', '<html class="dark"')
    expect(compared({ 'a.html': before }, { 'a.html': after }).changes).toEqual([])
  })
})

describe('--check', () => {
  const FULL = `${title('Tea')}${canonical(SITE)}${meta({ description: 'Leaf', 'og:image': `${SITE}/a.png` })}`

  it.each([
    ['title', FULL.replace('Tea', ' ')],
    ['description', FULL.replace('"Leaf"', '""')],
    ['og:image', FULL.replace('og:image', 'og:picture')],
    ['canonical', FULL.replace('rel="canonical"', 'rel="canonical" hreflang="en"')],
    ['canonical', `${FULL.replace(canonical(SITE), '')}<div></div>${canonical(SITE)}`],
  ])('fails when crawlers no longer get the %s', (key, tags) => {
    const { status, spelt } = compared({ 'a.html': html(FULL) }, { 'a.html': html(tags) })
    expect([status, spelt[0]]).toEqual([1, `lost ${key} /a loss`])
  })

  it('takes an empty attribute on a canonical for no loss, as validate-html does', () => {
    const after = html(FULL.replace('rel="canonical"', 'rel="canonical" type=""'))
    expect(compared({ 'a.html': html(FULL) }, { 'a.html': after }).status).toBe(0)
  })

  it('fails on a page that turns noindex, and not on one that was', () => {
    const robots = (...values) => html(values.map(value => meta({ robots: value })).join(''))
    const before = { 'a.html': robots('index'), 'b.html': robots('noindex'), 'c.html': html('') }
    const after = {
      'a.html': robots('index', 'noindex'),
      'b.html': robots('none'),
      'c.html': html(meta({ googlebot: 'none' })),
    }
    expect(compared(before, after).spelt).toEqual([
      'changed robots /a noindex',
      'gained googlebot /c noindex',
      'changed robots /b',
    ])
  })

  it('passes other changes, and shows them', () => {
    const analytics = '<script src="https://stats.example/count.js"></script>'
    const alternates = de =>
      `<link rel="alternate" hreflang="fr" href="/fr"><link rel="alternate" hreflang="de" href="${de}">`
    const before = { 'a.html': html(title('Tea') + analytics + alternates('/de')) }
    const after = { 'a.html': html(title('Chai') + alternates('/de-de')).replace('"en"', '"de"'), 'b.html': TEA }
    expect(compared(before, after)).toMatchObject({
      status: 0,
      spelt: ['route-added /b', 'changed html lang /a', 'changed title /a', 'changed alternate /a', 'lost script /a'],
      summary: { onlyBefore: 0, onlyAfter: 1, cells: { same: 0, different: 1 } },
    })
  })

  it('fails on a page that goes, unless a redirect leads to one that exists', () => {
    const before = named(['index', 'gone', 'stub', 'rule', 'dead', 'shell'], () => title('Tea'))
    const _redirects = '/rule / 301\n/dead /nowhere 301\n'
    const { status, spelt, changes } = compared(before, {
      'index.html': TEA,
      'stub.html': stub('/'),
      'shell.html': TEA,
      _redirects,
    })
    expect([status, spelt]).toEqual([
      1,
      ['route-removed /dead gone', 'route-removed /gone gone', 'redirect-added /rule', 'redirect-added /stub'],
    ])
    expect(changes[2].routes).toEqual([{ route: '/rule', before: null, after: '/' }])
  })
})

it('has one entry a cause, however many pages it reaches', () => {
  const names = ['Sencha', 'Assam', 'Oolong']
  const before = named(names, name => title(name) + canonical(`${SITE}/${name}`) + meta({ description: name }))
  const after = named(names, name => title(`Shop | ${name}`) + canonical(`${SITE}/`))
  const posts = named(['blog/a', 'blog/b'], title)
  expect(compared({ ...before, ...posts }, after).spelt).toEqual([
    'lost description /Assam,/Oolong,/Sencha loss',
    'route-removed /blog/a,/blog/b gone',
    'changed title /Assam,/Oolong,/Sencha',
    'changed canonical /Assam,/Oolong,/Sencha',
  ])
})

describe('--map', () => {
  const post = path => ({ [`${path}.html`]: html(title('Uji') + canonical(`${SITE}/${path}`)) })

  it('pairs a moved section, its URLs too, and leaves a like name alone', () => {
    const others = { ...post('blogroll'), ...post('blog/stayed') }
    const after = { ...post('notes/uji'), ...post('notes'), ...others, 'blog/uji.html': stub('/notes/uji') }
    const outcome = compared({ ...post('blog/uji'), ...post('blog'), ...others }, after, '--map', '/blog/=/notes')
    expect(outcome).toMatchObject({ status: 0, changes: [], summary: { routes: 4 } })
  })

  it('shows a canonical that stayed behind, and counts the missing redirect, under a base path too', () => {
    const after = {
      'notes/a.html': post('docs/notes/a')['docs/notes/a.html'],
      'notes/b.html': post('docs/blog/b')['docs/blog/b.html'],
    }
    const before = { 'blog/a.html': post('docs/blog/a')['docs/blog/a.html'], 'blog/b.html': after['notes/b.html'] }
    const outcome = compared(
      before,
      { ...after, _redirects: '/docs/blog/a /docs/notes/a' },
      '--map',
      '/blog=/notes',
      '--site-url',
      `${SITE}/docs`,
    )
    expect(outcome).toMatchObject({ spelt: ['changed canonical /notes/b'], summary: { unredirected: 1 } })
  })

  it('has one entry for all the canonicals that stayed behind', () => {
    const before = { ...post('blog/a'), ...post('blog/b') }
    const after = { 'notes/a.html': before['blog/a.html'], 'notes/b.html': before['blog/b.html'] }
    expect(compared(before, after, '--map', '/blog=/notes').spelt).toEqual(['changed canonical /notes/a,/notes/b'])
  })

  it('moves a whole site, with the deepest section first', () => {
    const maps = ['--map', '/=/en', '--map', '/api=/reference']
    const outcome = compared(
      { ...post('uji'), ...post('api/pot') },
      { ...post('en/uji'), 'reference/pot.html': html(title('Uji')) },
      ...maps,
    )
    expect(outcome.spelt).toEqual(['lost canonical /reference/pot loss'])
  })
})

describe('a folder named server', () => {
  it('may render the pages that its build lacks, unless only the files are named', () => {
    const after = { 'server/index.mjs': '', 'public/a/index.html': TEA }
    const root = project({ ...under('old', { 'a.html': TEA, 'b.html': TEA }), ...under('new', after) })
    const against = build => outcomeOf(run(root, ['compare', 'old', build, '--check', '--json']))
    expect(against('new')).toMatchObject({ status: 0, changes: [], uncompared: [{ routes: ['/b'] }] })
    expect(against('new/public').spelt).toEqual(['route-removed /b gone'])
  })

  it('is named as the cause if it renders every page', () => {
    const { status, stderr } = compared({ 'a.html': TEA }, { 'server/index.js': '', 'client/app.js': '' })
    expect([status, stderr]).toEqual([2, expect.stringContaining('renders them all on demand')])
  })

  it('is a section like any other in a static site', () => {
    const sections = { 'server/index.html': TEA, 'client/index.html': TEA }
    const { spelt } = compared({ ...sections, 'a.html': TEA }, { ...sections, 'a.html': html('') })
    expect(spelt).toEqual(['lost title /a loss'])
  })
})

describe('a redirect', () => {
  it('is followed to its end', () => {
    const before = named(['chain', 'dead', 'error', 'loop', 'pdf'], () => title('Tea'))
    const _redirects = '/chain /hop\n/dead /x\n/x /y\n/error /404.html\n/loop /back\n/back /loop\n/pdf /tea.pdf'
    const after = { 'index.html': TEA, '404.html': TEA, 'hop.html': stub('/'), 'tea.pdf': '', _redirects }
    const gone = compared(before, after).spelt.filter(change => change.endsWith('gone'))
    expect(gone).toEqual(['/dead', '/error', '/loop'].map(route => `route-removed ${route} gone`))
  })

  it('counts under any spelling of the old address', () => {
    const before = { 'index.html': TEA, 'a.html': TEA, 'b/index.html': TEA }
    const { spelt } = compared(before, { 'index.html': TEA, _redirects: '/a.html /\n/b/index.html /' })
    expect(spelt).toEqual(['redirect-added /a', 'redirect-added /b'])
  })

  it('to another spelling of the same page is no change', () => {
    const stubs = { 'a.html': TEA, 'a/index.html': stub('/a.html'), 'b.html': stub('/b/'), 'b/index.html': TEA }
    const after = { ...stubs, 'c.html': TEA, _redirects: '/c.html /c 301!' }
    expect(compared({ 'a.html': TEA, 'b.html': TEA, 'c.html': TEA }, after).spelt).toEqual([])
  })
})

it('takes the shell of an app for no page, and another rewrite for the page that it serves', () => {
  const app = { 'index.html': TEA, _redirects: '/c /b.html 200\n/* /index.html 200' }
  const before = { ...app, 'a.html': TEA, 'c.html': TEA }
  expect(compared(before, { ...app, 'b.html': html('') }).spelt).toEqual([
    'route-removed /a gone',
    'lost title /c loss',
    'route-added /b',
  ])
})

it('shows the pages that robots.txt now keeps Google from', () => {
  const pages = { 'a.html': TEA, 'cart/index.html': TEA }
  const robots = path => ({ ...pages, 'robots.txt': `User-agent: *\nDisallow: ${path}\n` })
  const { status, spelt, changes } = compared(robots('/cart'), robots('/'))
  expect([status, spelt, changes[0].place.file]).toEqual([0, ['gained robots.txt /a'], 'new/robots.txt'])
})

it('finds the pages of a static build in its inner folder, without the shell', () => {
  const after = { 'nitro.json': '{}', 'public/a.html': TEA, 'public/__spa-fallback.html': html('') }
  expect(compared({ 'a.html': TEA, 'b.html': TEA }, after).spelt).toEqual(['route-removed /b gone'])
})

it('does not take microdata for a description', () => {
  const item = '<meta itemprop="description" content="Malty">'
  const { spelt } = compared({ 'a.html': html(meta({ description: 'Malty' }), item) }, { 'a.html': html('', item) })
  expect(spelt).toEqual(['lost description /a loss'])
})

it('counts a page that it cannot read, and does not call it unchanged', () => {
  const root = project({ 'old/a.html': TEA, 'new/a.html': html('<meta name="a" content="b">'.repeat(5001)) })
  const { stdout } = run(root, ['compare', 'old', 'new'])
  expect(stdout).toMatch(
    /^Could not tell what changed[^]*1 page could not be compared in full \(\/a\).*5,000 head tags/,
  )
})

it('prints text and Markdown, in which the text of a page stays text', () => {
  const root = project({ 'old/a.html': html(meta({ description: '@all \u001B[2J`x`' })), 'new/a.html': html('') })
  expect(run(root, ['compare', 'old', 'new'])).toEqual({
    status: 0,
    stderr: '',
    stdout: `✖ Lost description  old/a.html:3
  /a
  - @all \\u001b[2J\`x\`

1 change to 1 of 1 page from old to new.
Titles, descriptions, canonicals and images: 0 the same, 1 different, 0 could not be told.
✖ 1 page went without a redirect, lost a title, description, canonical or image, or turned noindex.
`,
  })
  const { status, stderr } = run(root, [
    'compare',
    'old',
    'new',
    '--check',
    '--format',
    'markdown',
    '--output-file',
    'a.md',
  ])
  expect([status, stderr]).toEqual([1, expect.stringContaining('1 page went without a redirect')])
  expect(read(root, 'a.md')).toContain('  - Before: `` @all \\u001b[2J`x` ``\n')
})

it('runs no config that lies in a build', () => {
  const site = { 'a.html': TEA, 'unhead.config.cjs': `throw new Error('ran')` }
  expect(compared(site, site)).toMatchObject({ status: 0, stderr: '' })
})

it.each([
  [['old'], 'compare takes two sides'],
  [['old', 'nowhere'], '"nowhere" is not a folder'],
  [['old', 'empty'], '"empty" has no pages: it holds no HTML file'],
  [['errors', 'old'], '"errors" has no pages, apart from those for errors'],
  [['old', '.'], '"." has no pages of its own: no routes were found'],
  [['old', 'old', '--map', 'blog=notes'], '--map takes the old and the new path'],
  [['old', 'old', '--map', '/blgo=/notes'], '--map names /blgo, and "old" has no page there'],
  [['old', 'old', '--format', 'sarif'], '--format takes stylish, markdown, json'],
])('refuses %j', (args, message) => {
  const root = project({ ...under('old', { 'a.html': TEA }), 'empty/a.txt': '', 'errors/404.html': TEA })
  expect(run(root, ['compare', ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
})
